"""Makes an edit part of the lexicon."""

from dataclasses import replace

from lexdb.change import Change
from lexdb.lexicon import Lexicon
from lexdb.projects.importing import CORRECTIONS, STATED, edit_sources
from lexdb.workbench.edits import Edit, Move
from lexdb.workbench.preview import check_words
from lexdb.workbench.texts import lexc_texts, text_of
from lexdb.workbench.trial import try_edit
from morph.diagnostics import Diagnostic, InputError
from morph.progress import Progress, quiet


def apply(lexicon: Lexicon, edit: Edit, progress: Progress = quiet) -> list[Diagnostic]:
    """One undo step. Returns the warnings that the edit brings. An error leaves the lexicon as it was."""
    with lexicon.change(edit.label, progress) as change:
        for name, text in edit.before.items():
            if text_of(lexicon, name) != text:
                raise InputError(f"{name} has changed since this edit was made.", "Make the edit again.")
        trial = try_edit(lexicon, edit)
        check_words(lexicon, edit, trial)
        move = edit.move
        if move and not move.renames:
            _move_words(lexicon, change, move)
        if edit.conflicts:
            change.set_conflicts(edit.conflicts)
        if lexicon.imported:
            _write_project(lexicon, change, edit, progress)
        else:
            for name, text in edit.texts.items():
                change.put_text(name, text)
        if move and move.renames:
            _move_words(lexicon, change, move)
        if edit.word:
            change.add(edit.word)
    return trial.warnings


def _move_words(lexicon: Lexicon, change: Change, move: Move) -> None:
    change.update(replace(stored, word=move.of(stored.word)) for stored in lexicon.words(move.ids(lexicon)))


def _write_project(lexicon: Lexicon, change: Change, edit: Edit, progress: Progress) -> None:
    lexc, move = lexc_texts(lexicon), edit.move
    for name, text in edit.texts.items():
        if name not in lexc:
            change.put_text(name, text, "language" if name == CORRECTIONS else "rules")
    if not (changed := {name: text for name, text in edit.texts.items() if name in lexc}):
        return
    if move and move.renames and move.old in (stated := lexicon.setting(STATED, {})):
        change.set_setting(STATED, {move.new if name == move.old else name: v for name, v in stated.items()})
    known = set(lexicon.find(order="age"))
    edit_sources(lexicon, changed, progress)
    if move:
        # The entry of a word that was deleted here would pass for a new word, now that it reads differently.
        change.delete(set(lexicon.find(order="age")) - known)
