"""The table of one word, from which a class is made. Its features may be new to the grammar."""

from pathlib import Path

from lexdb.lexicon import Lexicon
from morph.diagnostics import InputError
from morph.textfiles import read_text
from morph.wordlists.tables import TableRow, read_table


def read_rows(lexicon: Lexicon, path: Path, encoding: str | None = None) -> list[TableRow | InputError]:
    return list(read_table(read_text(path, encoding, "".join(lexicon.grammar.language.letters)), str(path)))
