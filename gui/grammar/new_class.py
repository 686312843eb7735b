"""Makes a class from one word's full table, in the open lexicon or in a new language."""

import re

from PySide6.QtWidgets import QComboBox, QDialog, QFormLayout, QHeaderView, QTableWidget, QTableWidgetItem

from gui.shell import Shell
from gui.widgets.controls import button, column, field, label, row
from gui.widgets.notice import Notice
from lexdb.lexicon import Lexicon
from lexdb.workbench import edits
from lexdb.workbench.applying import apply
from morph.diagnostics import InputError
from morph.editing.new_class import TableForm, stem_of
from morph.editing.new_language import new_language
from morph.grammar.alternations import cell_of
from morph.progress import Progress

_HINT = "Type the forms of one regular word, with commas between parallel forms. A cell may stay empty."
_MOST_HEADINGS = 300


def _headings(text: str) -> list[tuple[str, ...]]:
    """Commas part the rows or columns, and semicolons the features of one."""
    found = [tuple(filter(None, map(str.strip, part.split(";")))) for part in text.split(",")]
    return list(dict.fromkeys(filter(None, found)))[:_MOST_HEADINGS]


class NewClassDialog(QDialog):
    def __init__(self, shell: Shell, new_language: bool = False) -> None:
        super().__init__(shell.window)
        self._shell, self._starting = shell, new_language
        self._typed: dict[tuple[tuple[str, ...], tuple[str, ...]], str] = {}
        self._places: tuple[list[tuple[str, ...]], list[tuple[str, ...]]] = ([], [])
        self.setWindowTitle("Start a new language" if new_language else "Make a class from a table")
        self.language = field("Name of the language")
        self.letters, self.vowels = field("Letters", "in sorting order: a b c č …"), field("Vowels", "aeiou")
        self.word_type = QComboBox(editable=True)
        self.word_type.setAccessibleName("Word type")
        self.rows = field("Rows", "nominative, genitive, dative     or     1;singular, 2;singular")
        self.columns = field("Columns", "singular, plural")
        self.lemma, self.name = (
            field("Base form", "the first cell's"),
            field("Class name", "made from the word"),
        )
        self.table, self.notice = QTableWidget(), Notice()
        self.table.setAccessibleName("The word's forms")
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.table.setTabKeyNavigation(True)
        form = QFormLayout()
        if new_language:
            form.addRow("&Language", self.language)
            alphabet = row(self.letters, label("Vowels"), self.vowels)
            alphabet.setStretch(0, 1)
            form.addRow("Letters", alphabet)
        else:
            for word_type in shell.grammar.language.types.values():
                self.word_type.addItem(word_type.label, word_type.name)
        form.addRow("&Word type", self.word_type)
        form.addRow("&Rows", self.rows)
        form.addRow("&Columns", self.columns)
        self.make_button = button(
            "Make the language" if new_language else "Make the class", self._make, primary=True
        )
        naming = row(label("Base form"), self.lemma, label("Class name"), self.name)
        buttons = row(None, button("Cancel", self.reject), self.make_button)
        self.setLayout(
            column(form, label(_HINT, "muted", True), self.table, naming, self.notice, buttons, margin=14)
        )
        self.resize(720, 580)
        self.word_type.setCurrentIndex(-1)
        if box := self.word_type.lineEdit():
            box.setPlaceholderText("noun, feminine")
        self.word_type.activated.connect(self._take_cells)
        for control in (self.rows, self.columns):
            control.textChanged.connect(self._lay_out)
        self.table.itemChanged.connect(self._remember)
        self._lay_out()

    def _type_features(self) -> tuple[str, ...]:
        text = self.word_type.currentText()
        if (index := self.word_type.findText(text)) < 0:
            return tuple(filter(str.strip, re.split("[,;]", text)))
        grammar = self._shell.grammar
        return grammar.features.of(grammar.language.types[self.word_type.itemData(index)].tags)

    def _take_cells(self) -> None:
        """A known type has its cells already: those of its one grid, or else of its first class."""
        language = self._shell.grammar.language
        if not (word_type := language.types.get(self.word_type.currentData())):
            return

        def fill(rows: list[tuple[str, ...]], columns: list[tuple[str, ...]]) -> None:
            for control, headings in ((self.rows, rows), (self.columns, columns)):
                control.setText(", ".join(map(";".join, headings)))

        def cells(lexicon: Lexicon) -> list[tuple[str, ...]]:
            endings = [e for name in word_type.classes[:1] for e in lexicon.transducer.endings.of(name)]
            inside = (e.analysis for e in endings if language.outside_tags.isdisjoint(e.analysis))
            return list(
                dict.fromkeys(lexicon.grammar.features.of(cell_of(lexicon.grammar, tags)) for tags in inside)
            )

        grids = language.layouts.get(word_type.layout, ())
        if len(grids) == 1 and not grids[0].features:
            fill(list(grids[0].rows), list(grids[0].columns))
        else:
            self._shell.ask(cells, lambda found: fill(found, []), key=self, owner=self)

    def _lay_out(self) -> None:
        rows, columns = self._places = (
            _headings(self.rows.text()) or [()],
            _headings(self.columns.text()) or [()],
        )
        features = self._shell.grammar.features
        self.table.blockSignals(True)
        self.table.setRowCount(len(rows))
        self.table.setColumnCount(len(columns))
        self.table.setVerticalHeaderLabels([features.label(heading) for heading in rows])
        self.table.setHorizontalHeaderLabels([features.label(heading) or "form" for heading in columns])
        for r, down in enumerate(rows):
            for c, across in enumerate(columns):
                self.table.setItem(r, c, QTableWidgetItem(self._typed.get((down, across), "")))
        self.table.blockSignals(False)

    def _remember(self, item: QTableWidgetItem) -> None:
        self._typed[self._places[0][item.row()], self._places[1][item.column()]] = item.text()

    def _forms(self) -> list[TableForm]:
        rows, columns = self._places
        own = self._type_features()
        if not own:
            raise InputError("The word type is empty.", "Type a part of speech, such as noun.")
        cells = [(down, across) for across in columns for down in rows]
        forms = [
            TableForm(form.strip(), (*own, *down, *across))
            for down, across in cells
            for form in self._typed.get((down, across), "").split(",")
            if form.strip()
        ]
        if not forms:
            raise InputError("The table is empty.", "Name its rows and columns, and type the word's forms.")
        return forms

    def _make(self) -> None:
        self.make_button.setFocus()  # Ends the editing of a cell.
        shell, facts = self._shell, (self.language.text(), self.letters.text(), self.vowels.text())
        try:
            forms = self._forms()
            lemma, name, columns = (
                self.lemma.text().strip() or forms[0].form,
                self.name.text(),
                _headings(self.columns.text()),
            )
            if self._starting:
                # What can be refused is refused before a file is made.
                new_language(*facts)
                stem_of(lemma, forms)
        except InputError as error:
            self.notice.report(error)
            return

        def work(lexicon: Lexicon, progress: Progress) -> tuple[str, int]:
            with lexicon.change("", progress) as change:
                if self._starting:
                    apply(lexicon, edits.start_language(lexicon, *facts), progress)
                edit = edits.add_class(lexicon, lemma, forms, name, columns)
                apply(lexicon, edit, progress)
                change.label = f"Start {facts[0].strip()}" if self._starting else edit.label
            return lemma, lexicon.find(order="newest", limit=1)[0]

        def make() -> None:
            shell.run("Making the class", work, self._made, owner=self, failed=self.notice.report)

        if not self._starting or (shell.path and not shell.grammar.sublexicons):
            make()
        elif path := shell.choose_new_file(facts[0].strip()):
            shell.create(path, None, then=make)

    def _made(self, made: tuple[str, int]) -> None:
        self.accept()
        self._shell.show_word(made[1])
        self._shell.notify(f"Made a class from {made[0]}. Words that inflect like it can now be guessed.")
