"""The Review tab, and the number of drafts on it."""

from PySide6.QtWidgets import QWidget

from gui.shell import Shell
from lexdb.records import DRAFTS

_KEYS = (
    ("Enter", "Approve the word as it is shown, and go to the next"),
    ("1", "Answer the question, or if there is none, pick the candidate; likewise up to 9"),
    ("Ctrl+1", "Pick the first candidate; likewise up to 9"),
    ("0", "The word has none of the question's forms"),
    ("?", "Don't know: ask for another cell"),
    ("Space", "Skip the word"),
    ("Del", "Reject the word, which deletes its draft"),
    ("Backspace", "Take back the last answer, or drop the list's forms that do not fit"),
    ("Right", "Go to the paradigm, to type a form; Esc comes back"),
    ("Alt+Y", "Choose the word type"),
    ("Ctrl+Shift+A", "Approve all above 99%"),
)


def _build(shell: Shell) -> QWidget:
    from gui.review.view import ReviewView

    return ReviewView(shell)


def install(shell: Shell) -> None:
    def count() -> None:
        shell.ask(lambda lexicon: lexicon.count(DRAFTS), lambda n: shell.set_badge("Review", n), key=count)

    shell.add_tab("Review", _build, order=20)
    shell.opened.connect(count)
    shell.changed.connect(lambda _: count())
    shell.describe_keys("Review", _KEYS)
