"""Reads `language.toml`. docs/languages.md gives the format."""

import re
import tomllib
import unicodedata
from dataclasses import fields
from typing import Any, get_args

from morph.diagnostics import InputError, Position
from morph.grammar.entries import Usage
from morph.grammar.language import (
    PLAIN,
    Action,
    Alternation,
    Bundle,
    Language,
    Operation,
    Restriction,
    Section,
    Spelling,
    Tag,
    Tuning,
    WordClass,
    WordType,
)
from morph.packs.toml_table import Table
from morph.symbols import Tokenizer, nfc


def read_language(text: str, *corrections: str, file: str = "language.toml") -> Language:
    """Each correction is merged over what comes before it: tables key by key, other values whole."""
    values: dict[str, Any] = {}
    for part in (text, *corrections):
        _merge(values, _load(part, file))
    return _Reader(Table(values, (), file, corrections[-1] if corrections else text)).language()


def _load(text: str, file: str) -> dict[str, Any]:
    try:
        return tomllib.loads(nfc(text))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        line = re.search(r"line (\d+)", str(error))
        number, remedy = int(line[1]) if line else 0, "Look at the quotes, commas and brackets there."
        written = "".join(text.split("\n")[number - 1 : number]).removesuffix("\r")
        if unseen := re.search("[\u00a0\u202f\u200b“”„‘’\r]", written):
            remedy = (
                f"The line has a {unicodedata.name(unseen[0], 'bare carriage return').lower()}. Retype it."
            )
        raise InputError(f"This is not valid TOML: {error}.", remedy, Position(file, number)) from None


def _merge(values: dict[str, Any], over: dict[str, Any]) -> None:
    for key, value in over.items():
        if isinstance(value, dict) and isinstance(values.get(key), dict):
            _merge(values[key], value)
        else:
            values[key] = value


