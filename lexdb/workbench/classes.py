"""A class as a form to fill in: its description, and the entries behind its endings."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from lexdb.lexicon import Lexicon
from lexdb.workbench.edits import Edit, declaring, description_of, edit_of, undeclared
from lexdb.workbench.texts import description_file, lexc_text
from morph.diagnostics import InputError, Position, did_you_mean
from morph.editing.description_text import values_at
from morph.grammar.entries import END, Entry
from morph.grammar.grammar import Grammar
from morph.symbols import Symbols, nfc

_MOST_SUBLEXICONS = 40


@dataclass
class EndingRow:
    """One entry, with its sides as plain text. `index` is its place in the sublexicon, None if it is new."""

    sublexicon: str
    index: int | None
    tags: str
    ending: str
    continuation: str


@dataclass
class ClassForm:
    """`values` are the class's keys in `language.toml`. `rows` has its own entries, and then those of the
    sublexicons that they lead to, which other classes may share."""

    values: dict[str, Any] = field(default_factory=dict)
    rows: list[EndingRow] = field(default_factory=list)


def described(lexicon: Lexicon, section: str, name: str) -> dict[str, Any]:
    """The keys of a class or an alternation, as they are written."""
    found: dict[str, Any] = {}
    for source in lexicon.sources("language"):
        found |= values_at(source.text, section, name)
    return found


def read_class(lexicon: Lexicon, name: str) -> ClassForm:
    grammar = lexicon.grammar
    if name != END and name not in grammar.sublexicons:
        raise InputError(f'There is no class "{name}".', did_you_mean(name, grammar.language.classes))
    stops = {*grammar.language.outside, *lexicon.members("sublexicon"), grammar.root}
    rows, names, lexc = [], [name], lexc_text(lexicon)
    for holder in names:
        for index, entry in enumerate(grammar.sublexicons.get(holder, ())):
            # A regular expression leads to sublexicons that are written nowhere, and is not a row.
            if entry.continuation in grammar.sublexicons and entry.continuation not in lexc:
                continue
            rows.append(_row(holder, index, entry))
            leaves = entry.continuation in stops or grammar.language.outside_tags.intersection(entry.analysis)
            if not leaves and entry.continuation not in names and len(names) < _MOST_SUBLEXICONS:
                names.append(entry.continuation)
    return ClassForm(described(lexicon, "classes", name), rows)


def _row(sublexicon: str, index: int, entry: Entry) -> EndingRow:
    return EndingRow(sublexicon, index, "".join(entry.analysis), "".join(entry.lexical), entry.continuation)


def set_class(lexicon: Lexicon, name: str, form: ClassForm) -> Edit:
    """Changes just the lines of the rows that differ from the class as it is."""
    symbols, old = undeclared(lexicon, " ".join(row.ending for row in form.rows)), read_class(lexicon, name)
    grammar = replace(lexicon.grammar, multichar=(*lexicon.grammar.multichar, *symbols))
    rows = {(row.sublexicon, row.index): row for row in form.rows}
    replaced: dict[Position, Entry | None] = {}
    for row in old.rows:
        if (new := rows.get((row.sublexicon, row.index))) != row:
            place = grammar.sublexicons[row.sublexicon][row.index or 0].position
            replaced[place] = _entry(grammar, new) if new else None
    added: dict[str, list[Entry]] = {}
    for row in form.rows:
        if row.index is None and (row.tags or row.ending or row.continuation != END):
            added.setdefault(row.sublexicon, []).append(_entry(grammar, row))
    texts = lexc_text(lexicon).with_entries(replaced, added) if replaced or added else {}
    texts = declaring(lexicon, texts, symbols)
    if values := changed_values(lexicon, old.values, form.values):
        description = description_of(lexicon)
        description.set(("classes", name), values)
        texts[description_file(lexicon)] = description.text
    return edit_of(lexicon, f"Edit the class {name}", texts)


def changed_values(lexicon: Lexicon, old: Mapping[str, Any], new: Mapping[str, Any]) -> dict[str, Any]:
    """The keys to write. A correction cannot remove what was inferred, so there the value is emptied."""
    gone = {key: type(value)() if lexicon.imported else None for key, value in old.items() if key not in new}
    return gone | {key: value for key, value in new.items() if old.get(key) != value}


def _entry(grammar: Grammar, row: EndingRow) -> Entry:
    continuation = row.continuation.strip() or END
    if continuation != END and continuation not in grammar.sublexicons:
        raise InputError(
            f'There is no sublexicon "{continuation}".', did_you_mean(continuation, grammar.sublexicons)
        )
    return Entry(_symbols(grammar, row.tags), _symbols(grammar, row.ending), continuation)


def _symbols(grammar: Grammar, text: str) -> Symbols:
    text = nfc(text).strip()
    return () if text == "0" else grammar.tokenize(text)
