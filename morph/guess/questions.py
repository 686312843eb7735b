"""Which cell to ask for: the one whose answer is expected to leave the least doubt."""

from collections.abc import Collection, Sequence
from math import log

from morph.grammar.entries import Form
from morph.grammar.grammar import Grammar
from morph.grammar.language import Bundle
from morph.guess.clues import Candidate, Question
from morph.symbols import Symbols

_Answer = frozenset[str]


def questions(
    grammar: Grammar, candidates: Sequence[Candidate], settled: Collection[Bundle]
) -> tuple[Question, ...]:
    """The cells that separate the candidates, best first. `settled` are not asked for."""
    total = sum(candidate.probability for candidate in candidates)
    if len(candidates) < 2 or candidates[0].probability >= grammar.language.tuning.sure * total:
        return ()
    features = grammar.features
    tables = [_by_cell(candidate.forms) for candidate in candidates]
    # An answer must not decide the word type, so a question names only the features that all agree on.
    common = frozenset.intersection(*(features.bundle(candidate.word.tags) for candidate in candidates))
    best = candidates[0].word
    word_type = grammar.language.type_of(best.tags, best.word_class)
    familiar = word_type.comparative if word_type else ()

    ranked = []
    for place, cell in enumerate(dict.fromkeys(cell for table in tables for cell in table)):
        own = features.bundle(cell)
        if not own or any(bundle - features.bundle(best.tags) == own or bundle == own for bundle in settled):
            continue
        answers: dict[_Answer, list[float]] = {}
        for candidate, table in zip(candidates, tables, strict=True):
            answer = frozenset(form.text for form in table.get(cell, ()) if form.usage != "nonstandard")
            answers.setdefault(answer, []).append(candidate.probability / total)
        worth = _worth(answers)
        if worth < 1e-3:
            continue
        options = dict.fromkeys(
            form.text for table in tables for form in table.get(cell, ()) if not form.usage
        )
        names = [f for f in features.of(best.tags) if f in common and f not in own]
        names += features.of(cell) if grammar.language.imported else features.in_order(own)
        question = Question(features.join(names), features.label(features.in_order(own)), tuple(options))
        liking = 1.02 if any(bundle <= own for bundle in familiar) else 1.0
        ranked.append((-round(worth * liking, 4), place, question))
    return tuple(question for _, _, question in sorted(ranked, key=lambda row: row[:2]))


def _by_cell(forms: Sequence[Form]) -> dict[Symbols, list[Form]]:
    cells: dict[Symbols, list[Form]] = {}
    for form in forms:
        cells.setdefault(form.cell, []).append(form)
    return cells


def _worth(answers: dict[_Answer, list[float]]) -> float:
    """The information that an answer is expected to give. Parallel forms that overlap give less."""
    worth = 0.0
    for answer, shares in answers.items():
        agreeing = sum(
            sum(others) * (1.0 if other == answer else 0.4 * len(answer & other) / max(len(answer), 1))
            for other, others in answers.items()
        )
        # Nobody can type a form that does not exist, so an empty cell tells little.
        worth -= sum(shares) * log(max(agreeing, 1e-12)) * (1.0 if answer else 0.2)
    return worth
