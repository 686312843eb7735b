"""Text files as people save them: decoding without silent guesses, and writing without half-written files."""

import codecs
import errno
import glob
import os
import re
import shutil
import time
import unicodedata
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from morph.diagnostics import InputError, Position

LARGEST = 200_000_000

# UTF-32 first, since its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_CODE_PAGES = (
    *("cp1252", "cp1250", "cp1257", "cp1254", "cp1251", "iso8859-15", "iso8859-2", "iso8859-13", "iso8859-4"),
    *("koi8-r", "mac-roman", "mac-latin2", "cp850", "cp852", "cp775"),
)
_PUNCTUATION = "\u00a0–—‘’‚“”„…«»°§·€"
_SECONDS_UNTIL_LEFT = 600
_ASCII = bytes(range(128))
_SAVE_AGAIN = "Save the file as UTF-8, or name its encoding."


class Decoded(NamedTuple):
    """`bom` is the byte-order mark that the file began with, or no bytes. It is not part of `text`."""

    text: str
    encoding: str
    bom: bytes

    def encode(self, text: str) -> bytes:
        """Other text, saved as this file was."""
        return self.bom + text.encode(self.encoding)


def decode(data: bytes, name: str, encoding: str | None = None, letters: str = "") -> Decoded:
    """Reads Unicode in any form, or the one code page that turns every byte into one of `letters`.

    A byte-order mark outranks `encoding`. Where the bytes leave doubt, raises `InputError`.
    """
    bom, marked = next(((bom, marked) for bom, marked in _MARKS if data.startswith(bom)), (b"", None))
    data = data[len(bom) :]
    known = marked or (encoding and _codec(encoding, name)) or _wide_encoding(data)
    try:
        decoded = Decoded(data.decode(known or "utf-8"), known or "utf-8", bom)
    except UnicodeError as error:
        start = getattr(error, "start", 0)
        place = Position(name, data[:start].decode(known or "utf-8", "replace").count("\n") + 1)
        if known:
            raise InputError(f"This line is not valid {known}.", _SAVE_AGAIN, place) from None
        _refuse_binary(data.decode("latin-1"), name)
        if not data[:start].isascii() or _has_utf8_lines(data):
            raise InputError(
                "The file mixes UTF-8 with another encoding.", "Retype this line.", place
            ) from None
        page = _code_page(data, letters, start, place)
        decoded = Decoded(data.decode(page), page, b"")
    _refuse_binary(decoded.text, name)
    return decoded


def read_bytes(path: str | os.PathLike[str], limit: int = LARGEST) -> bytes:
    """The whole file, or `InputError` if it cannot be read or has more than `limit` bytes."""
    try:
        with open(path, "rb") as stream:
            # A pipe has no size, so the reading is bounded too.
            if os.fstat(stream.fileno()).st_size <= limit and len(data := stream.read(limit + 1)) <= limit:
                return data
    except OSError as error:
        cause = f"The file cannot be read: {error.strerror or error}."
        raise InputError(cause, "Check its name.", Position(str(path))) from None
    raise InputError(f"The file has more than {limit:,} bytes.", "Split it.", Position(str(path)))


def read_text(path: str | os.PathLike[str], encoding: str | None = None, letters: str = "") -> str:
    return decode(read_bytes(path), str(path), encoding, letters).text


def _codec(encoding: str, name: str) -> str:
    try:
        "a".encode(encoding)
    except (LookupError, ValueError):
        remedy = "Use a name such as utf-8, cp1250 or iso8859-15."
        raise InputError(f'There is no encoding "{encoding}".', remedy, Position(name)) from None
    codec = codecs.lookup(encoding).name
    return {"utf-8-sig": "utf-8", "utf-16": "utf-16-le", "utf-32": "utf-32-le"}.get(codec, codec)


def _wide_encoding(data: bytes) -> str | None:
    """UTF-16 without a mark shows in the zero half of each space, line end and Latin letter."""
    head = data[:4096]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if len(data) % 2 or max(even, odd) * 40 <= len(head) or min(even, odd) * 10 > max(even, odd):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _refuse_binary(text: str, name: str) -> None:
    if "\0" in text:
        raise InputError("This is not a text file.", "Save it as plain text in UTF-8.", Position(name))


