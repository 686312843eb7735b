"""Tries words and endings on a grammar that may not be applied yet."""

from typing import NamedTuple

from lexdb.lexicon import Lexicon
from lexdb.records import StoredWord
from morph.editing.feature_names import cell_name
from morph.explain.explanation import Explanation
from morph.explain.why import explain, explain_string
from morph.grammar.alternations import cell_of
from morph.grammar.entries import Form, Word
from morph.symbols import Symbols, nfc, without_flags
from morph.transducer.live import Transducer
from morph.transducer.memory import MemoryWords


class TriedWord(NamedTuple):
    """`changed` are the cells in which the lexicon's own grammar gives something else."""

    stored: StoredWord
    forms: tuple[Form, ...]
    changed: set[Symbols]


class EndingChange(NamedTuple):
    label: str
    before: list[str]
    after: list[str]


def try_text(lexicon: Lexicon, transducer: Transducer, text: str) -> TriedWord | list[Explanation]:
    """A lemma gives its table. A form, an analysis or a lexical string gives explanations.

    An analysis or a lexical string may be followed by a space and the form that is expected.
    """
    for stored in lexicon.named(text)[:1]:
        forms = transducer.paradigms.table(stored.word)
        old, new = (
            {(f.cell, f.text, f.usage) for f in table} for table in (lexicon.table(stored.word), forms)
        )
        return TriedWord(stored, forms, {cell for cell, _, _ in old ^ new})
    text = nfc(text).strip()
    if transducer.analyze(text):
        return [explain(transducer, "", text)]
    first, _, form = text.rpartition(" ") if " " in text else (text, "", "")
    grammar = transducer.grammar
    if any(len(symbol) > 1 and symbol in grammar.language.tags for symbol in grammar.tokenize(first)):
        return [explain(transducer, first, form)]
    return explain_string(grammar, first, form)


def explain_form(lexicon: Lexicon, analysis: str, form: str, word: Word | None = None) -> Explanation:
    """With a `word`, which need not be stored, no homonym of it answers in its place."""
    transducer = lexicon.transducer
    if word and analysis.startswith(word.lemma) and [s.word for s in lexicon.named(word.lemma)] != [word]:
        transducer = Transducer(lexicon.grammar, MemoryWords(lexicon.grammar, [word]))
    return explain(transducer, analysis, form)


def alternated(transducer: Transducer, word_class: str, alternation: str) -> list[EndingChange]:
    """The endings of each cell of a class, without the alternation and with it."""
    grammar, cells = transducer.grammar, dict[Symbols, EndingChange]()
    for side, alternations in enumerate(((), (alternation,))):
        for ending in transducer.endings.of(word_class, alternations):
            if grammar.language.outside_tags.isdisjoint(ending.analysis):
                cell, usage = cell_of(grammar, ending.analysis), grammar.language.usage_of(ending.analysis)
                change = cells.setdefault(cell, EndingChange(cell_name(grammar.features, cell), [], []))
                text = "".join(without_flags(ending.lexical)) or "0"
                (change.before, change.after)[side].append(f"{text} ({usage})" if usage else text)
    return list(cells.values())
