"""The paradigm pane: a word's heading, its grids, and its stem and lexc line."""

from functools import partial

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QMenu, QWidget

from gui.shell import FormAction, FormRef, Shell
from gui.widgets.controls import ElidedLabel, action, column, label, link, row
from gui.widgets.notice import Notice
from gui.widgets.paradigm.clipboard import as_table
from gui.widgets.paradigm.grid import FormGrid
from gui.widgets.paradigm.path import path_of
from gui.widgets.paradigm.table import Line, Table, lines_beyond
from gui.widgets.theme import fixed_font
from morph.symbols import without_flags

_MOST_BEYOND = 500


class ParadigmPane(QWidget):
    """A view may add buttons to `tools`, widgets to `extras`, and actions to `grid` for its context menu."""

    def __init__(self, shell: Shell, editable: bool = False) -> None:
        super().__init__()
        self._shell, self._editable = shell, editable
        self.table: Table | None = None
        self.setProperty("role", "sheet")
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self.title = ElidedLabel("heading")
        self.kind = ElidedLabel("muted")
        self.notice = Notice()
        self.grid = FormGrid()
        self.grid.set_editable(editable)
        self.typed = self.grid.typed
        self.source = ElidedLabel("muted")
        self.source.setFont(fixed_font())
        self.more_button = link(
            "More forms", self._show_beyond, "Forms that the table leaves out: clitics, derivation"
        )
        self.more_button.setCheckable(True)
        self.tools = row(self.more_button, link("Copy table", self.copy_table), spacing=2)
        self._links = [link(name, partial(self._act_on_form, a)) for name, a in shell.form_links.items()]
        self._pointed: FormRef | None = None
        self.extras = column()
        self._hint = label(role="muted", wrap=True)
        self._hint.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._hint.setMargin(36)

        head = row(self.title, self.kind, self.tools, spacing=10)
        head.setStretch(1, 1)
        self._body = QWidget()
        foot = row(self.source, *self._links, spacing=2)
        foot.setStretch(0, 1)
        # The table must not move under the pointer when a click makes the links appear.
        self.source.setMinimumHeight(self.more_button.sizeHint().height())
        self._body.setLayout(column(head, self.notice, self.grid, self.extras, foot, spacing=4))
        box = column(self._body, self._hint)
        box.setContentsMargins(16, 8, 12, 6)
        self.setLayout(box)

        self._common: list[QAction] = [
            *(action(self.grid, a.text, partial(self._act_on_form, a), a.keys) for a in shell.form_actions),
            action(self.grid, "&Copy form", self._copy_form, "Ctrl+C"),
            action(self.grid, "Copy &table", self.copy_table, "Ctrl+Shift+C"),
            action(self.grid, "Copy le&xc line", self._copy_source),
        ]
        self.grid.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.grid.customContextMenuRequested.connect(self._show_menu)
        self.grid.spot_changed.connect(self._point)
        self.grid.entered.connect(self._follow_link)
        self.grid.doubleClicked.connect(self._follow_link)
        self.show_hint("")

    def show_table(self, table: Table) -> None:
        before, self.table = self.table, table
        self.title.setText(table.word.lemma)
        self.kind.setText(table.kind)
        self.notice.say(table.why_empty)
        self._pointed = None
        self._hint.hide()
        self._body.show()
        self.more_button.setChecked(False)
        self._shell.worker.drop((self, "beyond"))
        self.grid.set_editable(self._editable)
        self.grid.load(
            list(table.lines), keep_place=before is not None and before.word.lemma == table.word.lemma
        )

    def show_hint(self, text: str) -> None:
        self.table = None
        self.grid.load([])
        self._hint.setText(text)
        self._body.hide()
        self._hint.show()

    def copy_table(self) -> None:
        if self.table:
            QApplication.clipboard().setMimeData(as_table(self.grid.lines))
            self._shell.notify(f"Copied the table of {self.table.word.lemma}.")

    def _point(self) -> None:
        """The last line says how the current form is made, and with no such form what the word's entry is."""
        form, table = self._form(), self.table
        for button in self._links:
            button.setVisible(form is not None)
        if form is None or table is None:
            self._shell.worker.drop((self, "path"))
            self.source.setText(f"stem {table.stem}   {table.lexc}" if table else "")
        elif form != self._pointed:
            self._shell.ask(
                partial(path_of, table.word, form.analysis, form.form),
                self.source.setText,
                key=(self, "path"),
                owner=self,
                failed=lambda error: self.source.setText(str(error)),
                background=True,
            )
            self._shell.pointed.emit(form)
        self._pointed = form

    def _follow_link(self) -> None:
        if self._links and not self.grid.editable:
            self._links[0].click()

    def _copy_form(self) -> None:
        if self.grid.spot:
            QApplication.clipboard().setText(self.grid.spot.text)

    def _copy_source(self) -> None:
        if self.table:
            QApplication.clipboard().setText(self.table.lexc)

    def _show_beyond(self) -> None:
        table = self.table
        if table and self.more_button.isChecked():
            self._shell.ask(
                lambda lexicon: lines_beyond(lexicon, table.word, _MOST_BEYOND),
                self._load_beyond,
                key=(self, "beyond"),
                owner=self,
            )
        elif table:
            self.show_table(table)

    def _load_beyond(self, lines: list[Line]) -> None:
        self.grid.set_editable(False)
        self.grid.load(lines, keep_place=False)

    def _form(self) -> FormRef | None:
        spot, table = self.grid.spot, self.table
        if spot is None or table is None:
            return None
        analysis = (
            spot.form.analysis if spot.form else "".join(without_flags(table.word.analysis) + spot.cell)
        )
        return FormRef(analysis, spot.text, table.word, table.word_id)

    def _act_on_form(self, form_action: FormAction) -> None:
        if form := self._form():
            form_action.triggered(form)

    def _show_menu(self, point: QPoint) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addActions([item for item in self.grid.actions() if item not in self._common])
        menu.addSeparator()
        menu.addActions(self._common)
        menu.popup(self.grid.viewport().mapToGlobal(point))
