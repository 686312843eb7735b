"""An alternation: its operations, and a class's endings before and after them."""

from collections.abc import Mapping
from typing import Any, get_args

from PySide6.QtCore import QModelIndex, QPersistentModelIndex
from PySide6.QtWidgets import (
    QComboBox,
    QFormLayout,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeWidgetItem,
    QWidget,
)

from gui.grammar.editors import Editor
from gui.grammar.forms import RestrictionFields, TextTable, filled
from gui.shell import Shell
from gui.widgets.controls import choice, column, field, label, link, listing, refill, row
from gui.widgets.theme import colour
from lexdb.lexicon import Lexicon
from lexdb.records import WordFilter
from lexdb.workbench.contents import Content
from lexdb.workbench.trying import EndingChange, alternated
from morph.grammar.language import Action
from morph.transducer.live import Transducer

# The keys of an operation in language.toml, with their headings and tooltips.
_KEYS = {
    "do": ("Do", "What happens to the selected endings"),
    "text": ("Text", "What is put in"),
    "cells": ("In cells", "Bundles of features with commas between, such as GEN;PL, DU. Empty means all"),
    "except": ("Except", "Cells to leave alone"),
    "empty": ("Empty", "yes for just the empty endings, no for just the others"),
    "pattern": ("Pattern", "A regular expression that the ending must match"),
    "from": ("From", "For copy: the cell whose endings are taken"),
    "usage": ("Usage", "For add and usage"),
    "first": ("First", "For add: whether the new form leads its cell"),
    "tags": ("Tags", "For add: the tags of a new ending"),
    "continuation": ("Continues to", "The sublexicon that the ending goes on to"),
}
_ANSWERS = {"yes": True, "no": False}
_OPTIONS = {
    "do": get_args(Action),
    "empty": ("", *_ANSWERS),
    "first": ("", *_ANSWERS),
    "usage": ("", "preferred", "rare", "nonstandard"),
}


class _Options(QStyledItemDelegate):
    """A drop-down list for the columns that have few values."""

    def createEditor(
        self, parent: QWidget, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> QWidget:
        if not (options := _OPTIONS.get(list(_KEYS)[index.column()])):
            return super().createEditor(parent, option, index)
        box = QComboBox(parent)
        box.addItems(options)
        box.setMinimumWidth(box.sizeHint().width())
        box.activated.connect(lambda: self.commitData.emit(box))
        return box


def _texts(operation: Mapping[str, Any]) -> list[str]:
    def text(value: Any) -> str:
        if isinstance(value, bool):
            return "yes" if value else "no"
        return ", ".join(value) if isinstance(value, list) else str(value)

    return [text(operation.get(key, "")) for key in _KEYS]


def _operation(texts: list[str]) -> dict[str, Any]:
    def value(key: str, text: str) -> Any:
        if key in ("cells", "except"):
            return [cell.strip() for cell in text.split(",") if cell.strip()]
        return _ANSWERS.get(text, text) if key in ("empty", "first") else text

    return filled({key: value(key, text) for key, text in zip(_KEYS, texts, strict=True)})


class AlternationEditor(Editor):
    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell, self._name = shell, ""
        self._trial: Transducer | None = None
        self.description = field("Label", "as a guess is explained: j inserted")
        self.restriction = RestrictionFields()
        self.operations = table = TextTable("Operations", dict(_KEYS.values()))
        table.setItemDelegate(_Options(table))
        self.classes = choice("The class whose endings are shown")
        self.classes.setMinimumContentsLength(14)
        self.endings = listing("Endings before and after", ["Cell", "Before", "", "After"])
        form = QFormLayout()
        form.addRow("Label", self.description)
        form.addRow("Lemma ends in", self.restriction)
        tools = row(
            label("Operations, in order", "section"),
            None,
            link("Add", lambda: table.insert(_texts({"do": "prefix"}), column=1)),
            link("Move up", table.move_current_up),
            link("Remove", table.remove_current),
        )
        box = column(
            form, tools, table, row(label("The endings of", "section"), self.classes, None), self.endings
        )
        box.setStretch(2, 2)
        box.setStretch(4, 3)
        self.setLayout(box)
        self.setFocusProxy(table)
        for signal in (self.description.textEdited, self.restriction.edited, table.edited):
            signal.connect(self.edited)
        self.classes.activated.connect(self._compare)

    def load(self, name: str, content: Content) -> None:
        if name != self._name:
            self.classes.clear()
        self._name, values = name, content.value
        self.description.setText(values.get("label", ""))
        self.restriction.load(values.get("restriction", {}))
        self.operations.load([(_texts(operation), operation) for operation in values.get("operations", ())])

    def value(self) -> dict[str, Any]:
        """An operation that was not touched stays as it was written."""
        rows = self.operations.rows()
        operations = [old if old and _texts(old) == texts else _operation(texts) for texts, old in rows]
        typed = {"label": self.description.text(), "restriction": self.restriction.value()}
        return filled(typed | {"operations": operations})

    def show_trial(self, transducer: Transducer | None) -> None:
        self._trial = transducer
        self._compare()

    def _compare(self) -> None:
        name, chosen, trial = self._name, self.classes.currentData(), self._trial

        def work(lexicon: Lexicon) -> tuple[list[str], str, list[EndingChange]]:
            classes = list(lexicon.grammar.language.classes)
            users = lexicon.words(lexicon.find(WordFilter(alternation=name), "age", 1))
            shown = next(
                (c for c in (chosen, *(s.word.word_class for s in users), *classes) if c in classes), ""
            )
            return classes, shown, alternated(trial or lexicon.transducer, shown, name)

        self._shell.ask(work, self._show, key=self, owner=self, failed=lambda _: self.endings.clear())

    def _show(self, found: tuple[list[str], str, list[EndingChange]]) -> None:
        classes, shown, changes = found
        refill(self.classes, [(name, name) for name in classes], shown)
        self.endings.clear()
        for cell, before, after in sorted(changes, key=lambda change: change.before == change.after):
            texts = [", ".join(side) or "none" for side in (before, after)]
            item = QTreeWidgetItem(self.endings, [cell, texts[0], "=" if before == after else "→", texts[1]])
            for number in range(4) if before == after else ():
                item.setForeground(number, colour("muted"))
