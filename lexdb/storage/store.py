"""The tables of one open file, and the grammar that they hold."""

import json
from typing import Any

from sqlalchemy import select

from lexdb.errors import UNREADABLE
from lexdb.live import Live
from lexdb.records import Role, Source
from lexdb.storage import tables
from lexdb.storage.codec import entry_from, source_from
from lexdb.storage.database import Database
from lexdb.storage.memos import Cache, Memos
from lexdb.storage.rows import Rows
from lexdb.storage.soundness import sources_are_text
from lexdb.storage.word_rows import WordRows
from lexdb.storage.word_source import LAST, StoredAnalogies, StoredWords
from morph.diagnostics import InputError
from morph.grammar.grammar import Grammar
from morph.progress import Progress, quiet
from morph.twolc import compile_rules

CONFLICTS = "grammar/conflicts"
SYMBOLS = "grammar/symbols"
"""The root and the multicharacter symbols of an imported project. A pack has no such setting."""


class Store:
    def __init__(self, database: Database) -> None:
        self.database = database
        self.progress: Progress = quiet
        self.live = Live(self._load_grammar, StoredWords(database), StoredAnalogies(database))
        self.memos, self.cache = Memos(database), Cache(database)
        self.settings = Rows(database, tables.settings)
        self.sources = Rows(database, tables.sources)
        self.sublexicons = Rows(database, tables.sublexicons, tables.entries)
        self.words = WordRows(database, self.live)

    def setting(self, key: str, default: Any = None) -> Any:
        row = self.settings.read([key]).get(key)
        return json.loads(row["value"]) if row else default

    def settings_under(self, prefix: str) -> dict[str, Any]:
        key = tables.settings.c.key
        rows = self.database.run(
            select(tables.settings).where(key.between(prefix, prefix + LAST)).order_by(key)
        )
        return {name.removeprefix(prefix): json.loads(value) for name, value in rows}

    def sources_with(self, *roles: Role) -> list[Source]:
        table = tables.sources
        query = select(table).order_by(table.c.rank, table.c.name)
        rows = self.database.run(query.where(table.c.role.in_(roles)) if roles else query)
        return [source_from(row["name"], dict(row)) for row in rows.mappings()]

    def _load_grammar(self) -> Grammar:
        try:
            with self.database.reading():
                symbols = self.setting(SYMBOLS)
                grammar = self._load_project(symbols) if symbols else self._load_pack()
        except (InputError, *UNREADABLE):
            if not sources_are_text(self.database.driver):
                self.database.verify()
            raise
        self.cache.save()
        return grammar

    def _load_pack(self) -> Grammar:
        texts = {source.name: source.text for source in self.sources_with("lexc", "rules", "language")}
        if not texts:
            return Grammar()
        from morph.packs.folder import build_grammar

        return build_grammar(texts, self.cache, self.setting(CONFLICTS, "strict"))

    def _load_project(self, symbols: dict[str, Any]) -> Grammar:
        from morph.packs.description import read_language

        rows = sorted(
            self.sublexicons.read(self.sublexicons.keys()).items(), key=lambda item: item[1]["rank"]
        )
        sublexicons = {name: tuple(map(entry_from, row["entries"])) for name, row in rows}
        text, name = next(((s.text, s.name) for s in self.sources_with("rules")), ("", "rules.twolc"))
        rules = compile_rules(text, name, self.setting(CONFLICTS, "strict"), self.cache, self.progress)
        language = read_language(*([s.text for s in self.sources_with("language")] or ["imported = true"]))
        return Grammar(sublexicons, tuple(symbols["multichar"]), rules, language, symbols["root"])
