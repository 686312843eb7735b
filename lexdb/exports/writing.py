"""Puts an export on disk: all is made and checked first, and each file is then replaced in one step."""

import os
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from lexdb.exports.formats import FORMATS, Format, Job, Made
from lexdb.lexicon import Lexicon
from lexdb.records import DRAFTS
from lexdb.storage.disk_files import edited_elsewhere, remember
from morph.diagnostics import Diagnostic, InputError, Position, did_you_mean
from morph.progress import Progress, quiet
from morph.textfiles import write_files


@dataclass(frozen=True)
class Exported:
    files: tuple[Path, ...]
    diagnostics: tuple[Diagnostic, ...] = ()
    drafts_left_out: int = 0
    note: str = ""

    def __str__(self) -> str:
        names = ", ".join(map(str, self.files)) if 0 < len(self.files) <= 4 else f"{len(self.files)} files"
        drafts = f"Drafts left out: {self.drafts_left_out:,}." if self.drafts_left_out else ""
        return " ".join(filter(None, (f"Wrote {names}.", drafts, self.note)))


def export(
    lexicon: Lexicon,
    out: str | os.PathLike[str],
    format: str = "lexc",
    drafts: bool = False,
    force: bool = False,
    progress: Progress = quiet,
    ids: Collection[int] | None = None,
) -> Exported:
    """Writes the file, or into the folder, `out`. Without `force`, stops at a file that was edited elsewhere.

    An imported project is written as its own files by the formats `lexc` and `folder`.
    `ids` chooses the words of a table.
    """
    target = Path(out)
    chosen = checked_format(lexicon, format, target)
    if ids is not None and not chosen.selective:
        tables = ", ".join(name for name, known in FORMATS.items() if known.selective)
        raise InputError(f"The format {format} takes the whole lexicon.", f"Some words can go into {tables}.")
    lexicon.refresh()
    if not lexicon.grammar.sublexicons:
        raise InputError("The lexicon is blank, so there is nothing to export.", "Import a grammar first.")
    if lexicon.imported and format in ("lexc", "folder"):
        from lexdb.projects import export_project

        made, files = Made({}), export_project(lexicon, target, drafts, force, progress)
    else:
        with lexicon.snapshot():
            made = chosen.make(Job(lexicon, drafts, progress, ids))
        files = _write(lexicon, made, target, guarded=chosen.folder, force=force)
    diagnostics: tuple[Diagnostic, ...] = ()
    if format == "lexc" and lexicon.grammar.rules.weighted:
        from morph.twolc.report import export_warnings

        diagnostics = tuple(export_warnings(lexicon.grammar.rules))
    left_out = () if drafts else lexicon.find(DRAFTS, "age")
    count = len(left_out if ids is None else set(left_out).intersection(ids))
    return Exported(tuple(files), diagnostics, count, made.note)


def checked_format(lexicon: Lexicon, name: str, target: Path) -> Format:
    """The format of that name, if it can be written to this place."""
    if name not in FORMATS:
        raise InputError(f'There is no format "{name}".', did_you_mean(name, FORMATS))
    chosen, place = FORMATS[name], Position(str(target))
    if target.exists() and (
        target.samefile(lexicon.path) or (target.suffix == ".lexdb" and target.is_file())
    ):
        raise InputError("This is a lexicon, and an export would replace it.", "Choose another name.", place)
    if target.exists() and target.is_dir() != chosen.folder:
        wanted, found = ("folder", "file") if chosen.folder else ("file", "folder")
        raise InputError(
            f"The format {chosen.name} needs a {wanted}, and this is a {found}.", "Name another.", place
        )
    return chosen


def _write(lexicon: Lexicon, made: Made, target: Path, guarded: bool, force: bool) -> list[Path]:
    files = {
        target / name: text.encode() if isinstance(text, str) else text for name, text in made.files.items()
    }
    for path, data in files.items():
        place = Position(str(path))
        if not Path(os.path.abspath(path)).is_relative_to(os.path.abspath(target)):
            raise InputError(
                "The lexicon names a file outside the export's folder.", "Nothing was written.", place
            )
        if guarded and not force and edited_elsewhere(lexicon.memos, path) and path.read_bytes() != data:
            remedy = "Nothing was written. Export to another folder, or replace it with --force."
            raise InputError("This file has changed since the lexicon last read or wrote it.", remedy, place)
    write_files(files)
    if guarded:
        remember(lexicon.memos, files)
    return list(files)
