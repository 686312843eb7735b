"""The lexicon's Constraint Grammars. Edits are tried as they are typed, and stored on leaving the editor."""

from functools import partial
from itertools import count

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QWidget

from gui.shell import Shell
from gui.text.editor import RuleEditor
from gui.widgets.controls import ElidedLabel, action, choice, column, counted, link, refill, row
from gui.widgets.files import choose_file, choose_target
from gui.widgets.finding import FindKey, find_field
from gui.widgets.notice import Notice
from lexdb import records
from lexdb.lexicon import Lexicon
from lexdb.text.drafts import current_texts, engine_of, keep_draft, store_drafts
from lexdb.text.grammars import remove_grammar, store_grammar
from morph.cg.parser import read_source
from morph.cg.syntax import ConstraintGrammar
from morph.diagnostics import InputError, Position
from morph.textfiles import write_file

_MILLISECONDS_OF_QUIET = 400
_KINDS = "Constraint Grammars (*.cg3 *.cg *.rlx);;All files (*)"
_START = """\
DELIMITERS = "<.>" "<!>" "<?>" ;

SECTION

# For example, no verb straight after a word that can only be a verb:
# REMOVE (V) IF (-1C (V)) ;
"""


class RulesPane(QWidget):
    tried = Signal()
    """The rules in force may have changed."""

    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell = shell
        self._texts: dict[str, str] = {}
        self._name = ""
        self._edits = 0
        self.grammars = choice("Grammar")
        self.editor = RuleEditor()
        self.editor.setPlaceholderText(
            "This lexicon has no Constraint Grammar. Choose New, or import a CG-3 file."
        )
        self.notice = Notice()
        self.status = ElidedLabel("muted")
        self.new_button = link("New", self._new)
        self.import_button = link("Import…", self._import)
        self.export_button = link("Export…", self._export)
        self.remove_button = link("Remove", self._remove)
        bar = row(self.grammars, self.new_button, self.import_button, self.export_button, self.remove_button)
        bar.setStretch(0, 1)
        self.search = find_field(self.editor)
        self.search.setFixedWidth(150)
        action(self, "Go to the next error", self.editor.go_to_next_problem, "F8")
        FindKey(self, lambda: self.search)
        foot = row(self.status, self.search)
        foot.setStretch(0, 1)
        self.setLayout(column(bar, self.editor, self.notice, foot, margin=8))
        self.setFocusProxy(self.editor)
        self._quiet = QTimer(self, singleShot=True, interval=_MILLISECONDS_OF_QUIET)
        self._quiet.timeout.connect(self.try_now)
        self.editor.document().contentsChange.connect(self._edited)
        self.editor.left.connect(self.store)
        self.grammars.activated.connect(lambda: self._open(self.grammars.currentData()))
        shell.changed.connect(self._changed)
        shell.closed.connect(self._closing)
        self._load()

    def go_to(self, position: Position) -> None:
        if position.file in self._texts:
            self._open(position.file)
            self.editor.go_to(position)

    def _changed(self, notice: records.Notice) -> None:
        if notice.sources or notice.everything:
            self._load()

    def _load(self, name: str = "") -> None:
        edits = self._edits

        def show(texts: dict[str, str]) -> None:
            if self._name in texts and (self._quiet.isActive() or edits != self._edits):
                # What was typed meanwhile is newer than what was read.
                texts[self._name] = self.editor.text
            self._texts = texts
            self._open(next((each for each in (name, self._name, *texts) if each in texts), ""))
            self.tried.emit()

        self._shell.ask(current_texts, show, owner=self)

    def _open(self, name: str) -> None:
        if self._quiet.isActive():
            self.try_now()
        self._name, text = name, self._texts.get(name, "")
        refill(self.grammars, [(each, each) for each in self._texts], name)
        self.editor.load(_as_shown(text), Position(name, 1))
        self._quiet.stop()
        for control in (self.grammars, self.export_button, self.remove_button):
            control.setEnabled(bool(name))
        self.editor.setReadOnly(not name or self._shell.read_only)
        self._check()

    def _edited(self, position: int, removed: int, added: int) -> None:
        if removed or added:
            self._edits += 1
            self._quiet.start()

    def try_now(self) -> None:
        self._quiet.stop()
        name, text = self._name, self.editor.text
        if name in self._texts and text != _as_shown(self._texts[name]):
            self._texts[name] = text
            self._shell.ask(lambda lexicon: keep_draft(lexicon, name, text))
            self._check()
            self.tried.emit()

    def store(self) -> None:
        if self._shell.path:
            self._closing()

    def _closing(self) -> None:
        self.try_now()
        if self._edits and not self._shell.read_only:
            self._shell.ask(store_drafts)

    def _check(self) -> None:
        name, text = self._name, self._texts.get(self._name, "")
        self._shell.ask(
            lambda _: engine_of(name, text).grammar, self._accept, key=self, owner=self, failed=self._refuse
        )

    def _accept(self, grammar: ConstraintGrammar) -> None:
        self.status.setText(counted(len(grammar.rules), "rule") if self._name else "")
        self.notice.report(grammar.warnings[:3])
        self.editor.mark(grammar.warnings)

    def _refuse(self, error: InputError) -> None:
        self.status.setText("Kept as a draft. The stored rules stay in force.")
        self.notice.report(error.diagnostics[:3])
        go = partial(self.editor.go_to, error.diagnostics[0].position)
        self.notice.say(self.notice.text(), "error", ("Go to it", go))
        self.editor.mark(error.diagnostics)

    def _free_name(self, stem: str) -> str:
        names = (f"{stem}{f'-{number}' * (number > 1)}.cg3" for number in count(1))
        return next(name for name in names if name not in self._texts)

    def _new(self) -> None:
        name = self._free_name("rules")
        self._shell.ask(lambda lexicon: store_grammar(lexicon, name, _START), self._load, owner=self)
        self.editor.setFocus()

    def _import(self) -> None:
        if path := choose_file(self._shell, "Import a Constraint Grammar", _KINDS):
            name = self._free_name(path.stem)

            def work(lexicon: Lexicon) -> str:
                return store_grammar(lexicon, name, read_source(path))

            self._shell.ask(work, self._load, owner=self, failed=self.notice.report)

    def _export(self) -> None:
        text = self.editor.text
        if path := choose_target(self._shell, "Export the grammar", self._name, _KINDS):
            self._shell.ask(
                lambda _: write_file(path, text.encode()), lambda _: self._shell.notify(f"Wrote {path.name}.")
            )

    def _remove(self) -> None:
        name, shell = self._name, self._shell
        self.store()
        shell.ask(
            lambda lexicon: remove_grammar(lexicon, name),
            lambda _: shell.notify(f"Removed {name}.", offer=("Undo", shell.undo)),
        )


def _as_shown(text: str) -> str:
    """The editor changes these characters, and that is no edit."""
    return text.replace("\r\n", "\n").replace("\r", "\n")
