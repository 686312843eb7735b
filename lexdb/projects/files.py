"""A project's files on disk: their names in the lexicon, and what the lexicon last saw of them."""

import hashlib
import os
import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from lexdb.lexicon import Lexicon
from lexdb.records import Role, Source
from morph.diagnostics import InputError, Position
from morph.grammar.entries import Word
from morph.textfiles import decode, read_bytes

ROLES: dict[str, Role] = {".lexc": "lexc", ".twolc": "rules", ".twol": "rules", ".cg3": "cg"}

FOLDER = "project/folder"
"""The setting that names the folder of the last import."""
READ = "read"
"""The key, in the details of a source, of the digest of the file that it was read from."""
WRITTEN = "project/written"
"""The memo of the digest of each file that an export wrote, by its path."""
EXPORTED = "project/exported"
"""The memo of the added and edited words and glosses that were exported, by folder."""

ROOT_HEADING = re.compile(r"^[^!\r\n]*?(?:LEXICON|Lexicon)[ \t]+Root(?![^\s!])", re.MULTILINE)


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def word_digest(word: Word) -> str:
    return digest(repr(word).encode())[:16]


def gloss_digest(word: Word, gloss: str) -> str:
    return digest(repr((word.lemma, gloss)).encode())[:16]


def project_sources(lexicon: Lexicon) -> list[Source]:
    """The files that the project consists of, in order."""
    return [s for s in lexicon.sources("lexc", "rules", "cg") if s.role != "cg" or READ in s.details]


def encoded(source: Source, text: str) -> bytes:
    """Other text, saved as the source was."""
    if text == source.text:
        return source.data
    mark = "\ufeff" * source.data.decode(source.encoding).startswith("\ufeff")
    try:
        return (mark + text).encode(source.encoding)
    except UnicodeEncodeError as error:
        cause = f'The text has "{error.object[error.start]}", which {source.encoding} cannot hold.'
        raise InputError(
            cause, "Save the file as UTF-8 and import it again.", Position(source.name)
        ) from None


def marks_apart(sources: Iterable[Source]) -> str:
    """The combining accents that the rules treat as symbols, and that must not merge with their letters."""
    rules = "".join(source.text for source in sources if source.role == "rules")
    found = re.findall(r"(?<![^\s:%\[(|])[^\x00-\u02ff\w]", re.sub(r'(?<!%)(!.*|"[^"\n]*")', "", rules))
    return "".join(sorted(set(filter(unicodedata.combining, found))))


def read_files(
    paths: Sequence[Path], known: Sequence[Source], last_folder: str | None, encoding: str | None
) -> tuple[Path, list[Source]]:
    """The project's folder and all its sources, once these files have joined or replaced the known ones."""
    paths = [Path(os.path.abspath(path)) for path in paths]
    for number, path in enumerate(paths):
        if path.suffix.lower() not in ROLES:
            remedy = f"Give files that end in {', '.join(ROLES)}. Import word lists in a step of their own."
            raise InputError("This is not a file of a lexc project.", remedy, Position(str(path)))
        if path in paths[:number]:
            raise InputError("This file is named twice.", "Name it once.", Position(str(path)))
    folder = _folder(paths, [source.name for source in known], last_folder)
    encodings = {source.name: source.encoding for source in known}
    given = []
    for path in paths:
        name = path.relative_to(folder).as_posix()
        given.append(_read(path, name, encoding or encodings.get(name)))
    if len(rules := [source.name for source in given if source.role == "rules"]) > 1:
        raise InputError(f"There are two rule files, {rules[0]} and {rules[1]}.", "Give one.")
    sources = _joined(known, given)
    if not any(source.role == "lexc" for source in sources):
        raise InputError("There is no .lexc file among these.", "Give the lexicon with its rules.")
    return folder, [replace(source, rank=rank) for rank, source in enumerate(sources)]


def _folder(paths: Sequence[Path], names: Sequence[str], last: str | None) -> Path:
    """The folder under which known files keep their names, or else the one that holds them all."""
    try:
        common = Path(os.path.commonpath([path.parent for path in paths]))
    except ValueError:
        raise InputError("The files are on different drives.", "Put them under one folder.") from None

    def fit(folder: Path) -> tuple[int, bool]:
        return sum(path.relative_to(folder).as_posix() in names for path in paths), str(folder) == last

    return max([common, *common.parents], key=fit)


def _read(path: Path, name: str, encoding: str | None) -> Source:
    data = read_bytes(path)
    try:
        found = decode(data, name).encoding
    except InputError:
        if not encoding:
            raise
        found = decode(data, name, encoding).encoding
    return Source(name, data, ROLES[path.suffix.lower()], found, details={READ: digest(data)})


def _joined(known: Sequence[Source], given: Sequence[Source]) -> list[Source]:
    """Lexc files that include the root are the whole lexicon, unless the root's own file comes alone."""
    lexc = [source for source in given if source.role == "lexc"]
    alone = len(lexc) == 1 and any(source.name == lexc[0].name for source in known)
    replaced: set[str] = {source.role for source in given if source.role == "rules"}
    if not alone and any(ROOT_HEADING.search(source.text) for source in lexc):
        replaced.add("lexc")
    kept = {source.name: source for source in known if source.role not in replaced}
    return list((kept | {source.name: source for source in given}).values())
