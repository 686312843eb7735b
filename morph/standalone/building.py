"""From sublexicons and rules to one machine, with analyses on its input side and forms on its output side.

The lexicon is made minimal first, so that the rules read what words share only once. Flags stay as arcs:
resolving them would copy a compounding lexicon for each of their settings.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import zip_longest

from morph.diagnostics import InputError
from morph.export.sublexicons import Sublexicons, nothing_to_export, plain_sublexicons
from morph.export.surface import surface_sublexicons
from morph.grammar.entries import END, Entry, Word
from morph.grammar.grammar import Grammar
from morph.lexc.syntax import ANY
from morph.progress import Progress, quiet
from morph.standalone.machine import IDENTITY, NEVER, UNKNOWN, Draft, Label, Machine, check_size, units
from morph.standalone.minimal import minimal
from morph.symbols import is_flag
from morph.transducer.surface import Surface

MOST_RULE_STATES = 2_000_000

_EVERY = 2048


def build(grammar: Grammar, words: Sequence[Word], progress: Progress = quiet) -> Machine:
    """The minimal transducer that has the pairs and the weights of the live one."""
    return _built(grammar, plain_sublexicons(grammar, words), progress, weighted=True)


def build_unweighted(grammar: Grammar, words: Sequence[Word], progress: Progress = quiet) -> Machine:
    """The same without weights. With weighted rules, each analysis keeps only its best forms."""
    if grammar.rules.weighted:
        return _built(Grammar(), surface_sublexicons(grammar, words, progress), progress, weighted=False)
    return _built(grammar, plain_sublexicons(grammar, words), progress, weighted=False)


def _built(grammar: Grammar, sublexicons: Sublexicons, progress: Progress, weighted: bool) -> Machine:
    if grammar.root not in sublexicons:
        raise nothing_to_export()
    surface = Surface(grammar)
    lexicon = _lexicon(sublexicons, grammar.root, surface, progress)
    lexicon = minimal(
        lexicon if weighted else lexicon.unweighted(), partial(progress, "Joining the entries", 0, 0)
    )
    whole = minimal(_composed(lexicon, surface, progress), partial(progress, "Minimising", 0, 0))
    if not (whole.final < NEVER).any():
        raise nothing_to_export()
    return whole


def _lexicon(sublexicons: Sublexicons, root: str, surface: Surface, progress: Progress) -> Machine:
    """A path for each entry, between the states of its sublexicon and of its continuation."""
    states = {name: number for number, name in enumerate(dict.fromkeys((root, END, *sublexicons)))}
    draft, letters, aligner = Draft(len(states)), _letters(sublexicons, surface), _Aligner(surface)
    shown = letters - surface.hidden
    done, total = 0, sum(map(len, sublexicons.values()))
    for name, entries in sublexicons.items():
        for entry in entries:
            if (done := done + 1) % _EVERY == 0:
                progress("Reading the entries", done, total)
                check_size(len(draft.weights))
            for spelt in _spelt_out(entry, shown) if letters else (entry,):
                labels = [draft.labels[label] for label in aligner.labels(spelt)]
                draft.path(states[name], labels, states[entry.continuation], units(entry.weight))
    return draft.finished({states[END]: 0}, letters)


def _is_wild(entry: Entry) -> bool:
    return (ANY,) in (entry.analysis, entry.lexical)


def _letters(sublexicons: Sublexicons, surface: Surface) -> frozenset[str]:
    """If an entry stands for any letter, the letters that the transducer knows by name. Otherwise none."""
    entries = [entry for some in sublexicons.values() for entry in some]
    if not any(map(_is_wild, entries)):
        return frozenset()
    symbols = {symbol for entry in entries for symbol in entry.analysis + entry.lexical} - {ANY}
    symbols.update(surface.hidden, *surface.rules.pairs, *(e.comment for e in entries if _is_wild(e)))
    return frozenset("".join(symbols)) | {IDENTITY}


def _spelt_out(entry: Entry, letters: frozenset[str]) -> Iterator[Entry]:
    """The `?` of a regular expression is each letter that its comment does not list, and all unknown ones."""
    if not _is_wild(entry):
        yield entry
        return
    unknown = IDENTITY if entry.analysis == entry.lexical else UNKNOWN
    for letter in (*sorted(letters.difference(entry.comment, [IDENTITY])), unknown):
        upper, lower = ((letter,) if side == (ANY,) else side for side in (entry.analysis, entry.lexical))
        yield replace(entry, analysis=upper, lexical=lower)


class _Aligner:
    """Pairs the two sides of an entry from the left.

    A symbol that never sounds gets no partner, which keeps the letters of a lemma opposite those of its
    forms. That makes the transducer smaller, and lookups in it faster.
    """

    def __init__(self, surface: Surface) -> None:
        self._is_flag = cache(is_flag)
        self._is_mute = cache(lambda symbol: surface.realisations(symbol) <= {""})

    def labels(self, entry: Entry) -> Iterator[Label]:
        flags = list(filter(self._is_flag, entry.analysis))
        two_sided = flags == list(filter(self._is_flag, entry.lexical))
        if not two_sided:
            yield from ((flag, "") for flag in flags)
        upper = iter(
            [symbol for symbol in entry.analysis if symbol not in flags] if flags else entry.analysis
        )
        for symbol in entry.lexical:
            if self._is_flag(symbol):
                yield symbol if two_sided else "", symbol
            else:
                yield "" if self._is_mute(symbol) else next(upper, ""), symbol
        yield from ((symbol, "") for symbol in upper)


def _composed(lexicon: Machine, surface: Surface, progress: Progress) -> Machine:
    """Walks the lexicon and the rules together, from the start to every pair of their states."""
    draft, rules = Draft(1), surface.rules
    first, final = lexicon.first.tolist(), lexicon.final.tolist()
    label_of, target_of, weight_of = (
        column.data for column in (lexicon.label, lexicon.target, lexicon.weight)
    )
    lowers = [lower for _, lower in lexicon.labels]
    numbers: dict[int, int] = {}
    waiting: list[int] = []
    finals: dict[int, int] = {}

    @cache
    def spelt(label: int, text: str) -> list[int]:
        upper, lower = lexicon.labels[label]
        if is_flag(upper) or is_flag(lower):
            pairs = [(upper, lower), *(("", letter) for letter in text)]
        elif lower in (IDENTITY, UNKNOWN):
            pairs = [(upper, lower), *(("", letter) for letter in text.removeprefix(lower))]
        else:
            pairs = list(zip_longest([upper], text, fillvalue=""))
        return [draft.labels[pair] for pair in pairs]

    def join(source: int, labels: list[int], state: int, rule_state: int, weight: int) -> None:
        key = rule_state << 32 | state
        target = numbers.get(key)
        if target is None:
            target = numbers[key] = draft.state()
            waiting.append(key)
        draft.path(source, labels, target, weight)

    for text, rule_state in surface.start:
        join(0, spelt(0, text), 0, rule_state, 0)
    for done, key in enumerate(waiting):
        rule_state, state = divmod(key, 1 << 32)
        if done % _EVERY == 0:
            progress("Applying the rules", done, len(waiting))
            check_size(len(draft.weights))
        if rule_state > MOST_RULE_STATES:
            cause = f"Over this lexicon the rules pass through more than {MOST_RULE_STATES:,} states."
            raise InputError(cause, "Export it as lexc, or use strict conflicts in place of weighted ones.")
        source = numbers[key]
        if final[state] < NEVER and (penalty := rules.final(rule_state)) is not None:
            finals[source] = final[state] + units(penalty)
        for arc in range(first[state], first[state + 1]):
            label = label_of[arc]
            lower = lowers[label]
            for text, after in surface.moves(rule_state, lower) if lower else (("", rule_state),):
                join(source, spelt(label, text), target_of[arc], after, weight_of[arc])
    return draft.finished(finals, lexicon.excluded - {IDENTITY})
