"""The transducer's and the guesser's view of the words, read from the indexes as they are needed."""

from collections.abc import Collection, Mapping, Sequence
from functools import cache, cached_property
from typing import Any

from sqlalchemy import Select, bindparam, select

from lexdb.storage.codec import WORD_COLUMNS, word_from
from lexdb.storage.database import Database, Query
from lexdb.storage.tables import lessons, override_forms, tallies, words
from morph.grammar.entries import Word
from morph.transducer.source import Side, rhyme_key

LAST = "\U0010ffff"
"""Sorts after every character of a word, so `prefix + LAST` bounds the keys that begin with `prefix`."""

IS_APPROVED = words.c.draft.op("+")(0) == 0
"""Nearly every word is approved. Adding 0 keeps SQLite from seeking such words by their index."""

_WORD = [words.c[name] for name in WORD_COLUMNS]


class StoredWords:
    """A `WordSource`. Without `drafts` it has the approved words alone."""

    def __init__(self, database: Database, drafts: bool = True) -> None:
        self._database, self._drafts = database, drafts
        self._query = cache(self._prepare)

    def _prepare(self, side: Side, keys_only: bool = False) -> Query:
        table = override_forms if side == "override" else words
        key, age = (table.c.form, table.c.word_id) if side == "override" else (table.c[side], table.c.id)
        query = (
            select(key.label("key"), *([] if keys_only else _WORD))
            .select_from(table if table is words else table.join(words))
            .where(table.c.sublexicon == bindparam("name"), key.between(bindparam("low"), bindparam("high")))
            .order_by(key, age)
            .limit(bindparam("most"))
        )
        return self._database.prepare(query if self._drafts else query.where(IS_APPROVED))

    def sublexicons(self) -> Collection[str]:
        return set(self._database.run(select(tallies.c.name).where(tallies.c.kind == "sublexicon")).scalars())

    def starting(self, sublexicon: str, side: Side, prefix: str, limit: int) -> Sequence[tuple[str, Word]]:
        rows = self._query(side)(name=sublexicon, low=prefix, high=prefix + LAST, most=limit)
        return [(row[0], word_from(row[1:])) for row in rows]

    def exactly(self, sublexicon: str, side: Side, key: str) -> Sequence[Word]:
        return [word_from(row[1:]) for row in self._query(side)(name=sublexicon, low=key, high=key, most=-1)]

    def following(self, sublexicon: str, side: Side, prefix: str) -> Collection[str]:
        """Hops through the index, with one probe for each symbol however many words there are."""
        probe, start, low, found = self._query(side, keys_only=True), len(prefix), prefix + "\x01", []
        while rows := probe(name=sublexicon, low=low, high=prefix + LAST, most=1):
            key = rows[0][0]
            end = key.index("\x02", start) + 1 if key[start] == "\x01" else start + 1
            found.append(key[start + 1 : end - 1] if end > start + 1 else key[start])
            low = key[:end] + LAST
        return found


class StoredAnalogies:
    """The `Analogies` of the approved words, which are those that have a pattern."""

    def __init__(self, database: Database) -> None:
        self._database = database

    @cached_property
    def _queries(self) -> dict[str, Query]:
        key, rhyme = bindparam("key", type_=words.c.lemma.type), words.c.rhyme_key
        near = select(words.c.lemma, words.c.pattern).where(IS_APPROVED).limit(bindparam("most"))
        oldest_first = select(*_WORD).order_by(words.c.id)
        queries: dict[str, Select[Any]] = {
            "counts": select(lessons.c.pattern, lessons.c.number).where(lessons.c.context == key),
            "before": near.where(rhyme < key).order_by(rhyme.desc(), words.c.id.desc()),
            "after": near.where(rhyme >= key).order_by(rhyme, words.c.id),
            "named": oldest_first.where(rhyme == key, words.c.lemma == bindparam("lemma"), IS_APPROVED),
            "example": oldest_first.where(words.c.pattern == key).limit(1),
        }
        return {name: self._database.prepare(query) for name, query in queries.items()}

    def counts(self, context: str) -> Mapping[str, int]:
        return dict(self._queries["counts"](key=context))

    def neighbours(self, lemma: str, limit: int) -> Sequence[tuple[str, str]]:
        before, after = (
            self._queries[side](key=rhyme_key(lemma), most=limit) for side in ("before", "after")
        )
        return before[::-1] + after

    def named(self, lemma: str) -> Sequence[Word]:
        return list(map(word_from, self._queries["named"](key=rhyme_key(lemma), lemma=lemma)))

    def example(self, pattern: str) -> Word | None:
        return next(map(word_from, self._queries["example"](key=pattern)), None)