class _Reader:
    def __init__(self, top: Table) -> None:
        self._top = top
        self._imported = top.flag("imported") or False
        self._tags = {name: self._tag(table) for name, table in top.named("tags")}
        self._known = {feature for tag in self._tags.values() for feature in tag.features}
        self._tokenize = Tokenizer(self._tags)

    def language(self) -> Language:
        top = self._top
        spellings = {name: _spelling(name, table) for name, table in top.named("spellings")}
        alternations = {name: self._alternation(name, table) for name, table in top.named("alternations")}
        if both := sorted(spellings.keys() & alternations.keys()):
            raise top.error(
                both[0], f'"{both[0]}" names a spelling and an alternation.', "Rename one of them."
            )
        steps = {PLAIN, *spellings, *alternations}
        grids, tuning = top.table("layouts"), top.table("guesser")
        layouts = {name: tuple(map(self._section, grids.tables(name))) for name in grids.values}
        classes = {name: _class(name, table, steps) for name, table in top.named("classes")}
        types = {name: self._type(name, table, alternations, layouts) for name, table in top.named("types")}
        for word_type in types.values():
            classes |= {name: WordClass(name) for name in word_type.classes if name not in classes}
        language = Language(
            name=top.text("name"),
            code=top.text("code"),
            imported=self._imported,
            letters=top.names("letters"),
            vowels=top.text("vowels"),
            syllable=top.pattern("syllable"),
            boundary=top.text("boundary"),
            compound_boundary=top.text("compound_boundary"),
            hidden=frozenset(top.names("hidden")),
            outside=frozenset(top.names("outside")),
            tags=self._tags,
            types=types,
            classes=classes,
            alternations=alternations,
            spellings=spellings,
            layouts=layouts,
            tuning=Tuning(**{f.name: tuning.number(f.name, getattr(Tuning, f.name)) for f in fields(Tuning)}),
        )
        top.refuse_unread()
        return language

    def _tag(self, table: Table) -> Tag:
        features = tuple(part.strip() for part in table.text("features").split(";") if part.strip())
        return Tag(
            features, table.text("label"), table.text("short"), _usage(table), bool(table.flag("outside"))
        )

    def _features(self, table: Table, key: str, text: str) -> tuple[str, ...]:
        parts = [part for part in re.split(r"[;\s]+", text) if part]
        if self._imported:
            return tuple(tag for part in parts for tag in self._imported_tags(part))
        for part in parts:
            if part not in self._known:
                raise table.unknown(key, "feature", part, self._known)
        return tuple(parts)

    def _imported_tags(self, text: str) -> tuple[str, ...]:
        tokens = self._tokenize(text)
        if all(token in self._tags for token in tokens):
            return tokens
        return tuple(re.findall(r"<[^>]*>|\+?[^+<]+\+?$|\+?[^+<]+", text))

    def _bundles(self, table: Table, key: str) -> tuple[Bundle, ...]:
        return tuple(frozenset(self._features(table, key, text)) for text in table.texts(key))

    def _type(
        self, name: str, table: Table, alternations: dict[str, Alternation], layouts: dict[str, Any]
    ) -> WordType:
        written = table.text("tags")
        tags = self._features(table, "tags", written) if self._imported else self._tokenize(written)
        if not self._imported and any(tag not in self._tags for tag in tags):
            raise table.error("tags", f'"{written}" is not made of known tags.', "List each under [tags].")
        for alternation in table.names("alternations"):
            if alternation not in alternations:
                raise table.unknown("alternations", "alternation", alternation, alternations)
        if (layout := table.text("layout")) and layout not in layouts:
            raise table.unknown("layout", "layout", layout, layouts)
        return WordType(
            name=name,
            label=table.text("label") or name,
            tags=tags,
            sublexicon=table.text("sublexicon", needed=True),
            classes=table.names("classes"),
            alternations=table.names("alternations"),
            base=self._bundles(table, "base"),
            comparative=self._bundles(table, "comparative"),
            layout=layout,
            closed=bool(table.flag("closed")),
        )

    def _alternation(self, name: str, table: Table) -> Alternation:
        operations = tuple(map(self._operation, table.tables("operations")))
        return Alternation(name, table.text("label"), operations, _restriction(table))

    def _operation(self, table: Table) -> Operation:
        action: Any = table.text("do", needed=True)
        if action not in get_args(Action):
            raise table.unknown("do", "operation", action, get_args(Action))
        pattern = table.pattern("pattern")
        return Operation(
            action=action,
            cells=self._bundles(table, "cells"),
            except_cells=self._bundles(table, "except"),
            empty=table.flag("empty"),
            pattern=pattern,
            text=table.template("text", pattern if action in ("replace", "add") else None),
            source=frozenset(self._features(table, "from", table.text("from", needed=action == "copy"))),
            usage=_usage(table),
            first=bool(table.flag("first")),
            tags=table.text("tags"),
            continuation=table.text("continuation"),
        )

    def _section(self, table: Table) -> Section:
        rows, columns = (
            tuple(self._features(table, key, text) for text in table.texts(key))
            for key in ("rows", "columns")
        )
        features = frozenset(self._features(table, "features", table.text("features")))
        return Section(table.text("title"), features, rows or ((),), columns)


def _usage(table: Table) -> Usage:
    usages: dict[str, Usage] = {"": None, "preferred": None, "rare": "rare", "nonstandard": "nonstandard"}
    if (usage := table.text("usage")) not in usages:
        raise table.unknown("usage", "usage", usage, usages)
    return usages[usage]


def _restriction(owner: Table) -> Restriction:
    table = owner.table("restriction")
    syllables = table.value("syllables", list, "a pair such as [2, 3]") or [0, 0]
    if [type(count) for count in syllables] != [int, int]:
        raise table.error("syllables", '"syllables" must be two whole numbers.', "Write [2, 3], for example.")
    return Restriction(
        table.pattern("ending", "(?:{})$"),
        table.pattern("unless", "(?:{})$"),
        (syllables[0], syllables[1]),
        table.value("specificity", int, "a whole number") or 0,
    )


def _spelling(name: str, table: Table) -> Spelling:
    pattern = table.pattern("pattern")
    if pattern is None:
        raise table.error(
            "pattern", f'The spelling "{name}" has no pattern.', "Write pattern = '$' to append."
        )
    return Spelling(name, table.text("label"), pattern, table.template("text", pattern), _restriction(table))


def _class(name: str, table: Table, steps: set[str]) -> WordClass:
    choices = table.value("choices", list, "a list of lists") or []
    if not all(isinstance(c, list) and c and all(isinstance(option, str) for option in c) for c in choices):
        raise table.error("choices", "Each choice must be a list of options.", 'Write [["-", "name"]].')
    for step in (step for choice in choices for option in choice for step in option.split()):
        if step not in steps:
            raise table.unknown("choices", "spelling or alternation", step, steps)
    return WordClass(
        name, table.text("label"), table.text("example"), _restriction(table), tuple(map(tuple, choices))
    )
