"""Reads and writes `words.tsv`. docs/languages.md gives the format."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from math import isfinite

from morph.diagnostics import Diagnostic, InputError, Position, did_you_mean
from morph.grammar.alphabet import clean_form
from morph.grammar.alternations import cell_of, tagged
from morph.grammar.entries import END, Evidence, Override, Word
from morph.grammar.grammar import Grammar
from morph.symbols import Symbols, nfc

LONGEST_STEM = 1000

_NEEDED = ("lemma", "type", "stem", "class")
_COLUMNS = (
    *_NEEDED,
    "alternations",
    "overrides",
    "evidence",
    "status",
    "gloss",
    "note",
    "sublexicon",
    "weight",
)
_CONTROLS = {"\t": "t", "\n": "n", "\r": "r"}
_LETTERS = {letter: control for control, letter in _CONTROLS.items()}
_ESCAPE = re.compile(r"\\(.)", re.DOTALL)
_QUOTED = re.compile(r'"(?:[^"]|"")*"')
_WEIGHT = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")
_MOST_ERRORS = 20


@dataclass(frozen=True)
class WordRecord:
    word: Word
    evidence: tuple[Evidence, ...] = ()
    draft: bool = False
    gloss: str = ""
    note: str = ""


def read_words(text: str, grammar: Grammar, file: str = "words.tsv") -> list[WordRecord]:
    records: list[WordRecord] = []
    errors: list[Diagnostic] = []
    header: list[str] = []
    titled = False
    for number, line in enumerate(re.split(r"\r\n?|\n", nfc(text)), 1):
        if not line.strip(" \t") or line.startswith(("#", '"# ')):
            continue
        values = [_unquoted(_trimmed(value)) for value in line.split("\t")]
        if not header:
            # A title may stand above the header.
            if not any(values[1:]) and not titled and "\t" in text:
                titled = True
            else:
                header = _header(values, Position(file, number))
            continue
        try:
            if any(values[len(header) :]):
                raise InputError("The row has more columns than the header.", "Write a tab in text as \\t.")
            records.append(
                _record(dict.fromkeys(_COLUMNS, "") | dict(zip(header, values, strict=False)), grammar)
            )
        except InputError as error:
            errors += [Diagnostic(d.cause, d.remedy, Position(file, number)) for d in error.diagnostics]
            if len(errors) >= _MOST_ERRORS:
                break
    if errors:
        raise InputError.of(errors)
    return records


def write_words(records: Iterable[WordRecord], grammar: Grammar) -> str:
    """The records in their order, with only the columns that are in use."""
    rows = [_row(record, grammar) for record in records]
    columns = [name for name in _COLUMNS if name in _NEEDED or any(row[name] for row in rows)]
    lines = [columns, *([row[name] for name in columns] for row in rows)]
    return "".join("\t".join(line).rstrip("\t") + "\n" for line in lines)


def _trimmed(value: str) -> str:
    """Without the spaces around it, but for one that is escaped."""
    bare = value.strip(" \u00a0")
    escapes = len(bare) - len(bare.rstrip("\\"))
    return value.lstrip(" \u00a0")[: len(bare) + escapes % 2]


def _unquoted(value: str) -> str:
    """A spreadsheet puts quotation marks around a value that holds a comma, and doubles those within."""
    return _trimmed(value[1:-1].replace('""', '"')) if _QUOTED.fullmatch(value) else value


def _header(values: list[str], position: Position) -> list[str]:
    names = [value.lower() for value in values]
    while not names[-1]:
        names.pop()
    if missing := [name for name in _NEEDED if name not in names]:
        remedy = f"Begin with a row that names the columns, with tabs between: {', '.join(_NEEDED)}."
        raise InputError(f'The header has no column "{missing[0]}".', remedy, position)
    for name in names:
        if name not in _COLUMNS:
            raise InputError(f'There is no column "{name}".', did_you_mean(name, _COLUMNS), position)
        if names.count(name) > 1:
            raise InputError(f'The column "{name}" stands twice.', "Keep one.", position)
    return names


def _record(row: dict[str, str], grammar: Grammar) -> WordRecord:
    language = grammar.language
    lemma, tags, word_class = clean_form(_plain(row["lemma"])), grammar.tokenize(row["type"]), row["class"]
    word_type = language.type_of(tags, word_class)
    if word_type is None and not row["sublexicon"]:
        known = ["".join(t.tags) for t in language.types.values()]
        raise InputError(f'No word type has the tags "{row["type"]}".', did_you_mean(row["type"], known))
    sublexicon = word_type.sublexicon if word_type and not row["sublexicon"] else row["sublexicon"]
    for name in (word_class, sublexicon):
        if name != END and name not in grammar.sublexicons:
            raise InputError(f'There is no sublexicon "{name}".', did_you_mean(name, grammar.sublexicons))
    alternations = tuple(row["alternations"].split())
    for name in alternations:
        if name not in language.alternations:
            raise InputError(f'There is no alternation "{name}".', did_you_mean(name, language.alternations))
    if row["status"].lower() not in ("", "approved", "draft"):
        raise InputError(f'There is no status "{row["status"]}".', 'Write "draft", or leave it empty.')
    if row["weight"] and not (_WEIGHT.fullmatch(row["weight"]) and isfinite(float(row["weight"]))):
        raise InputError(f'The weight "{row["weight"]}" is not a number.', "Write it like 1.5.")
    if len(row["stem"]) > LONGEST_STEM:
        raise InputError(f"The stem has more than {LONGEST_STEM:,} characters.", "Give the stem of one word.")
    overrides = tuple(_override(item, grammar) for item in _items(row["overrides"], ";"))
    stem, weight = _symbols(row["stem"], grammar), float(row["weight"] or 0)
    return WordRecord(
        Word(lemma, (*lemma, *tags), stem, word_class, sublexicon, alternations, overrides, weight),
        tuple(_evidence(item, grammar) for item in _items(row["evidence"], "|")),
        row["status"].lower() == "draft",
        _plain(row["gloss"]),
        _plain(row["note"]),
    )


def _override(item: str, grammar: Grammar) -> Override:
    written, equals, form = item.partition("=")
    tags = grammar.tokenize(written.removesuffix("+").strip())
    if not equals or any(len(tag) == 1 for tag in tags):
        raise InputError(f'"{item}" is not an override.', "Write known tags, = and the form: +Pl+Nom=form.")
    usage = grammar.language.usage_of(tags)
    return Override(cell_of(grammar, tags), _plain(form.lstrip()) or None, usage, not written.endswith("+"))


def _evidence(item: str, grammar: Grammar) -> Evidence:
    features, *form = re.split(r"(?<!\\)=", item.removeprefix("~"), maxsplit=1)
    features, text = (features, form[0]) if form else ("", features)
    grammar.features.parse(features)
    rejected = item.startswith("~") or text.startswith("~")
    return Evidence(_plain(text.removeprefix("~")), features, not rejected)


def _items(text: str, separator: str) -> list[str]:
    return [item.strip() for item in re.findall(rf"(?:\\.|[^\\{separator}])+", text) if item.strip()]


def _plain(text: str) -> str:
    return _ESCAPE.sub(lambda found: _LETTERS.get(found[1], found[1]), text)


def _symbols(text: str, grammar: Grammar) -> Symbols:
    parts = _ESCAPE.split(text)
    return tuple(
        symbol
        for n, part in enumerate(parts)
        for symbol in ((_LETTERS.get(part, part),) if n % 2 else grammar.tokenize(part))
    )


def _escaped(text: str, special: str = "") -> str:
    pattern = rf'[\\\t\n\r{re.escape(special)}]|^[ \u00a0#"]|[ \u00a0]$'
    return re.sub(pattern, lambda found: "\\" + _CONTROLS.get(found[0], found[0]), text)


def _stem(stem: Symbols, grammar: Grammar) -> str:
    text = _escaped("".join(stem))
    if _symbols(text, grammar) == stem:
        return text
    return "".join(s if len(s) > 1 or s in _LETTERS else "\\" + _CONTROLS.get(s, s) for s in stem)


def _row(record: WordRecord, grammar: Grammar) -> dict[str, str]:
    word = record.word
    word_type = grammar.language.type_of(word.tags, word.word_class)
    overrides = (
        "".join(tagged(grammar, o.cell, o.usage))
        + ("=" if o.replaces else "+=")
        + _escaped(o.form or "", ";")
        for o in word.overrides
    )
    evidence = (
        ("" if e.confirmed else "~") + (e.features and e.features + "=") + _escaped(e.form, "|=~")
        for e in record.evidence
    )
    return {
        "lemma": _escaped(word.lemma),
        "type": "".join(word.tags),
        "stem": _stem(word.stem, grammar),
        "class": word.word_class,
        "alternations": " ".join(word.alternations),
        "overrides": "; ".join(overrides),
        "evidence": " | ".join(evidence),
        "status": "draft" if record.draft else "",
        "gloss": _escaped(record.gloss),
        "note": _escaped(record.note),
        "sublexicon": "" if word_type and word_type.sublexicon == word.sublexicon else word.sublexicon,
        "weight": repr(word.weight) if word.weight else "",
    }
