"""A class: its example, its restriction, its choices, and its endings as a table."""

from typing import Any

from PySide6.QtWidgets import QFormLayout, QPlainTextEdit

from gui.grammar.editors import Editor
from gui.grammar.forms import RestrictionFields, TextTable, filled
from gui.shell import Shell
from gui.widgets.controls import column, field, label, link, row
from gui.widgets.paradigm.table import cell_name
from lexdb.workbench.contents import Content
from morph.grammar.entries import END

_COLUMNS = {
    "Sublexicon": "Where the entry is written. Other classes may lead there too",
    "Cell": "",
    "Tags": "The analysis side",
    "Ending": "The lexical side, with its boundary and triggers",
    "Continues to": "A sublexicon, or # for the end of the word",
}


class ClassEditor(Editor):
    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell, self._name = shell, ""
        self._values: dict[str, Any] = {}
        self.example, self.description = (
            field("Example word"),
            field("Label", "what its words have in common"),
        )
        self.restriction = RestrictionFields()
        self.choices = QPlainTextEdit()
        self.choices.setAccessibleName("Choices")
        self.choices.setPlaceholderText("One choice a line, with | between its options: - | fleeting | j")
        self.choices.setTabChangesFocus(True)
        self.choices.setFixedHeight(3 * self.fontMetrics().height() + 8)
        self.endings = TextTable("Endings", _COLUMNS)
        self.endings.fixed_columns = (0, 1)
        naming = row(self.example, label("Label"), self.description)
        naming.setStretch(2, 1)
        form = self._form = QFormLayout()
        form.addRow("Example", naming)
        form.addRow("Lemma ends in", self.restriction)
        form.addRow("Choices", self.choices)
        tools = row(
            label("Endings", "section"),
            None,
            link("Add a row", self.add_row),
            link("Remove the row", self.endings.remove_current),
        )
        box = column(form, tools, self.endings)
        box.setStretch(2, 1)
        self.setLayout(box)
        self.setFocusProxy(self.endings)
        typed = (self.example.textEdited, self.description.textEdited, self.choices.textChanged)
        for signal in (*typed, self.restriction.edited, self.endings.edited):
            signal.connect(self.edited)

    def load(self, name: str, content: Content) -> None:
        self._name, self._values = name, content.value["values"]
        self.example.setText(self._values.get("example", ""))
        self.description.setText(self._values.get("label", ""))
        self.description.setCursorPosition(0)
        self.restriction.load(self._values.get("restriction", {}))
        self.choices.setPlainText(
            "\n".join(" | ".join(options) for options in self._values.get("choices", ()))
        )
        grammar = self._shell.grammar
        options = grammar.language.alternations or grammar.language.spellings
        self._form.setRowVisible(self.choices, bool(options or self._values.get("choices")))
        self.endings.setColumnHidden(0, all(r["sublexicon"] == name for r in content.value["rows"]))
        cells = [
            cell_name(grammar, grammar.features.text(grammar.tokenize(r["tags"])), short=True)
            for r in content.value["rows"]
        ]
        self.endings.load(
            [
                ((r["sublexicon"], cell, r["tags"], r["ending"], r["continuation"]), r["index"])
                for r, cell in zip(content.value["rows"], cells, strict=True)
            ]
        )

    def value(self) -> dict[str, Any]:
        lines = filter(str.strip, self.choices.toPlainText().splitlines())
        typed = {
            "example": self.example.text(),
            "label": self.description.text(),
            "restriction": self.restriction.value(),
            "choices": [[option.strip() or "-" for option in line.split("|")] for line in lines],
        }
        rows = [
            {
                "sublexicon": holder,
                "index": index,
                "tags": tags,
                "ending": ending,
                "continuation": continuation,
            }
            for (holder, _, tags, ending, continuation), index in self.endings.rows()
        ]
        return {"values": filled(self._values | typed), "rows": rows}

    def add_row(self) -> None:
        """It starts with the sublexicon and the continuation of the current row."""
        rows, number = self.endings.rows(), self.endings.currentRow()
        holder, *_, continuation = rows[number][0] if number >= 0 else (self._name, END)
        self.endings.insert((holder, "", "", "", continuation), column=2)
