"""What every command needs: exit statuses, messages, progress, input and the lexicon argument."""

import argparse
import codecs
import io
import json
import os
import sys
import time
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, TextIO

from morph.diagnostics import Diagnostic, InputError, Position

if TYPE_CHECKING:
    from lexdb.lexicon import Lexicon

DONE, FINDINGS, FAILED = 0, 1, 2

LONGEST_LINE = 1_000_000


def add_lexicon(parser: argparse.ArgumentParser) -> None:
    """Adds the FILE argument that `open_lexicon` opens."""
    parser.add_argument("file", metavar="FILE", type=Path, help="the lexicon")


def open_lexicon(args: argparse.Namespace) -> "Lexicon":
    from lexdb.lexicon import Lexicon

    lexicon = args.opened = Lexicon.open(args.file)
    lexicon.when_waiting(say)
    return lexicon


def has_changed(args: argparse.Namespace) -> bool:
    """Whether the command has committed a change to the lexicon that `open_lexicon` gave it."""
    return "opened" in args and bool(args.opened.has_written)


def positive(text: str) -> int:
    """An argument type."""
    if not text.isdecimal() or not 0 < int(text) < 2**63:
        raise argparse.ArgumentTypeError(f'"{text}" is not a whole number above 0')
    return int(text)


def say(message: object) -> None:
    """Writes a message to standard error. If nobody can hear it, the work and its status stay the same."""
    try:
        print(message, file=sys.stderr, flush=True)
    except OSError:
        give_up(sys.stderr)


def give_up(stream: TextIO) -> None:
    """Drops a stream's output. Python flushes it once more at exit, and would fail there."""
    with open(os.devnull, "wb") as nowhere:
        os.dup2(nowhere.fileno(), stream.fileno())


def report(diagnostics: Iterable[Diagnostic]) -> int:
    """Says each diagnostic, and returns the status for them."""
    status = DONE
    for diagnostic in diagnostics:
        say(diagnostic)
        status = FINDINGS
    return status


def print_json(value: object) -> None:
    print(json.dumps(value, ensure_ascii=False))


def input_lines() -> Iterator[str]:
    """The lines of standard input as they come, without their ends. It is UTF-8, or UTF-16 with its mark."""
    stream = sys.stdin
    if isinstance(stream, io.TextIOWrapper):
        start = stream.buffer.peek(2)[:2] if isinstance(stream.buffer, io.BufferedReader) else b""
        wide = start in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
        stream.reconfigure(encoding="utf-16" if wide else "utf-8-sig", errors="replace", newline=None)
    for number, line in enumerate(iter(lambda: stream.readline(LONGEST_LINE + 1), ""), 1):
        place = Position("standard input", number)
        if len(line) > LONGEST_LINE:
            raise InputError(
                f"The line has over {LONGEST_LINE:,} characters.", "Give one item a line.", place
            )
        if "\ufffd" in line or "\0" in line:
            raise InputError("The line is not in UTF-8.", "Convert the input to UTF-8.", place)
        yield line.removesuffix("\n")


class ProgressLine:
    """A `Progress` on standard error: one line rewritten on a terminal, and a line now and then in a log.

    Work that takes under a second shows nothing. Use it in a `with` block, which clears the line.
    """

    def __init__(self) -> None:
        self._terminal = sys.stderr.isatty()
        self._due = time.monotonic() + 1
        self._width = 0

    def __call__(self, step: str, done: int, total: int) -> None:
        if time.monotonic() < self._due:
            return
        self._due = time.monotonic() + (0.1 if self._terminal else 5)
        text = f"{step}: {done:,} of {total:,}" if total else step
        if self._terminal:
            print(f"\r{text:<{self._width}}", end="", file=sys.stderr, flush=True)
            self._width = len(text)
        else:
            say(text)

    def __enter__(self) -> "ProgressLine":
        return self

    def __exit__(self, *exception: object) -> None:
        if self._width:
            print(f"\r{'':<{self._width}}\r", end="", file=sys.stderr, flush=True)