def _has_utf8_lines(data: bytes) -> bool:
    """Whether many of the lines that are not ASCII are valid UTF-8, as a code page's are only by chance."""
    lines = [line for line in data[:1_000_000].splitlines() if not line.isascii()]
    return 4 * sum("\ufffd" not in line.decode("utf-8", "replace") for line in lines) >= max(len(lines), 1)


def _code_page(data: bytes, letters: str, start: int, place: Position) -> str:
    high = bytes(sorted(set(data.translate(None, _ASCII))))
    letters = unicodedata.normalize("NFC", letters)
    expected = set(letters.lower() + letters.upper() + _PUNCTUATION)
    readings: dict[str, str] = {}
    for page in _CODE_PAGES:
        readings.setdefault(high.decode(page, "replace"), page)
    fitting = {reading: page for reading, page in readings.items() if letters and set(reading) <= expected}
    # A reading that finds letters is better than one that finds only quotation marks.
    most = max((sum(map(str.isalpha, reading)) for reading in fitting), default=0)
    pages = [page for reading, page in fitting.items() if sum(map(str.isalpha, reading)) == most]
    if len(pages) == 1:
        return pages[0]
    near = re.search(rb"[\w\x80-\xff]*[\x80-\xff][\w\x80-\xff]*", data[max(0, start - 20) : start + 20])
    word = near[0] if near else high
    shown: dict[str, str] = {}
    for page in pages or _CODE_PAGES[:5]:
        shown.setdefault(word.decode(page, "replace"), page)
    options = " or ".join(f'"{text}" ({page})' for text, page in shown.items())
    raise InputError(f"The file is not UTF-8, and a word here could be {options}.", _SAVE_AGAIN, place)


def write_file(path: str | os.PathLike[str], data: bytes) -> None:
    """Replaces the file in one step, keeping its permissions. Makes the folders above it."""
    write_files({Path(path): data})


def write_files(files: Mapping[Path, bytes]) -> None:
    """As `write_file`. All are written out before any is replaced, so a full disk leaves all as they were."""
    drafts: dict[Path, tuple[Path, Path]] = {}
    try:
        for path, data in files.items():
            if path.exists() and not path.is_file():
                path.write_bytes(data)  # A pipe or a device cannot be replaced, and a folder is refused.
                continue
            target = Path(os.path.realpath(path))
            target.parent.mkdir(parents=True, exist_ok=True)
            draft = _draft_beside(target)
            drafts[path] = draft, target
            with draft.open("xb") as stream:
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
            if target.exists():
                shutil.copymode(target, draft)
        for path in drafts:
            _replace(*drafts[path])
    except BrokenPipeError:
        raise
    except OSError as error:
        in_the_way = isinstance(error, FileExistsError | NotADirectoryError)
        reason = "a file stands where its folder should be" if in_the_way else error.strerror or error
        cause = f"The file cannot be written: {reason}."
        remedy = "Free some space, or choose" if error.errno == errno.ENOSPC else "Choose"
        raise InputError(cause, f"{remedy} another place.", Position(str(path))) from None
    finally:
        for draft, _ in drafts.values():
            with suppress(OSError):
                draft.unlink()


def _draft_beside(target: Path) -> Path:
    """A new name. Clears away the drafts that a killed process has left."""
    start = f".{target.name[:50]}."
    with suppress(OSError):
        for left in target.parent.glob(f"{glob.escape(start)}{'[0-9a-f]' * 8}.tmp"):
            if time.time() - left.stat().st_mtime > _SECONDS_UNTIL_LEFT:
                left.unlink()
    return target.with_name(f"{start}{os.urandom(4).hex()}.tmp")


def _replace(draft: Path, target: Path) -> None:
    """Windows refuses while any program is reading the file, as a virus scanner does for a moment."""
    for pause in (0.02, 0.1, 0.5):
        with suppress(PermissionError):
            return os.replace(draft, target)
        time.sleep(pause)
    return os.replace(draft, target)
