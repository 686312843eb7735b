"""Reads a text of any size, in any common encoding, a piece at a time."""

import codecs
import io
import shutil
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO

from morph.diagnostics import InputError, Position
from morph.progress import Progress, quiet
from morph.textfiles import decode

PIECE = 65_536
"""A line longer than this comes in several pieces."""

_SAMPLE = 1_000_000
_ASCII = bytes(range(128))


@dataclass
class Text:
    """A file, standard input if it is `piped`, or else pasted `content`. Reading sets `encoding`."""

    name: str
    path: Path | None = None
    content: str = field(default="", repr=False)
    encoding: str | None = None
    piped: bool = False

    @classmethod
    def of(cls, path: Path, encoding: str | None = None) -> "Text":
        return cls(str(path), path, encoding=encoding)

    def lines(self, letters: str = "", progress: Progress = quiet) -> Iterator[str]:
        """The lines with their ends. The language's `letters` tell one code page from another."""
        try:
            with ExitStack() as stack:
                if self.path or self.piped:
                    file: IO[bytes] = (
                        stack.enter_context(self.path.open("rb")) if self.path else sys.stdin.buffer
                    )
                    if self.piped or not file.seekable():
                        pipe, file = file, stack.enter_context(tempfile.TemporaryFile())
                        shutil.copyfileobj(pipe, file)
                    self.encoding = _encoding(file, self.name, self.encoding, letters, progress)
                else:
                    file, self.encoding = io.BytesIO(self.content.encode("utf-8", "replace")), "utf-8"
                yield from self._read(file, progress)
        except OSError as error:
            cause = f"The text cannot be read: {error.strerror or error}."
            raise InputError(cause, "Check the path.", Position(self.name)) from None

    def _read(self, file: IO[bytes], progress: Progress) -> Iterator[str]:
        size = file.seek(0, io.SEEK_END)
        file.seek(0)
        reader = io.TextIOWrapper(file, self.encoding, errors="strict", newline=None)
        line, unreported = 1, PIECE
        try:
            while piece := reader.readline(PIECE):
                if "\0" in piece:
                    raise InputError(
                        "This is not a text file.", "Save it as plain text.", Position(self.name, line)
                    )
                unreported += len(piece)
                if unreported > PIECE // 16:
                    progress("Reading the text, in kB", file.tell() // 1000, size // 1000)
                    unreported = 0
                line += piece.endswith("\n")
                yield piece.replace("\ufeff", "")
        except UnicodeError:
            cause = f"Here or a little further on, the text is not valid {self.encoding}."
            raise InputError(
                cause, "Save it as UTF-8, or name its encoding.", Position(self.name, line)
            ) from None


def _encoding(file: IO[bytes], name: str, given: str | None, letters: str, progress: Progress) -> str:
    file.seek(0)
    head = file.read(4096)
    if head.startswith((b"PK\x03\x04", b"%PDF-", b"{\\rtf", b"\x1f\x8b", b"\xd0\xcf\x11\xe0")):
        raise InputError(
            "This is a document or an archive.", "Save or unpack it as plain text.", Position(name)
        )
    for mark in (
        codecs.BOM_UTF32_LE,
        codecs.BOM_UTF32_BE,
        codecs.BOM_UTF8,
        codecs.BOM_UTF16_LE,
        codecs.BOM_UTF16_BE,
    ):
        if head.startswith(mark):
            return decode(mark, name).encoding
    if given:
        return decode(b"", name, given).encoding
    if b"\0" in head:
        # Masked, so that a character cut in two at the end of the head does no harm.
        return decode(bytes(byte and 32 for byte in head), name).encoding
    file.seek(0)
    sample, lines = bytearray(), 0
    checker, valid = codecs.getincrementaldecoder("utf-8")(), True
    first = 0
    while (chunk := file.read(_SAMPLE) + file.readline(PIECE)) and (valid or len(sample) < 2 * _SAMPLE):
        progress("Checking the encoding", 0, 0)
        try:
            checker.decode(chunk)
        except UnicodeDecodeError as error:
            first = first or lines + chunk.count(b"\n", 0, error.start) + 1
            valid = False
            checker.reset()
        if not chunk.isascii() and (not valid or len(sample) < _SAMPLE):
            sample += chunk
        lines += chunk.count(b"\n")
    if valid and not checker.getstate()[0]:
        return "utf-8"
    return _code_page(bytes(sample), Position(name, first or lines + 1), letters)


def _code_page(sample: bytes, place: Position, letters: str) -> str:
    """Running text has foreign names, so the page need only fit the commoner of the bytes."""
    counts = Counter(sample.translate(None, _ASCII))
    rarest = [byte for byte, _ in reversed(counts.most_common())]
    errors = []
    for dropped in range(len(rarest)):
        if sum(counts[byte] for byte in rarest[:dropped]) * 4 > counts.total():
            break
        try:
            found = decode(
                sample.translate(None, bytes(rarest[:dropped])), place.file, letters=letters
            ).encoding
        except InputError as error:
            errors.append(error.diagnostics[0])
            if "mixes" in errors[0].cause:
                break
        else:
            return found
    raise InputError(errors[0].cause, errors[0].remedy, place)
