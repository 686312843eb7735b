"""Reads a lexc project into a lexicon, for the first time or again, as one change."""

import os
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import tomli_w

from lexdb.change import Change
from lexdb.collector import bulk_work
from lexdb.lexicon import Lexicon
from lexdb.projects import files
from lexdb.projects.original import read_original
from lexdb.projects.summary import Summary
from lexdb.records import Source, StoredWord
from morph.diagnostics import NOWHERE, Diagnostic, InputError, Position, warning
from morph.grammar.entries import Word
from morph.grammar.grammar import Grammar
from morph.lexc import read_lexc
from morph.progress import Progress, quiet
from morph.projects.inference import infer
from morph.projects.marks import propose_hidden
from morph.projects.merging import Versions, merge
from morph.projects.patching import Spelling
from morph.projects.words import Listed, divide, word_of
from morph.symbols import nfc
from morph.twolc import Conflicts, compile_rules

INFERRED = "language.toml"
CORRECTIONS = "corrections.toml"
STATED = "project/stems"
"""The setting that says, for the sublexicons that the user named, whether they list words."""
MARKS = "project/marks"
"""The setting that lists the symbols proposed for hiding."""

_LAST = 1_000_000
_STEP = 1000


def import_project(
    lexicon: Lexicon,
    paths: Sequence[str | os.PathLike[str]],
    hide: Sequence[str] | None = None,
    conflicts: Conflicts | None = None,
    encoding: str | None = None,
    progress: Progress = quiet,
) -> Summary:
    """Imports lexc files in order, with a rule file. `hide` and `conflicts` stay as they were if None.

    `encoding` is that of the files that are not Unicode. An error or `Cancelled` changes nothing.
    """
    if not paths:
        raise InputError("There is nothing to import.", "Name the project's files.")
    label = Path(paths[0]).name + (f" and {len(paths) - 1} more" if len(paths) > 1 else "")
    with lexicon.change(f"Import {label}", progress) as change:
        if not lexicon.imported and lexicon.sources("lexc", "rules", "language"):
            remedy = "Make a blank one with `lexdb new FILE`, and import into that."
            raise InputError("This lexicon already has a language of its own.", remedy)
        known = files.project_sources(lexicon)
        folder, sources = files.read_files(
            list(map(Path, paths)), known, lexicon.setting(files.FOLDER), encoding
        )
        home = os.path.realpath(folder)
        exported = lexicon.memos.get(files.EXPORTED) or {}
        corrected = corrections(lexicon)
        if hide is not None:
            corrected["hidden"] = sorted(set(map(nfc, hide)))
        # Words exported to a file that is not read now are still waiting, as far as the lexicon can tell.
        whole = all(
            Path(folder, s.name) in map(Path, map(os.path.abspath, paths))
            for s in sources
            if s.role == "lexc"
        )
        summary = rebuild(
            lexicon, change, sources, corrected, progress, conflicts, exported.get(home, ()) if whole else ()
        )
        change.set_setting(files.FOLDER, str(folder))
        read = {str(Path(home, os.path.relpath(path, folder))) for path in paths}
        written = lexicon.memos.get(files.WRITTEN) or {}
        lexicon.memos.set(files.WRITTEN, {path: seen for path, seen in written.items() if path not in read})
        lexicon.memos.set(files.EXPORTED, {at: words for at, words in exported.items() if at != home})
    return summary


def edit_sources(lexicon: Lexicon, texts: Mapping[str, str], progress: Progress = quiet) -> Summary:
    """Gives some of the project's files a new text, and reads the project again. The disk is not touched."""
    with lexicon.change(f"Edit {', '.join(texts)}", progress) as change:
        sources = [
            replace(source, data=files.encoded(source, texts[source.name]))
            if source.name in texts
            else source
            for source in files.project_sources(lexicon)
        ]
        return rebuild(lexicon, change, sources, corrections(lexicon), progress)


def corrections(lexicon: Lexicon) -> dict[str, Any]:
    source = lexicon.source(CORRECTIONS)
    return tomllib.loads(source.text) if source else {}


def put_corrections(lexicon: Lexicon, change: Change, corrected: Mapping[str, Any]) -> None:
    """A file that already says the same keeps its text, comments included."""
    if corrected != corrections(lexicon) or not lexicon.source(CORRECTIONS):
        change.put_source(Source(CORRECTIONS, tomli_w.dumps(corrected).encode(), "language", rank=_LAST + 1))


