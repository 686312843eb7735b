"""One part of the grammar being edited, beside the effect that the edit would have."""

from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import QSplitter, QStackedWidget, QWidget

from gui.grammar.alternation_editor import AlternationEditor
from gui.grammar.class_editor import ClassEditor
from gui.grammar.conflicts import ConflictsEditor
from gui.grammar.editors import Editor, TextEditor
from gui.grammar.effect import EffectPane, MakeEdit
from gui.grammar.try_box import TryBox
from gui.shell import Shell
from gui.widgets.controls import action, button, column, label, native_keys, row, tooltip
from gui.widgets.notice import Notice
from lexdb.lexicon import Lexicon
from lexdb.workbench.applying import apply
from lexdb.workbench.contents import MODE, Content, edit_part, read_part
from lexdb.workbench.preview import Preview
from lexdb.workbench.unfinished import Draft, digest, keep
from morph.diagnostics import Diagnostic
from morph.progress import Progress

_MILLISECONDS_OF_QUIET = 300
_APPLY_KEYS = "Ctrl+Return"
_IDLE = "As you edit, the words whose forms would change appear here. Nothing changes until you apply it."
_OUTDATED = "This part has changed since you began the edit. Applying it takes that change back."


class Bench(QSplitter):
    """What is typed is kept as a draft and tried at once, and applied on request."""

    drafts_changed = Signal()

    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell = shell
        self.key = ""
        self.drafts: dict[str, Draft] = {}
        self._stored = Content(None)
        self._untouched: Any = None
        self._loading = False
        self.text, self.conflicts = TextEditor(), ConflictsEditor(shell)
        self.editors: dict[str, Editor] = {
            "file": self.text,
            "sublexicon": self.text,
            "class": ClassEditor(shell),
            "alternation": AlternationEditor(shell),
            MODE: self.conflicts,
        }
        self.try_box, self.effect, self.outdated = TryBox(shell), EffectPane(shell), Notice()
        self.apply_button = button("Apply", self.apply, primary=True)
        self.apply_button.setToolTip(tooltip(f"One undo step ({native_keys(_APPLY_KEYS)})"))
        self.discard_button = button("Discard", self.discard)
        self._stack = QStackedWidget()
        for editor in dict.fromkeys(self.editors.values()):
            self._stack.addWidget(editor)
            editor.edited.connect(self._edited)
        self._lay_out()
        self._quiet = QTimer(self, singleShot=True, interval=_MILLISECONDS_OF_QUIET)
        self._quiet.timeout.connect(self.try_now)
        self.effect.checked.connect(self._checked)
        self.effect.chosen.connect(self.try_box.field.setText)
        self.try_box.opened.connect(self._make_room)
        shell.closed.connect(self.keep_draft)

    def lend_keys(self, view: QWidget) -> None:
        """They work anywhere in the view, so also from the list of parts."""
        action(view, "Apply the edit", self.apply, f"{_APPLY_KEYS}; Ctrl+Enter")
        action(view, "Try a word", self._go_to_try_box, "Ctrl+J")

    def _go_to_try_box(self) -> None:
        if self.isVisible():
            self.try_box.setFocus()

    def _lay_out(self) -> None:
        self._middle = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        self._middle.addWidget(self._stack)
        self._middle.addWidget(self.try_box)
        side = QWidget()
        buttons = row(None, self.discard_button, self.apply_button)
        side.setLayout(column(label("Effect", "section"), self.outdated, self.effect, buttons))
        side.setMinimumWidth(240)
        self.addWidget(self._middle)
        self.addWidget(side)
        self.setChildrenCollapsible(False)
        self.setHandleWidth(12)
        self.setStretchFactor(0, 1)
        self.setSizes([680, 340])
        self._shell.remember(self, "grammar/bench")

    def _make_room(self) -> None:
        self._middle.setSizes([self.height() * 11 // 20, self.height() * 9 // 20])

    @property
    def editor(self) -> Editor:
        return self.editors[self.key.partition("/")[0]]

    def open(self, key: str, then: Callable[[], object] = lambda: None) -> None:
        """Shows a part, with its draft if it has one. Opening it again takes in a changed grammar."""
        kind, _, name = key.partition("/")

        def show(content: Content) -> None:
            self.keep_draft()
            unchanged = (key, content) == (self.key, self._stored) and kind != MODE
            self.key, self._stored = key, content
            if not unchanged:
                self._load()
            self._try()
            then()

        self._shell.ask(lambda lexicon: read_part(lexicon, kind, name), show, key=self, owner=self)

    def close_part(self) -> None:
        self.keep_draft()
        self._shell.worker.drop(self)
        self.key = ""
        self.effect.clear()

    def _load(self) -> None:
        editor, name, draft = self.editor, self.key.partition("/")[2], self.drafts.get(self.key)
        self._loading = True
        editor.load(name, self._stored)
        # An editor may write a value more tidily than the file does, and that is no edit.
        self._untouched = editor.value()
        if draft and draft.value in (self._untouched, self._stored.value):
            self._set_draft(self.key, None)
        elif draft:
            editor.load(name, self._stored._replace(value=draft.value))
        self._loading = False
        self._stack.setCurrentWidget(editor)
        self.setFocusProxy(editor)

    def _edited(self) -> None:
        if not self._loading and self.key:
            self._quiet.start()

    def keep_draft(self) -> None:
        if self._quiet.isActive():
            self._quiet.stop()
            self._note_draft()

    def _note_draft(self) -> None:
        value, old = self.editor.value(), self.drafts.get(self.key)
        base = old.base if old else digest(self._stored.value)
        self._set_draft(self.key, None if value == self._untouched else Draft(value, base))

    def _set_draft(self, key: str, draft: Draft | None) -> None:
        if draft != self.drafts.get(key):
            self.drafts = {k: d for k, d in (self.drafts | {key: draft}).items() if d}
            self._shell.ask(lambda lexicon: keep(lexicon, key, draft))
            self.drafts_changed.emit()

    def try_now(self) -> None:
        self._quiet.stop()
        if self.key:
            before = self.drafts.get(self.key)
            self._note_draft()
            if self.drafts.get(self.key) != before:
                self._try()

    def _try(self) -> None:
        draft = self.drafts.get(self.key)
        self.apply_button.setEnabled(False)
        self.discard_button.setEnabled(draft is not None)
        self.outdated.say(_OUTDATED if draft and draft.base != digest(self._stored.value) else "", "warning")
        if draft:
            self.effect.start(self._edit(draft))
        else:
            self.effect.clear(_IDLE)
            self._checked(None, ())

    def _edit(self, draft: Draft) -> MakeEdit:
        kind, _, name = self.key.partition("/")
        return lambda lexicon: edit_part(lexicon, kind, name, draft.value)

    def _checked(self, preview: Preview | None, problems: Sequence[Diagnostic]) -> None:
        trial = preview.transducer if preview else None
        if preview or self.key not in self.drafts:
            problems = [*problems, *(trial.grammar if trial else self._shell.grammar).rules.diagnostics]
            self.try_box.use(trial)
            self.editor.show_trial(trial)
        self.editor.show_problems(problems)
        self.apply_button.setEnabled(preview is not None and not self._shell.read_only)

    def apply(self) -> None:
        """An edit whose effect has not been shown yet is tried instead."""
        self.try_now()
        key, draft = self.key, self.drafts.get(self.key)
        if not draft or not self.apply_button.isEnabled():
            return
        make = self._edit(draft)

        def work(lexicon: Lexicon, progress: Progress) -> str:
            edit = make(lexicon)
            apply(lexicon, edit, progress)
            return edit.label

        def done(text: str) -> None:
            self._set_draft(key, None)
            self._shell.notify(f"Done: {text}.", offer=("Undo", self._shell.undo))
            if self.key:
                self._stored = Content(None)
                self.open(self.key)

        def ended() -> None:
            self.setEnabled(True)
            self.setFocus()

        self.effect.clear("Applying…")
        self.setEnabled(False)
        self._shell.run(
            "Applying the edit", work, done, owner=self, failed=self.effect.notice.report, ended=ended
        )

    def discard(self) -> None:
        self.try_now()
        key, draft = self.key, self.drafts.get(self.key)
        # The button is about to be disabled, which would throw the focus out of the view.
        self.setFocus()
        self._replace_draft(key, None)
        self._shell.notify(
            "Discarded the edit.", "info", ("Bring it back", lambda: self._replace_draft(key, draft))
        )

    def _replace_draft(self, key: str, draft: Draft | None) -> None:
        self._set_draft(key, draft)
        if key == self.key:
            self._load()
            self._try()
