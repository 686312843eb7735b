"""The Grammar view: the parts on the left, and the one that is open on the right."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QMenu, QSplitter, QStackedWidget, QToolButton, QWidget

from gui.grammar.bench import Bench
from gui.grammar.dialogs import DeleteDialog, NameDialog
from gui.grammar.graph import GraphPage
from gui.grammar.new_class import NewClassDialog
from gui.grammar.parts import GRAPH, PAGES, TESTS, PartList
from gui.grammar.yaml_tests import TestsPage
from gui.shell import Shell
from gui.widgets.controls import ElidedLabel, button, column, counted, label, link, row, show_dialog
from gui.widgets.finding import FindKey
from lexdb.lexicon import Lexicon
from lexdb.records import Notice
from lexdb.workbench import edits
from lexdb.workbench.overview import Part, overview
from lexdb.workbench.unfinished import Draft, unfinished
from morph.diagnostics import InputError, Position

_BLANK = (
    "This lexicon has no grammar yet. Start a language here, or import a lexc project from the File menu."
)


class GrammarView(QStackedWidget):
    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell = shell
        self.key = ""
        self._known: dict[str, Part] = {}
        self._outdated, self._waiting = True, False
        self._next: Callable[[], object] | None = None
        self.parts, self.bench = PartList(), Bench(shell)
        self.graph, self.tests = GraphPage(shell), TestsPage(shell)
        self.title, self.subtitle = ElidedLabel("heading"), ElidedLabel("muted")
        self.members_button = link("", self._list_members, "List them in the Words view")
        self.other_button = link("", self._switch_editor)
        self.rename_button, self.delete_button = link("Rename…", self._rename), link("Delete…", self._delete)
        self._pages = QStackedWidget()
        for page in (self.bench, self.graph, self.tests):
            self._pages.addWidget(page)
        self.addWidget(self._panes())
        self.addWidget(self._blank())
        self.setFocusProxy(self.parts)
        self.parts.chosen.connect(self._open)
        self.bench.drafts_changed.connect(lambda: self.parts.mark(self.bench.drafts))
        self.bench.conflicts.wanted.connect(self.go_to)
        self.graph.picture.clicked.connect(lambda name: self.open("sublexicon", name))
        self.bench.lend_keys(self)
        FindKey(self, lambda: self.bench.text.search if self.bench.text.isVisible() else self.parts.filter)
        shell.changed.connect(self._changed)

    def _panes(self) -> QWidget:
        menu = QMenu(self)
        menu.addAction("&Class from a table…", lambda: show_dialog(NewClassDialog(self._shell)))
        menu.addAction("&Alternation…", lambda: self._add("alternation"))
        menu.addAction("&Sublexicon…", lambda: self._add("sublexicon"))
        adding = link("Add ▾", lambda: None, "A class, an alternation or a sublexicon")
        adding.setMenu(menu)
        adding.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.parts.bar.addWidget(adding)
        buttons = (self.members_button, self.other_button, self.rename_button, self.delete_button)
        head = row(self.title, self.subtitle, *buttons, spacing=8)
        head.setStretch(1, 1)
        right, panes = QWidget(), QSplitter(childrenCollapsible=False, handleWidth=12)
        right.setLayout(column(head, self._pages))
        panes.addWidget(self.parts)
        panes.addWidget(right)
        panes.setContentsMargins(10, 8, 10, 8)
        panes.setStretchFactor(1, 1)
        panes.setSizes([220, 1030])
        self._shell.remember(panes, "grammar/panes")
        return panes

    def _blank(self) -> QWidget:
        start = button("Start a new language…", lambda: show_dialog(NewClassDialog(self._shell, True)), True)
        hint, page = label(_BLANK, "muted", wrap=True), QWidget()
        hint.setAlignment(Qt.AlignmentFlag.AlignCenter)
        page.setLayout(column(None, hint, row(None, start, None), None, spacing=12))
        return page

    def open(self, kind: str, name: str = "") -> None:
        self._once_loaded(lambda: self._open(f"{kind}/{name}"))

    def go_to(self, position: Position) -> None:
        self._once_loaded(
            lambda: self._open(f"file/{position.file}", lambda: self.bench.text.text.go_to(position))
        )

    def _once_loaded(self, call: Callable[[], object]) -> None:
        if self._outdated or self._waiting:
            self._next = call
        else:
            call()

    def showEvent(self, event: QShowEvent) -> None:
        if self._outdated:
            self._refresh()

    def _changed(self, notice: Notice) -> None:
        self._outdated = True
        if self.isVisible():
            self._refresh()

    def _refresh(self) -> None:
        self._outdated, self._waiting = False, True
        self._shell.ask(
            lambda lexicon: (overview(lexicon), unfinished(lexicon)), self._show, key=self, owner=self
        )

    def _show(self, found: tuple[list[Part], dict[str, Draft]]) -> None:
        parts, drafts = found
        if not self._known:
            self.bench.drafts = drafts
        self._known = {f"{part.kind}/{part.name}": part for part in parts}
        self._waiting, call, self._next = False, self._next, None
        self.setCurrentIndex(0 if parts else 1)
        self.parts.load(parts)
        self.parts.mark(self.bench.drafts)
        if not parts:
            self.bench.close_part()
        elif call:
            call()
        else:
            self._open(next(key for key in (self.key, *self.bench.drafts, *self.parts) if key in self.parts))

    def _open(self, key: str, then: Callable[[], object] = lambda: None) -> None:
        if key not in self.parts:
            return
        kind, _, name = key.partition("/")
        if kind == "class" and f"sublexicon/{name}" in self.bench.drafts:
            kind, key = "sublexicon", f"sublexicon/{name}"
        self.key = key
        self.parts.select(key)
        self._describe(kind, name)
        if kind in (GRAPH, TESTS):
            page = self.graph if kind == GRAPH else self.tests
            self.bench.close_part()
            self._pages.setCurrentWidget(page)
            page.refresh()
        else:
            self._pages.setCurrentWidget(self.bench)
            self.bench.open(key, then)

    @property
    def _part(self) -> Part | None:
        return self._known.get(self.key) or self._known.get(self.key.replace("sublexicon/", "class/", 1))

    def _describe(self, kind: str, name: str) -> None:
        part = self._part
        self.title.setText(PAGES.get(kind, name))
        self.subtitle.setText(part.kind if part and part.kind != "file" else "")
        self.members_button.setText(counted(part.words if part else 0, "word"))
        self.members_button.setEnabled(bool(part and part.words))
        self.other_button.setText("Edit as lexc" if kind == "class" else "Edit as a table")
        self.other_button.setVisible(part is not None and part.kind == "class")
        for control in (self.members_button, self.rename_button, self.delete_button):
            control.setVisible(part is not None and part.kind != "file")

    def _is_finished(self) -> bool:
        """A draft belongs to one editor and one name."""
        self.bench.keep_draft()
        if self.key in self.bench.drafts:
            self._shell.fail(InputError("This part has an unfinished edit.", "Apply it or discard it first."))
        return self.key not in self.bench.drafts

    def _switch_editor(self) -> None:
        kind, _, name = self.key.partition("/")
        if self._is_finished():
            self.open("sublexicon" if kind == "class" else "class", name)

    def _list_members(self) -> None:
        if part := self._part:
            members = edits.Move(
                "alternation" if part.kind == "alternation" else "sublexicon", part.name, "", False
            )
            self._shell.ask(members.ids, lambda ids: self._shell.show_words(ids, part.name), owner=self)

    def _add(self, kind: str) -> None:
        def make(lexicon: Lexicon, name: str) -> edits.Edit:
            return edits.add_empty(lexicon, name, alternation=kind == "alternation")

        hint = f"The name of the new {kind}:"
        show_dialog(
            NameDialog(self._shell, f"Add a new {kind}", hint, make, lambda name: self.open(kind, name))
        )

    def _rename(self) -> None:
        if (part := self._part) and self._is_finished():

            def make(lexicon: Lexicon, new: str) -> edits.Edit:
                return edits.rename(lexicon, part.name, new, part.kind == "alternation")

            hint = "Every entry, word and description that names it follows."
            show_dialog(
                NameDialog(
                    self._shell,
                    f"Rename {part.name}",
                    hint,
                    make,
                    lambda new: self.open(part.kind, new),
                    part.name,
                )
            )

    def _delete(self) -> None:
        if (part := self._part) and self._is_finished():
            alternation = part.kind == "alternation"
            kinds = [part.kind] if alternation else dict.fromkeys((part.kind, "class", "sublexicon"))
            others = [p.name for kind in kinds for p in self._known.values() if p.kind == kind and p != part]
            self._shell.ask(
                lambda lexicon: edits.uses(lexicon, part.name, alternation),
                lambda uses: show_dialog(DeleteDialog(self._shell, part.name, alternation, uses, others)),
                owner=self,
            )
