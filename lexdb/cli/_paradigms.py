"""Words and their tables as text and as JSON."""

from collections.abc import Iterator, Sequence
from typing import Any

from lexdb.lexicon import Lexicon
from lexdb.records import StoredWord
from morph.grammar.entries import Form, Word
from morph.grammar.grammar import Grammar
from morph.grammar.layout import Grid, Place, lay_out
from morph.symbols import without_flags


def word_json(word: Word, forms: Sequence[Form], probability: float | None) -> dict[str, Any]:
    return {
        "lemma": word.lemma,
        "stem": "".join(without_flags(word.stem)),
        "class": word.word_class,
        "alternations": word.alternations,
        "probability": 1.0 if probability is None else probability,
        "forms": [
            {"form": form.text, "analysis": form.analysis, "features": form.features, "usage": form.usage}
            for form in forms
        ],
    }


def word_type(grammar: Grammar, word: Word) -> str:
    known = grammar.language.type_of(word.tags, word.word_class)
    return (known and known.label) or "".join(word.tags)


def make_up(word: Word) -> str:
    """The stem, the class and the alternations."""
    parts = [f"stem {''.join(without_flags(word.stem))}", f"class {word.word_class}"]
    if word.alternations:
        parts.append(f"alternations {' '.join(word.alternations)}")
    if word.overrides:
        parts.append(f"overrides {len(word.overrides)}")
    return ", ".join(parts)


def print_word(lexicon: Lexicon, stored: StoredWord, number: int = 0) -> None:
    word, grammar = stored.word, lexicon.grammar
    head = (
        f"{word.lemma} ({number})" if number else word.lemma,
        word_type(grammar, word),
        stored.gloss and f"'{stored.gloss}'",
        "draft" if stored.draft else "",
    )
    print("\n".join(filter(None, ("  ".join(filter(None, head)), make_up(word), stored.note))))
    if forms := lexicon.table(word):
        print_table(grammar, word, forms)
    else:
        from morph.explain.losses import why_no_table

        print(f"\n{why_no_table(lexicon.transducer.paradigms, word)}")


def print_table(grammar: Grammar, word: Word, forms: Sequence[Form]) -> None:
    for grid in lay_out(grammar, word, forms):
        print("", *_lines(grid), sep="\n")


def _lines(grid: Grid) -> Iterator[str]:
    columns = sorted({column for _, column in grid.places})
    rows = [[grid.title, *(grid.columns[c] for c in columns)]]
    for r in sorted({row for row, _ in grid.places}):
        rows.append(
            [grid.rows[r], *("; ".join(map(_text, grid.places.get((r, c), ()))) or "-" for c in columns)]
        )
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in filter(any, rows):
        yield "  ".join(text.ljust(width) for text, width in zip(row, widths, strict=True)).rstrip()


def _text(place: Place) -> str:
    forms = ", ".join(f"{form.text} ({form.usage})" if form.usage else form.text for form in place.forms)
    return f"{place.label}: {forms}" if place.label else forms
