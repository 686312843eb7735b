"""What the commands that read running text share."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from lexdb.cli._shell import say
from morph.diagnostics import Diagnostic, warning
from morph.progress import Progress
from morph.text.files import Text
from morph.text.lookup import Lookup
from morph.text.sentences import read_sentences
from morph.text.tokens import Sentence


def add_encoding(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--encoding", help="such as cp1250; by default it is worked out from the text")


def sentences_of(path: Path, encoding: str | None, lookup: Lookup, progress: Progress) -> Iterator[Sentence]:
    """`-` is standard input."""
    text = (
        Text("standard input", encoding=encoding, piped=True) if str(path) == "-" else Text.of(path, encoding)
    )
    yield from read_sentences(text, lookup, progress)
    if not encoding and not (text.encoding or "").startswith("utf"):
        say(f"{text.name} was read as {text.encoding}. If letters look wrong, give --encoding.")


def limit_warnings(lookup: Lookup) -> list[Diagnostic]:
    return [
        warning(
            f'"{word}" has too many analyses to list, and counts as unknown.',
            "Look for a loop in the lexicon.",
        )
        for word in sorted(lookup.beyond_limits)
    ]
