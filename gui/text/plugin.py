"""The Text tab and its menu items."""

from typing import TYPE_CHECKING, cast

from PySide6.QtWidgets import QWidget

from gui.shell import Shell

if TYPE_CHECKING:
    from gui.text.view import TextView

_KEYS = (
    ("Ctrl+V", "Paste a text"),
    ("Enter", "On a missing word: take it to the add form"),
    ("Del", "On a missing word: ignore it for good"),
    ("Right", "In the text: the next word; Left goes back"),
    ("N", "In the text: the next unknown word"),
    ("Alt+Right", "The next page of the text; Alt+Left goes back"),
    ("Enter", "On a reading: go to the rule that removed or changed it"),
    ("Ctrl+F", "In the rules: find"),
    ("F8", "In the rules: go to the next error"),
    ("Ctrl+Tab", "The next of missing words, morphemes, rules and evaluation"),
)


def _build(shell: Shell) -> QWidget:
    from gui.text.view import TextView

    return TextView(shell)


def install(shell: Shell) -> None:
    def view() -> "TextView":
        return cast("TextView", shell.show_tab("Text"))

    shell.add_tab("Text", _build, order=40)
    shell.add_action("File", "Open a te&xt…", lambda: view().choose_text(), "Ctrl+T")
    shell.add_form_action("Split into &morphemes", lambda form: view().show_morphemes(form.form))
    shell.describe_keys("Text", _KEYS)
