"""The exports that people read: words or paradigms, as CSV, xlsx or HTML."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from lexdb.lexicon import Lexicon
from lexdb.records import StoredWord
from morph.export import html
from morph.export.sheets import Row, write_csv, write_xlsx
from morph.grammar.layout import lay_out
from morph.progress import Progress
from morph.symbols import without_flags

_PARADIGM_COLUMNS = ("lemma", "form", "features", "usage", "homonym")
_WORD_COLUMNS = (
    "lemma",
    "comparative",
    "features",
    "gloss",
    "note",
    "stem",
    "class",
    "alternations",
    "status",
)

_Words = Iterable[StoredWord]


class Sheet(NamedTuple):
    label: str
    suffix: str
    write: Callable[[Lexicon, _Words], str | bytes]


def write_sheet(name: str, lexicon: Lexicon, words: Sequence[StoredWord], progress: Progress) -> str | bytes:
    """The file of a format in `SHEETS`, with the words in the order of the language's alphabet."""
    ranks = {word_id: rank for rank, word_id in enumerate(lexicon.find())}

    def in_order() -> Iterator[StoredWord]:
        for done, stored in enumerate(sorted(words, key=lambda stored: ranks[stored.id])):
            progress("Writing words", done, len(words))
            yield stored

    return SHEETS[name].write(lexicon, in_order())


def _paradigm_rows(lexicon: Lexicon, words: _Words) -> Iterator[Row]:
    """The first of several homonyms has no number."""
    seen = Counter[str]()
    for stored in words:
        lemma = stored.word.lemma
        seen[lemma] += 1
        number = str(seen[lemma]) if seen[lemma] > 1 else ""
        for form in lexicon.table(stored.word):
            yield lemma, form.text, form.features, form.usage or "", number


def _word_rows(lexicon: Lexicon, words: _Words) -> Iterator[Row]:
    grammar, paradigms = lexicon.grammar, lexicon.transducer.paradigms
    for stored in words:
        word = stored.word
        word_type, inflection = (
            grammar.language.type_of(word.tags, word.word_class),
            paradigms.inflection(word),
        )
        cells = word_type.comparative if word_type else ()
        yield (
            word.lemma,
            next((form.text for cell in cells for form in inflection.forms(cell)), ""),
            grammar.features.text(word.tags),
            stored.gloss,
            stored.note,
            "".join(without_flags(word.stem)),
            word.word_class,
            " ".join(word.alternations),
            "draft" if stored.draft else "approved",
        )


def _page(lexicon: Lexicon, what: str, parts: Iterable[str]) -> str:
    language = lexicon.grammar.language
    return html.page(f"{language.name or lexicon.path.stem} {what}", language.code, parts)


def _paradigm_sections(lexicon: Lexicon, words: _Words) -> Iterator[str]:
    grammar = lexicon.grammar
    for stored in words:
        word = stored.word
        word_type = grammar.language.type_of(word.tags, word.word_class)
        kind = ((word_type and word_type.label) or "".join(word.tags)) + ", draft" * stored.draft
        grids = lay_out(grammar, word, lexicon.table(word))
        yield html.paradigm(word.lemma, kind, (stored.gloss, stored.note), grids)


SHEETS = {
    "csv": Sheet(
        "Paradigms as CSV",
        ".csv",
        lambda lexicon, words: write_csv(chain([_PARADIGM_COLUMNS], _paradigm_rows(lexicon, words))),
    ),
    "xlsx": Sheet(
        "Paradigms as a spreadsheet",
        ".xlsx",
        lambda lexicon, words: write_xlsx("Paradigms", _PARADIGM_COLUMNS, _paradigm_rows(lexicon, words)),
    ),
    "html": Sheet(
        "Paradigms as a web page",
        ".html",
        lambda lexicon, words: _page(lexicon, "paradigms", _paradigm_sections(lexicon, words)),
    ),
    "words-csv": Sheet(
        "Word list as CSV",
        ".csv",
        lambda lexicon, words: write_csv(chain([_WORD_COLUMNS], _word_rows(lexicon, words))),
    ),
    "words-xlsx": Sheet(
        "Word list as a spreadsheet",
        ".xlsx",
        lambda lexicon, words: write_xlsx("Words", _WORD_COLUMNS, _word_rows(lexicon, words)),
    ),
    "words-html": Sheet(
        "Word list as a web page",
        ".html",
        lambda lexicon, words: _page(
            lexicon, "words", html.plain_table(_WORD_COLUMNS, _word_rows(lexicon, words))
        ),
    ),
}
