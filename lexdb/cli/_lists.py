"""The options that say how to read a word list, and the preview of what was understood."""

import argparse
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from lexdb.cli._shell import say
from morph.progress import Progress, quiet
from morph.wordlists.sheets import SEPARATORS

if TYPE_CHECKING:
    from lexdb.lexicon import Lexicon
    from morph.wordlists.reading import WordList

LIST_OPTIONS = ("columns", "header", "separator", "sheet")

_PREVIEWED = 10


def add_list_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("how to read a word list")
    group.add_argument(
        "--columns",
        help="what each column holds, with commas between: base, form, features, type, gloss, note, ignore, "
        "or a cell such as 'gen sg'; an empty name leaves a column as it was understood",
    )
    group.add_argument("--header", metavar="LINE", type=_line, help="the line of the headings, or 0 for none")
    group.add_argument("--separator", type=_separator, help=f"one of: {', '.join(SEPARATORS)}")
    group.add_argument("--sheet", metavar="NAME", help="the one sheet of a workbook to read")
    group.add_argument("--encoding", help="the encoding of files that are not in Unicode, such as cp1250")


def _line(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError(f'"{text}" is not the number of a line')
    return int(text)


def _separator(text: str) -> str:
    for name, mark in SEPARATORS.items():
        if text.lower() in (name, mark):
            return name
    raise argparse.ArgumentTypeError(f'"{text}" is not one of: {", ".join(SEPARATORS)}')


def list_from(
    lexicon: "Lexicon", path: Path, args: argparse.Namespace, features: str = "", progress: Progress = quiet
) -> "WordList":
    """The path `-` is standard input."""
    from lexdb.wordlists import open_list
    from morph.diagnostics import InputError
    from morph.wordlists.reading import LARGEST, Choices, read_list

    columns = tuple(args.columns.split(",")) if args.columns else ()
    choices = Choices(args.encoding, args.separator or "", args.sheet or "", args.header, columns, features)
    if str(path) != "-":
        return open_list(lexicon, path, choices, progress)
    if len(data := sys.stdin.buffer.read(LARGEST + 1)) > LARGEST:
        raise InputError(f"Standard input has more than {LARGEST:,} bytes.", "Split it.")
    return read_list(data, "standard input", lexicon.grammar, choices, progress)


def say_titles(found: "WordList") -> None:
    for layout in found.layouts:
        for row in layout.titles[:_PREVIEWED]:
            say(f"{layout.sheet.position(row.line)}: passed over: {row}")
        if len(layout.titles) > _PREVIEWED:
            say(f"{layout.sheet.position()}: passed over {len(layout.titles) - _PREVIEWED:,} more such lines")


def print_preview(found: "WordList") -> None:
    for layout in found.layouts:
        facts = (
            layout.shape,
            f"rows: {len(layout.body):,}",
            found.encoding,
            layout.sheet.separator and f"separator: {layout.sheet.separator}",
            f"header: line {layout.header[-1].line}" if layout.header else "no header",
        )
        print(f"{layout.sheet.position()}: {'; '.join(filter(None, facts))}")
        for place, column in enumerate(layout.columns):
            heading = f' "{layout.headings[place]}"' * bool(layout.headings[place])
            print(f"  column {place + 1}{heading}: {found.headings.label(column)}")
        for row in found.reader(layout).read(layout.body[:_PREVIEWED]):
            forms = " ".join(f"{item.features or 'any'}={item.form}" for item in row.evidence)
            remarks = (row.gloss and f"gloss: {row.gloss}", row.note and f"note: {row.note}")
            fault = row.fault.diagnostics[0].cause if row.fault else ""
            parts = (row.lemma, row.features, forms, *remarks, fault)
            print(f"  line {row.position.line}: {'  '.join(filter(None, parts))}")
