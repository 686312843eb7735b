"""Between the lexicon's values and its rows."""

import json
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from functools import lru_cache
from typing import Any

from lexdb.records import Source, StoredWord
from lexdb.storage.rows import Row
from morph.diagnostics import Position
from morph.grammar.entries import Entry, Evidence, Override, Word
from morph.symbols import pack, unpack

WORD_COLUMNS = (
    "lemma",
    "analysis",
    "stem",
    "word_class",
    "sublexicon",
    "alternations",
    "overrides",
    "weight",
)

to_json = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode


def moment(seconds: int) -> datetime:
    return datetime.fromtimestamp(seconds, UTC)


@lru_cache(maxsize=4096)
def _names(text: str) -> tuple[str, ...]:
    return tuple(json.loads(text)) if text else ()


def word_from(columns: Sequence[Any]) -> Word:
    """The word in the values of `WORD_COLUMNS`."""
    lemma, analysis, stem, word_class, sublexicon, alternations, overrides, weight = columns
    own = tuple(Override(tuple(cell), *rest) for cell, *rest in json.loads(overrides)) if overrides else ()
    return Word(
        lemma, unpack(analysis), unpack(stem), word_class, sublexicon, _names(alternations), own, weight
    )


def word_in(row: Row) -> Word:
    return word_from([row[name] for name in WORD_COLUMNS])


def word_row(stored: StoredWord, created: int, modified: int) -> Row:
    word = stored.word
    overrides = [(o.cell, o.form, o.usage, o.replaces) for o in word.overrides]
    return {
        "lemma": word.lemma,
        "analysis": pack(word.analysis),
        "stem": pack(word.stem),
        "word_class": word.word_class,
        "sublexicon": word.sublexicon,
        "alternations": to_json(word.alternations) if word.alternations else "",
        "overrides": to_json(overrides) if overrides else "",
        "weight": word.weight,
        "draft": stored.draft,
        "gloss": stored.gloss,
        "note": stored.note,
        "probability": stored.probability,
        "file": stored.position.file,
        "line": stored.position.line,
        "offset": stored.position.column,
        "comment": stored.comment,
        "details": _details_text(stored.details),
        "created": created,
        "modified": modified,
        "evidence": [[e.form, e.features, e.confirmed] for e in dict.fromkeys(stored.evidence)],
    }


def stored_word(word_id: int, row: Row) -> StoredWord:
    return StoredWord(
        word_in(row),
        tuple([Evidence(*part) for part in row["evidence"]]),
        row["draft"],
        row["gloss"],
        row["note"],
        row["probability"],
        Position(row["file"], row["line"], row["offset"]),
        row["comment"],
        _details(row["details"]),
        word_id,
        moment(row["created"]),
        moment(row["modified"]),
    )


def source_row(source: Source) -> Row:
    return {
        "role": source.role,
        "encoding": source.encoding,
        "rank": source.rank,
        "details": _details_text(source.details),
        "data": source.data,
    }


def source_from(name: str, row: Row) -> Source:
    return Source(name, row["data"], row["role"], row["encoding"], row["rank"], _details(row["details"]))


def entry_values(entry: Entry) -> list[Any]:
    place = entry.position
    sides = pack(entry.analysis), pack(entry.lexical)
    return [*sides, entry.continuation, entry.weight, entry.comment, place.file, place.line, place.column]


def entry_from(values: Sequence[Any]) -> Entry:
    analysis, lexical, continuation, weight, comment, *place = values
    return Entry(unpack(analysis), unpack(lexical), continuation, weight, comment, Position(*place))


def _details_text(details: Mapping[str, Any]) -> str:
    return to_json(dict(details)) if details else ""


def _details(text: str) -> Mapping[str, Any]:
    return json.loads(text) if text else {}
