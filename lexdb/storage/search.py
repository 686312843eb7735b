"""Filters and orders of words, as SQL."""

import json
import re
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import compress
from typing import Any

from sqlalchemy import ColumnElement, func, or_, select, tuple_, union_all

from lexdb.records import DRAFTS, EVERY, Order, Totals, WordFilter
from lexdb.storage.codec import WORD_COLUMNS, to_json, word_from
from lexdb.storage.store import Store
from lexdb.storage.tables import rechecks, tallies, words
from lexdb.storage.word_source import IS_APPROVED, LAST
from morph.diagnostics import InputError
from morph.grammar.entries import Word
from morph.symbols import nfc, unpack
from morph.transducer.source import rhyme_key

Conditions = list[ColumnElement[bool]]

# Words that are equal in these are in the order of their ids.
_ORDERS: dict[Order, tuple[ColumnElement[Any], ...]] = {
    "alphabet": (words.c.sort_key,),
    "rhyme": (words.c.rhyme_key,),
    "age": (),
    "newest": (),
    "doubt": (words.c.probability,),
}
_PROBES = 50
_SECONDS_FOR_PROBES = 0.05


class Search:
    def __init__(self, store: Store) -> None:
        self._store, self._run = store, store.database.run
        self._matched: tuple[object, str] = None, "[]"
        self._lemmas: tuple[object, list[int], list[str]] = None, [], []
        store.database.driver.create_function("fold", 1, str.casefold, deterministic=True)

    def find(self, wanted: WordFilter, order: Order, limit: int | None, offset: int) -> list[int]:
        keys = _ORDERS[order]
        query = union_all(*(select(words.c.id, *keys).where(*part) for part in self._parts(wanted)))
        columns = query.selected_columns
        ordered = query.order_by(*list(columns)[1:], columns.id.desc() if order == "newest" else columns.id)
        return list(self._run(ordered.limit(limit).offset(offset)).scalars().all())

    def count(self, wanted: WordFilter) -> int:
        if wanted in (EVERY, DRAFTS):
            return self.tally("total").get("words" if wanted == EVERY else "drafts", 0)
        return self._count(self._parts(wanted))

    def _count(self, parts: Iterable[Conditions], *more: ColumnElement[bool]) -> int:
        query = select(func.count()).select_from(words).where(*more)
        return sum(self._run(query.where(*part)).scalar_one() for part in parts)

    def row_of(self, word_id: int, wanted: WordFilter) -> int | None:
        parts, this = self._parts(wanted), words.c.id == word_id
        if not self._count(parts, this):
            return None
        key = self._run(select(words.c.sort_key).where(this)).scalar()
        return self._count(parts, tuple_(words.c.sort_key, words.c.id) < (key, word_id))

    def named(self, lemma: str) -> list[int]:
        query = select(words.c.id).where(words.c.rhyme_key == rhyme_key(lemma), words.c.lemma == lemma)
        return list(self._run(query.order_by(words.c.id)).scalars())

    def ids_of(self, found: Iterable[Word]) -> list[int]:
        query = select(words.c.id, *(words.c[name] for name in WORD_COLUMNS)).order_by(words.c.id)
        return [
            row[0]
            for word in dict.fromkeys(found)
            for row in self._run(query.where(words.c.rhyme_key == rhyme_key(word.lemma))).all()
            if word_from(row[1:]) == word
        ]

    def tally(self, kind: str) -> dict[str, int]:
        rows = self._run(select(tallies.c.name, tallies.c.number).where(tallies.c.kind == kind))
        return {row[0]: row[1] for row in rows}

    def totals(self) -> Totals:
        total = self.tally("total")
        waiting = (select(func.count()).where(rechecks.c.broken == broken) for broken in (False, True))
        counts = (total.get(name, 0) for name in ("words", "drafts", "confirmed"))
        return Totals(*counts, *(self._run(query).scalar_one() for query in waiting))

    def _parts(self, wanted: WordFilter) -> list[Conditions]:
        """A word meets the conditions of one part at most. An OR would have SQLite sort every match."""
        common, text = list(self._conditions(wanted)), nfc(wanted.text.strip())
        return [[one, *common] for one in self._text(text)] if text else [common]

    def _conditions(self, wanted: WordFilter) -> Iterator[ColumnElement[bool]]:
        c = words.c
        if ending := rhyme_key(nfc(wanted.ending.strip()).lstrip("-")):
            yield c.rhyme_key.between(ending, ending + LAST)
        if wanted.pattern:
            yield self._pattern(nfc(wanted.pattern))
        for column, name in (
            (c.word_class, wanted.word_class),
            (c.sublexicon, wanted.sublexicon),
            (c.file, wanted.file),
        ):
            if name:
                yield column == name
        if wanted.alternation:
            yield func.instr(c.alternations, to_json(wanted.alternation)) > 0
        if wanted.features.strip():
            features = self._store.live.grammar.features
            asked = features.parse(wanted.features)
            yield c.tags.in_([tags for tags in self.tally("tags") if asked <= features.bundle(unpack(tags))])
        if remark := nfc(wanted.remark.strip()).casefold():
            yield or_(*((x != "") & (func.instr(func.fold(x), remark) > 0) for x in (c.gloss, c.note)))
        if wanted.draft is not None:
            yield c.draft == 1 if wanted.draft else IS_APPROVED
        if wanted.overridden is not None:
            yield c.overrides != "" if wanted.overridden else c.overrides == ""
        if wanted.min_probability is not None:
            yield c.probability >= wanted.min_probability
        if wanted.since:
            yield c.modified >= int(wanted.since.timestamp())
        if wanted.until:
            yield c.modified <= int(wanted.until.timestamp())

    def _text(self, text: str) -> Conditions:
        live = self._store.live
        start = live.sort_key(text).partition("\t")[0]
        spellings = dict.fromkeys((text, text.lower(), text.capitalize()))
        inflected = self.ids_of(word for form in spellings for word in live.transducer.words_with(form))
        begins = words.c.sort_key.between(start, start + LAST)
        return [begins, words.c.id.in_(inflected) & ~begins] if inflected else [begins]

    def _pattern(self, pattern: str) -> ColumnElement[bool]:
        """The lemmas are read once for all patterns, and one search serves the count and every page."""
        database = self._store.database
        state = database.driver.total_changes, database.pragma("data_version")
        if state != self._lemmas[0]:
            both = self._run(select(*(func.json_group_array(words.c[n]) for n in ("id", "lemma")))).one()
            self._lemmas = state, json.loads(both[0]), json.loads(both[1])
        if (pattern, state) != self._matched[0]:
            try:
                search = re.compile(pattern).search
            except (re.error, RecursionError, OverflowError) as error:
                remedy = "Put a backslash before a character that is meant as itself."
                raise InputError(f'"{pattern}" is not a regular expression: {error}.', remedy) from None
            _, ids, lemmas = self._lemmas
            _refuse_if_slow(pattern, search, lemmas)
            self._matched = (pattern, state), to_json(list(compress(ids, map(search, lemmas))))
        return words.c.id.in_(select(func.json_each(self._matched[1]).table_valued("value").c.value))


def _refuse_if_slow(pattern: str, search: Callable[[str], object], lemmas: Sequence[str]) -> None:
    """A match cannot be stopped, and `(.+)+x` doubles its time with each letter. So feel the way forward."""
    some = [max(lemmas, key=len, default=""), *lemmas[:: len(lemmas) // _PROBES + 1]]
    for length in range(1, len(some[0]) + 1):
        start = time.thread_time()
        for lemma in (some := [lemma for lemma in some if len(lemma) >= length]):
            search(lemma[:length])
            if time.thread_time() - start > _SECONDS_FOR_PROBES:
                remedy = "Avoid a repeat inside a repeat, as in (a+)+."
                raise InputError(f'Searching for "{pattern}" would take too long.', remedy)
