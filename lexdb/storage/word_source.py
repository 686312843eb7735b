"""The transducer's and the guesser's view of the words, read from the indexes as they are needed."""

from collections.abc import Collection, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

from sqlalchemy import Select, bindparam, select

from lexdb.storage.codec import WORD_COLUMNS, word_from
from lexdb.storage.database import Database
from lexdb.storage.tables import lessons, override_forms, tallies, words
from morph.grammar.entries import Word
from morph.transducer.source import Side, rhyme_key

LAST = "\U0010ffff"
"""Sorts after every character of a word, so `prefix + LAST` bounds the keys that begin with `prefix`."""

_WORD = [words.c[name] for name in WORD_COLUMNS]
# A teaching word is one with a pattern. Adding 0 keeps SQLite on the index that gives the order.
_TEACHES = words.c.pattern.is_not(None)
_APPROVED = words.c.draft.op("+")(0) == 0


class _Queries(NamedTuple):
    words: Select[Any]
    first_key: Select[Any]


@cache
def _queries(side: Side, drafts: bool) -> _Queries:
    table = override_forms if side == "override" else words
    key, age = (table.c.form, table.c.word_id) if side == "override" else (table.c[side], table.c.id)
    found = (
        select(key.label("key"))
        .select_from(table if table is words else table.join(words))
        .where(
            table.c.sublexicon == bindparam("sublexicon"), key.between(bindparam("low"), bindparam("high"))
        )
        .order_by(key, age)
    )
    if not drafts:
        found = found.where(_APPROVED)
    return _Queries(found.add_columns(*_WORD).limit(bindparam("most")), found.limit(1))


class StoredWords:
    """A `WordSource`. Without `drafts` it has the approved words alone."""

    def __init__(self, database: Database, drafts: bool = True) -> None:
        self._run, self._drafts = database.run, drafts

    def sublexicons(self) -> Collection[str]:
        return set(self._run(select(tallies.c.name).where(tallies.c.kind == "sublexicon")).scalars())

    def starting(self, sublexicon: str, side: Side, prefix: str, limit: int) -> Sequence[tuple[str, Word]]:
        return self._between(sublexicon, side, prefix, prefix + LAST, limit)

    def exactly(self, sublexicon: str, side: Side, key: str) -> Sequence[Word]:
        return [word for _, word in self._between(sublexicon, side, key, key, -1)]

    def _between(self, sublexicon: str, side: Side, low: str, high: str, most: int) -> list[tuple[str, Word]]:
        values = {"sublexicon": sublexicon, "low": low, "high": high, "most": most}
        rows = self._run(_queries(side, self._drafts).words, values).all()
        return [(row[0], word_from(row[1:])) for row in rows]

    def following(self, sublexicon: str, side: Side, prefix: str) -> Collection[str]:
        """Hops through the index, with one probe for each symbol however many words there are."""
        query, start, found = _queries(side, self._drafts).first_key, len(prefix), []
        values = {"sublexicon": sublexicon, "low": prefix + "\x01", "high": prefix + LAST}
        while key := self._run(query, values).scalar():
            end = key.index("\x02", start) + 1 if key[start] == "\x01" else start + 1
            found.append(key[start + 1 : end - 1] if end > start + 1 else key[start])
            values["low"] = key[:end] + LAST
        return found


class StoredAnalogies:
    """The `Analogies` of the approved words."""

    def __init__(self, database: Database) -> None:
        self._run = database.run
        key, rhyme = bindparam("key", type_=words.c.lemma.type), words.c.rhyme_key
        self._counts = select(lessons.c.pattern, lessons.c.number).where(lessons.c.context == key)
        near = select(words.c.lemma, words.c.pattern).where(_TEACHES).limit(bindparam("most"))
        self._before = near.where(rhyme < key).order_by(rhyme.desc(), words.c.id.desc())
        self._after = near.where(rhyme >= key).order_by(rhyme, words.c.id)
        oldest_first = select(*_WORD).order_by(words.c.id)
        self._named = oldest_first.where(rhyme == key, words.c.lemma == bindparam("lemma"), _APPROVED)
        self._example = oldest_first.where(words.c.pattern == key).limit(1)

    def counts(self, context: str) -> Mapping[str, int]:
        return {row[0]: row[1] for row in self._run(self._counts, {"key": context}).all()}

    def neighbours(self, lemma: str, limit: int) -> Sequence[tuple[str, str]]:
        values = {"key": rhyme_key(lemma), "most": limit}
        rows = [*reversed(self._run(self._before, values).all()), *self._run(self._after, values).all()]
        return [(row[0], row[1]) for row in rows]

    def named(self, lemma: str) -> Sequence[Word]:
        return [word_from(row) for row in self._run(self._named, {"key": rhyme_key(lemma), "lemma": lemma})]

    def example(self, pattern: str) -> Word | None:
        row = self._run(self._example, {"key": pattern}).first()
        return word_from(row) if row else None
