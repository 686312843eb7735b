"""The Grammar tab, the explanation of any form, and the start of a new language."""

from typing import TYPE_CHECKING, cast

from PySide6.QtWidgets import QWidget

from gui.shell import FormRef, Shell
from gui.widgets.controls import show_dialog

if TYPE_CHECKING:
    from gui.grammar.view import GrammarView

_KEYS = (
    ("Ctrl+Return", "Apply the edit"),
    ("Ctrl+F", "Find in the text; in any other editor, filter the list of parts"),
    ("F8", "Go to the next error"),
    ("Ctrl+J", "Try a word on the edited grammar"),
)


def install(shell: Shell) -> None:
    shell.add_tab("Grammar", _build, order=30)
    shell.add_form_action("&Why this form?", lambda form: explain(shell, form), "F4", link="Why?")
    detail = "Name its features and type the table of one word"
    shell.add_starter("Start a new language…", detail, lambda: _start_language(shell))
    shell.add_action("File", "New &language…", lambda: _start_language(shell), needs_lexicon=False)
    shell.add_action("Tools", "Wh&y, or why not…", lambda: explain(shell, FormRef("", "")))
    shell.add_action("Tools", "Rule &conflicts", lambda: grammar_view(shell).open("mode"))
    shell.add_action("Tools", "&Run YAML tests", lambda: grammar_view(shell).open("tests"))
    shell.add_action("Export", "&Evidence as YAML tests…", lambda: _export_evidence(shell))
    shell.describe_keys("Grammar", _KEYS)


def grammar_view(shell: Shell) -> "GrammarView":
    return cast("GrammarView", shell.show_tab("Grammar"))


def explain(shell: Shell, form: FormRef) -> None:
    """There is one such window, which stays open beside the work."""
    from gui.grammar.explanation import ExplanationDialog

    dialog = shell.window.findChild(ExplanationDialog) or ExplanationDialog(shell)
    dialog.ask(form)


def _build(shell: Shell) -> QWidget:
    from gui.grammar.view import GrammarView

    return GrammarView(shell)


def _start_language(shell: Shell) -> None:
    from gui.grammar.new_class import NewClassDialog

    show_dialog(NewClassDialog(shell, new_language=True))


def _export_evidence(shell: Shell) -> None:
    from gui.grammar.yaml_tests import export_evidence_file

    export_evidence_file(shell)
