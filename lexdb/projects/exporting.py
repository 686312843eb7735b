"""Gives an imported project back: the same bytes, but for the lines of the words that changed."""

import os
from pathlib import Path, PurePosixPath, PureWindowsPath

from lexdb.collector import bulk_work
from lexdb.lexicon import Lexicon
from lexdb.projects.files import (
    EXPORTED,
    FOLDER,
    READ,
    WRITTEN,
    digest,
    encoded,
    gloss_digest,
    project_sources,
    word_digest,
)
from lexdb.projects.original import read_original
from morph.diagnostics import Diagnostic, InputError, Position
from morph.progress import Progress, quiet
from morph.projects.patching import Glossed, patch
from morph.textfiles import write_file


def project_files(lexicon: Lexicon, drafts: bool = False) -> dict[str, bytes]:
    """The content of each file, by its name relative to the project's folder. Nothing is written."""
    return _build(lexicon, drafts)[0]


def export_project(
    lexicon: Lexicon,
    folder: str | os.PathLike[str],
    drafts: bool = False,
    force: bool = False,
    progress: Progress = quiet,
) -> list[Path]:
    """Brings the folder up to date and returns the paths of all its files. Equal files are not touched.

    If any file there is neither as it was read nor as last written, raises `InputError` and writes none.
    """
    _update(lexicon, folder, drafts, force, progress)
    return [Path(folder, source.name) for source in project_sources(lexicon)]


def write_back(lexicon: Lexicon, progress: Progress = quiet) -> list[Path]:
    """Exports to the folder that the project was read from. Returns the files that had to be written."""
    folder = lexicon.setting(FOLDER, "")
    if not os.path.isdir(folder):
        remedy = "Import the project from where it is now, or export to another folder."
        raise InputError("The project's folder is not there.", remedy, Position(folder))
    return _update(lexicon, folder, False, False, progress)


def _update(
    lexicon: Lexicon, folder: str | os.PathLike[str], drafts: bool, force: bool, progress: Progress
) -> list[Path]:
    progress("Comparing the words with their files", 0, 0)
    files, changed = _build(lexicon, drafts)
    progress("Writing", 0, len(files))
    home = Path(os.path.realpath(folder))
    written: dict[str, str] = lexicon.memos.get(WRITTEN) or {}
    stale, refusals = [], []
    for source in project_sources(lexicon):
        path = _path(home, source.name)
        present = _digest_of(path)
        if present != digest(files[source.name]):
            stale.append((path, files[source.name]))
            if not force and present not in (None, source.details.get(READ), written.get(str(path))):
                cause = "The file has changed since it was read, so nothing was exported."
                remedy = "Import the project again, which keeps your words, and then export."
                refusals.append(Diagnostic(cause, remedy, Position(str(Path(folder, source.name)))))
    if refusals:
        raise InputError.of(refusals)
    try:
        for path, data in stale:
            write_file(path, data)
            written[str(path)] = digest(data)
    finally:
        if not lexicon.read_only:
            lexicon.memos.set(WRITTEN, written)
    if not lexicon.read_only:
        exported = lexicon.memos.get(EXPORTED) or {}
        lexicon.memos.set(EXPORTED, exported | {str(home): changed})
    return [path for path, _ in stale]


def _build(lexicon: Lexicon, drafts: bool) -> tuple[dict[str, bytes], list[str]]:
    """The files, and the digests of the words and glosses in them that are not as they were imported."""
    with lexicon.snapshot(), bulk_work():
        original, placed, unplaced = read_original(lexicon)
        sources = project_sources(lexicon)
        before = {
            place: Glossed(listed.word, original.glosses.get(place, ""))
            for place, listed in original.words.items()
        }
        kept = {
            place: Glossed(s.word, s.gloss) if drafts or not s.draft else before[place]
            for place, s in placed.items()
        }
        added = [Glossed(s.word, s.gloss, s.comment) for s in unplaced if drafts or not s.draft]
        texts = patch(original, kept, added)
    files = {s.name: encoded(s, texts[s.name]) if s.name in texts else s.data for s in sources}
    changed = [(new, before[place]) for place, new in kept.items() if new != before[place]]
    words = [word_digest(new.word) for new, old in changed if new.word != old.word]
    glosses = [gloss_digest(new.word, new.gloss) for new, old in changed if new.gloss != old.gloss]
    words += [word_digest(new.word) for new in added]
    return files, words + glosses + [gloss_digest(new.word, new.gloss) for new in added if new.gloss]


def _path(folder: Path, name: str) -> Path:
    """A lexicon travels between people, so the names in it are not trusted."""
    if any(path.anchor or ".." in path.parts for path in (PurePosixPath(name), PureWindowsPath(name))):
        raise InputError(f'The file name "{name}" leads out of the folder.', "Import the project again.")
    return folder / name


def _digest_of(path: Path) -> str | None:
    try:
        return digest(path.read_bytes()) if path.exists() else None
    except OSError as error:
        cause = f"The file cannot be read: {error.strerror or error}."
        raise InputError(cause, "Choose another folder.", Position(str(path))) from None
