"""Forms that the rules lose, and the rules that do it."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

from morph.explain.explanation import named
from morph.grammar.entries import END, Word
from morph.grammar.grammar import Grammar
from morph.lexc.graph import reachable
from morph.symbols import Symbols, without_flags
from morph.transducer.paradigms import Paradigms
from morph.twolc.inspector import Inspector, Miss, Verdict


@dataclass(frozen=True)
class Blame:
    """A rule that the nearest realisation breaks, and the rule that leaves it no other way, if any.

    `homeless` says that each realisation of the symbol has a => rule, and none of them allows this place.
    """

    broken: Verdict
    rival: Verdict | None
    symbol: str
    homeless: bool = False

    @property
    def is_conflict(self) -> bool:
        """Whether two left-arrow rules demand different things of one symbol."""
        broken, rival = self.broken, self.rival
        return rival is not None and broken.arrow == rival.arrow == "<=" and broken.index == rival.index

    def __str__(self) -> str:
        place, broken = f"At position {self.broken.index + 1}", f"{named(self.broken)} {self.broken.demand}"
        if self.homeless:
            return f"{place}, no rule allows any realisation of {self.symbol}. For one, {broken}."
        if self.rival is None:
            return f"{place}, {broken}."
        rival = f"{named(self.rival)} {self.rival.demand}"
        if self.rival.index == self.broken.index:
            return f"{place}, {rival}, but {broken}."
        return (
            f"At position {self.rival.index + 1}, {rival}. That changes the context of position "
            f"{self.broken.index + 1}, where {broken}, and no form suits both places."
        )


@dataclass(frozen=True)
class Loss:
    """A lexical string of a word's table that has no surface form."""

    analysis: str
    lexical: Symbols
    blames: tuple[Blame, ...]

    @property
    def cause(self) -> str:
        return " ".join(map(str, self.blames)) or "The rules' alphabet has no pair for one of its symbols."

    def __str__(self) -> str:
        return f"{self.analysis} ({''.join(without_flags(self.lexical))}) has no form. {self.cause}"


def _stops(verdict: Verdict) -> bool:
    """A weighted rule only makes a form dearer."""
    return verdict.broken and verdict.penalty is None


def _same_symbol(one: Verdict, other: Verdict) -> bool:
    """A missing insertion has the index of the symbol after it."""
    return one.index == other.index and (not one.pair or not other.pair or one.pair[0] == other.pair[0])


def blames(miss: Miss) -> tuple[Blame, ...]:
    """Each broken rule that stops the form, with a rule that demands what stands in its place."""
    found, pairs = [], miss.realization.pairs
    for broken in filter(_stops, miss.verdicts):
        here = (v for v in miss.verdicts if v.arrow == "<=" and not v.broken and _same_symbol(v, broken))
        symbol = pairs[broken.index][0] if broken.index < len(pairs) else ""
        found.append(Blame(broken, next(here, None), symbol))
    return tuple(found)


def blame_for(inspector: Inspector, lexical: Symbols, hidden: Collection[str]) -> tuple[Blame, ...]:
    """Why a lexical string has no form: the rules that the nearest miss breaks, each with its rival."""
    miss = inspector.nearest(lexical, hidden)
    found: dict[Blame | int, Blame] = {}
    for blame in [_with_rival(blame, miss, inspector) for blame in blames(miss)] if miss else ():
        found.setdefault(blame.broken.index if blame.homeless else blame, blame)
    return tuple(found.values())


def _with_rival(blame: Blame, miss: Miss, inspector: Inspector) -> Blame:
    """Where no rule demands what stands in the place, looks at what is wrong with the other choices."""
    broken, pairs = blame.broken, miss.realization.pairs
    if blame.rival or not broken.pair or not broken.pair[0]:
        return blame

    def against(surface: str) -> list[Verdict]:
        other = (*pairs[: broken.index], (blame.symbol, surface), *pairs[broken.index + 1 :])
        return [v for v in inspector.judge(other) if _stops(v) and (v == broken or v not in miss.verdicts)]

    if broken.arrow == "<=":
        barring = against(broken.pair[1])
        return Blame(barring[0], broken, blame.symbol) if barring else blame
    choices = [against(surface) for surface in inspector.realizations_of(blame.symbol)]
    homeless = all(any(v.arrow == "=>" and v.index == broken.index for v in found) for found in choices)
    return Blame(broken, None, blame.symbol, homeless and len(choices) > 1)


def lost_strings(paradigms: Paradigms, word: Word) -> Iterator[tuple[str, Symbols]]:
    """The (analysis, lexical string) of each ending of the table for which the rules allow no form."""
    surface, replaced = paradigms.surface, {override.cell for override in word.overrides if override.replaces}
    start, branches = "".join(without_flags(word.analysis)), surface.begin(word.stem)
    cells = (
        cell
        for cell in paradigms.inflection(replace(word, overrides=())).cells()
        if cell.tags not in replaced
    )
    for tags, lexical in dict.fromkeys((e.tags, e.lexical) for cell in cells for e in cell.endings):
        if not any(surface.finish(state, lexical) for _, state in branches):
            yield start + tags, word.stem + lexical


def losses(paradigms: Paradigms, word: Word, symbols: Collection[str] | None = None) -> Iterator[Loss]:
    """What the word loses. With `symbols`, only the strings that hold one of them ("" stands for any)."""
    grammar = paradigms.grammar
    for analysis, lexical in lost_strings(paradigms, word):
        if symbols is None or "" in symbols or any(symbol in symbols for symbol in lexical):
            found = blame_for(Inspector.of(grammar.rules), lexical, grammar.language.hidden)
            yield Loss(analysis, lexical, found)


def why_no_table(paradigms: Paradigms, word: Word) -> str:
    """A sentence for a word whose table is empty."""
    grammar = paradigms.grammar
    if word.word_class != END and word.word_class not in grammar.sublexicons:
        return f"There is no LEXICON {word.word_class}, so the word has no form."
    if paradigms.inflection(word).cells():
        return "The rules allow no form of this word."
    if not paradigms.can_begin(word):
        return _why_not_first(grammar, word.sublexicon)
    if paradigms.beyond(word, 1):
        return "All its forms lie outside the table, as derivations and forms with clitics do."
    return f"No ending of {word.word_class} can end this word. It may still begin a compound."


def _why_not_first(grammar: Grammar, name: str) -> str:
    def follows(starts: Collection[str]) -> bool:
        return name in reachable(starts, lambda n: (e.continuation for e in grammar.sublexicons.get(n, ())))

    if follows(grammar.language.classes):
        return f"It has no table: in LEXICON {name} it can only be a later part of compounds."
    if follows([grammar.root]):
        cause = f"Flags block every path from {grammar.root} through this word of LEXICON {name}."
    else:
        cause = f"No path leads from {grammar.root} to LEXICON {name}."
    later = " It may be meant as the last part of compounds that a later step of the build makes."
    return cause + later * grammar.language.imported
