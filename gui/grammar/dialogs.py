"""Naming and deleting the parts of a grammar."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QDialog

from gui.grammar.effect import EffectPane, MakeEdit
from gui.shell import Shell
from gui.widgets.controls import button, choice, column, field, label, refill, row
from gui.widgets.notice import Notice
from lexdb.lexicon import Lexicon
from lexdb.workbench import edits
from lexdb.workbench.applying import apply
from morph.diagnostics import InputError
from morph.progress import Progress


def apply_edit(
    shell: Shell,
    make: MakeEdit,
    owner: QDialog,
    failed: Callable[[InputError], object],
    then: Callable[[], object],
) -> None:
    """Applies an edit for a dialog, which rests meanwhile and closes once the edit is made."""

    def work(lexicon: Lexicon, progress: Progress) -> str:
        edit = make(lexicon)
        apply(lexicon, edit, progress)
        return edit.label

    def done(text: str) -> None:
        shell.notify(f"Done: {text}.", offer=("Undo", shell.undo))
        owner.accept()
        then()

    owner.setEnabled(False)
    shell.run(
        "Editing the grammar", work, done, owner=owner, failed=failed, ended=lambda: owner.setEnabled(True)
    )


class NameDialog(QDialog):
    """Asks for the name of a new part, or a new name for one. Neither changes any form."""

    def __init__(
        self,
        shell: Shell,
        title: str,
        hint: str,
        make: Callable[[Lexicon, str], edits.Edit],
        then: Callable[[str], object],
        name: str = "",
    ) -> None:
        super().__init__(shell.window)
        self._shell, self._make, self._then = shell, make, then
        self.setWindowTitle(title)
        self.name, self.notice = field("Name"), Notice()
        self.name.setText(name)
        self.name.selectAll()
        self.name.returnPressed.connect(self._confirm)
        buttons = row(
            None, button("Cancel", self.reject), button(title.split()[0], self._confirm, primary=True)
        )
        self.setLayout(column(label(hint, wrap=True), self.name, self.notice, None, buttons, margin=14))
        self.resize(440, 150)

    def _confirm(self) -> None:
        name = self.name.text().strip()
        apply_edit(
            self._shell,
            lambda lexicon: self._make(lexicon, name),
            self,
            self._refuse,
            lambda: self._then(name),
        )

    def _refuse(self, error: InputError) -> None:
        self.notice.report(error)
        self.name.setFocus()


class DeleteDialog(QDialog):
    """What is in use is deleted only once the user has said where its words go, and seen the effect."""

    def __init__(
        self, shell: Shell, name: str, alternation: bool, uses: Sequence[str], others: Sequence[str]
    ) -> None:
        super().__init__(shell.window)
        self._shell, self._name, self._alternation = shell, name, alternation
        self.setWindowTitle(f"Delete {name}")
        listed = ", ".join(uses[:6]) + ", …" * (len(uses) > 6)
        text = f"{name} is in use by {listed}." if uses else f"Nothing uses {name}."
        self.heir, self.effect = choice("Move them to"), EffectPane(shell)
        none = [("no alternation", "")] * alternation
        refill(self.heir, [*none, *((other, other) for other in others)], None)
        self.heir.setCurrentIndex(-1)
        self.heir.setPlaceholderText("Choose")
        self.effect.clear("The words whose forms would change appear here.")
        self.delete_button = button("Delete", self._confirm, primary=True)
        self.delete_button.setEnabled(not uses)
        moving = row(label("Move them to"), self.heir)
        moving.setStretch(1, 1)
        buttons = row(None, button("Cancel", self.reject), self.delete_button)
        parts = (moving, self.effect) if uses else (self.effect.notice, None)
        self.setLayout(column(label(text, wrap=True), *parts, buttons, margin=14))
        self.resize(520, 440 if uses else 120)
        self.heir.currentIndexChanged.connect(lambda: self.effect.start(self._edit()))
        self.effect.checked.connect(lambda preview, _: self.delete_button.setEnabled(preview is not None))

    def _edit(self) -> MakeEdit:
        heir = self.heir.currentData()
        return lambda lexicon: edits.delete(lexicon, self._name, heir, self._alternation)

    def _confirm(self) -> None:
        self.effect.clear()
        apply_edit(self._shell, self._edit(), self, self.effect.notice.report, lambda: None)
