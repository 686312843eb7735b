"""The Words tab and its menu items."""

from PySide6.QtWidgets import QLineEdit

from gui.shell import Shell
from gui.widgets.controls import show_dialog
from gui.words.entry_dialog import EntryDialog
from gui.words.form_bar import ANOTHER, WISHES
from gui.words.view import WordsView

_ADDING = (
    ("Tab", "From the base form to the second form, and on to the question"),
    ("Enter", "Add the picked candidate, and start the next word"),
    ("Ctrl+1", "Pick the first candidate; likewise up to 9"),
    ("Down", "Pick the next candidate; Up picks the one before"),
    ("1", "In the question: pick the first form; likewise up to 9"),
    ("0", "In the question: the word has none of these forms"),
    ("?", "In the question: don't know"),
    ("~", "In the question, before a number or a form: reject it"),
    ("Ctrl+Enter", "Store a candidate that does not fit, with overrides"),
    ("Alt+Y", "Go to the word type"),
    ("Alt+C", "Choose the cell of the second form"),
    ("Alt+L", "Go to “inflects like”"),
    ("Esc", "Clear the form, or cancel an edit"),
    ("F6", "Go to the next of list, form and paradigm"),
)
_IN_PARADIGM = (
    ("Enter", "After typing in a cell: take the form as evidence and guess again"),
    *((keys, tip) for _, _, keys, tip in WISHES),
    ANOTHER,
    ("Ctrl+C", "Copy the form"),
    ("Ctrl+Shift+C", "Copy the table"),
    ("Alt+G", "Go to the gloss"),
    ("Alt+O", "Go to the note"),
)
_IN_LIST = (
    ("Enter", "Edit the word"),
    ("Right", "Go to its paradigm"),
    ("Del", "Delete the selected words"),
    ("Esc", "Lift the search and the filters"),
)


def _enter(line: QLineEdit) -> None:
    line.setFocus()
    line.selectAll()


def _edit_entry(shell: Shell, word_id: int) -> None:
    shell.ask(lambda lexicon: lexicon.word(word_id), lambda stored: show_dialog(EntryDialog(shell, stored)))


def install(shell: Shell) -> None:
    view = shell.words_view
    shell.add_tab("Words", WordsView, order=10)
    shell.add_action("Edit", "&Search words", lambda: _enter(view().word_list.search), "Ctrl+F")
    shell.add_action("Edit", "&Filter words", lambda: view().word_list.toggle_filters(), "Ctrl+Shift+F")
    shell.add_action("Edit", "&Analyse a form", lambda: _enter(view().analyse.field), "Ctrl+L")
    shell.add_action("Word", "&New word", lambda: view().new_word(), "Ctrl+N")
    shell.add_word_action("&Edit", lambda _: view().edit(), "F2")
    shell.add_word_action("Edit the &stem and class…", lambda ids: _edit_entry(shell, ids[0]), "Shift+F2")
    shell.add_word_action("&Delete", lambda ids: view().delete(ids))
    shell.describe_keys("Adding a word", _ADDING)
    shell.describe_keys("In the paradigm", _IN_PARADIGM)
    shell.describe_keys("In the word list", _IN_LIST)