def rebuild(
    lexicon: Lexicon,
    change: Change,
    sources: Sequence[Source],
    corrected: Mapping[str, Any],
    progress: Progress,
    conflicts: Conflicts | None = None,
    exported: Sequence[str] = (),
) -> Summary:
    """Makes these the project's files: reads them, infers the language, and brings the words in line."""
    again, conflicts = lexicon.imported, conflicts or lexicon.conflicts
    with bulk_work():
        lexc = read_lexc(
            [(s.name, s.text) for s in sources if s.role == "lexc"], progress, files.marks_apart(sources)
        )
        if not lexc.sublexicons:
            raise InputError("These files have no LEXICON.", "Give the files that hold the entries too.")
        division = divide(lexc, lexicon.setting(STATED, {}))
    text, name = next(((s.text, s.name) for s in sources if s.role == "rules"), ("", "rules.twolc"))
    rules = compile_rules(text, name, conflicts, lexicon.cache, progress)
    with bulk_work():
        marks = propose_hidden(division, rules)
        language = infer(
            Grammar(division.rest, lexc.multichar, rules, root=lexc.root),
            division,
            marks,
            corrected,
            progress,
        )
        progress("Comparing the words", 0, 0)
        plan = _plan(lexicon, division.words, lexc.glosses, frozenset(exported))

        for gone in {s.name for s in files.project_sources(lexicon)} - {s.name for s in sources}:
            change.remove_source(gone)
        for source in (*sources, Source(INFERRED, language.encode(), "language", rank=_LAST)):
            change.put_source(source)
        put_corrections(lexicon, change, corrected)
        change.set_entries(division.rest, lexc.multichar, lexc.root)
        change.set_conflicts(conflicts)
        change.set_setting(MARKS, marks)
        change.delete(plan.removed)
        for done in range(0, len(plan.moved), _STEP):
            progress("Updating the words", done, len(plan.moved))
            change.update(plan.moved[done : done + _STEP])
        change.add_all(_stored(plan.new, lexc.glosses, progress))
    for stored in plan.waiting:
        for missing in {stored.word.sublexicon, stored.word.word_class} - {"#", *lexc.sublexicons}:
            cause = (
                f'The word "{stored.word.lemma}", not yet exported, needs LEXICON {missing}, which is gone.'
            )
            plan.warnings.append(warning(cause, "Edit or delete the word."))
    return Summary(
        files=tuple(source.name for source in sources),
        words=len(division.words),
        classes=len({listed.word.word_class for listed in division.words}),
        again=again,
        added=len(plan.new),
        updated=plan.updated,
        removed=len(plan.removed),
        waiting=len(plan.waiting),
        marks=tuple(mark for mark in marks if mark.symbol not in corrected.get("hidden", ())),
        diagnostics=(*_empty_files(sources), *lexc.diagnostics, *rules.diagnostics, *plan.warnings),
    )


def _empty_files(sources: Sequence[Source]) -> Iterator[Diagnostic]:
    """A save that failed leaves a file that compiles."""
    for source in sources:
        if source.role != "cg" and not source.text.strip("\ufeff \t\r\n"):
            cause = f"This file is empty, so it gives no {'rules' if source.role == 'rules' else 'entries'}."
            yield warning(cause, "If that is a mistake, restore it and import again.", Position(source.name))


@dataclass
class _Plan:
    """`moved` are the words whose rows change; `updated` counts those that are no longer the same word."""

    new: list[Listed]
    moved: list[StoredWord] = field(default_factory=list)
    removed: list[int] = field(default_factory=list)
    waiting: list[StoredWord] = field(default_factory=list)
    warnings: list[Diagnostic] = field(default_factory=list)
    updated: int = 0


def _plan(
    lexicon: Lexicon, theirs: list[Listed], glosses: Mapping[Position, str], exported: frozenset[str]
) -> _Plan:
    if not lexicon.imported:
        return _Plan(theirs)
    original, placed, unplaced = read_original(lexicon)
    spelling = Spelling(original)

    def versions(base: Word | None, stored: StoredWord | None) -> Versions:
        if stored is None:
            return Versions(base, None, None)
        if stored.word == base:
            return Versions(base, base, base)
        word = stored.word
        written = word_of(spelling.entry(word), word.sublexicon, word.lemma)
        return Versions(base, word, written, files.word_digest(word) in exported)

    ours = [*map(placed.get, original.words), *unplaced]
    bases = [*(listed.word for listed in original.words.values()), *[None] * len(unplaced)]
    outcomes, new = merge(list(map(versions, bases, ours)), [listed.word for listed in theirs])
    plan = _Plan([theirs[index] for index in new])
    for stored, (word, index, conflict) in zip(ours, outcomes, strict=True):
        if stored is None:
            continue
        listed = None if index is None else theirs[index]
        if word is None:
            plan.removed.append(stored.id)
            if stored.note:
                cause = (
                    f'"{stored.word.lemma}" is no longer in the files, and went with its note: {stored.note}'
                )
                plan.warnings.append(warning(cause, "(Undo brings it back.)", stored.position))
            continue
        place, comment = (
            (listed.entry.position, listed.entry.comment) if listed else (NOWHERE, stored.comment)
        )
        gloss, was, now = stored.gloss, original.glosses.get(stored.position, ""), glosses.get(place, "")
        if listed and now not in (was, gloss):
            if gloss == was or files.gloss_digest(stored.word, gloss) in exported:
                gloss = now
            else:
                cause = f'The gloss of "{word.lemma}" was edited here, and is "{now}" in the files.'
                plan.warnings.append(warning(cause, "Yours is kept: look at it before you export.", place))
        if (word, place, comment, gloss) != (stored.word, stored.position, stored.comment, stored.gloss):
            plan.moved.append(replace(stored, word=word, position=place, comment=comment, gloss=gloss))
        plan.updated += word != stored.word
        if not listed or word != listed.word:
            plan.waiting.append(stored)
        if conflict:
            cause = (
                f'"{word.lemma}" was edited here, and {"changed in" if listed else "removed from"} the files.'
            )
            plan.warnings.append(warning(cause, "Your version is kept: look at it before you export.", place))
    return plan


def _stored(
    words: Sequence[Listed], glosses: Mapping[Position, str], progress: Progress
) -> Iterator[StoredWord]:
    for done, (word, entry) in enumerate(words):
        if done % _STEP == 0:
            progress("Storing the words", done, len(words))
        gloss = glosses.get(entry.position, "")
        yield StoredWord(word, gloss=gloss, position=entry.position, comment=entry.comment)
