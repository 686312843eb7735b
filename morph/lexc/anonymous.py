"""Turns each regular expression into sublexicons, one for each state, so that lookups know only entries."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import product

from morph.automata.dfa import MOST_STATES, TooLarge
from morph.diagnostics import InputError, Position
from morph.grammar.entries import Entry
from morph.lexc.graph import reachable
from morph.lexc.regex import Node, parse
from morph.lexc.relations import ANOTHER, MOST_PAIRS, Compiler, Label, Relation, symbols_of
from morph.lexc.syntax import ANY
from morph.progress import Progress
from morph.symbols import Symbols, is_flag

MOST_ENTRIES = 500_000


def expand(
    sublexicons: dict[str, list[Entry]],
    root: str,
    expressions: Sequence[tuple[str, int, str]],
    definitions: Sequence[tuple[str, str, Position]],
    multichar: Symbols,
    progress: Progress,
) -> Symbols:
    """Adds the sublexicons in place. Gives `multichar` with the symbols that only expressions name."""
    defined: dict[str, Node] = {}
    for name, text, position in definitions:
        defined[name] = parse(text, defined, position)
    nodes = [parse(text, defined, sublexicons[name][index].position) for name, index, text in expressions]
    seen: dict[int, frozenset[str]] = {}
    named = [symbols_of(node, seen) for node in nodes]
    alphabet = _alphabet(sublexicons, root).union(*named)
    taken = {entry.continuation for entries in sublexicons.values() for entry in entries}.union(sublexicons)
    mark = "~"
    while any(mark in name for name in taken):
        mark += "~"

    letters = "".join(sorted(symbol for symbol in alphabet if len(symbol) == 1))
    room = MOST_ENTRIES
    for done, ((name, index, _), node, own) in enumerate(zip(expressions, nodes, named, strict=True)):
        progress("Compiling regular expressions", done, len(nodes))
        entry, prefix = sublexicons[name][index], f"{name}{mark}{done + 1}."
        others = [*sorted(symbol for symbol in alphabet - own if not is_flag(symbol)), ANY]
        sublexicons[name][index] = replace(entry, continuation=f"{prefix}0")
        sublexicons[f"{prefix}0"] = []
        try:
            for state, arc in _entries(Compiler(own)(node), entry, prefix, others):
                wild = ANY in arc.analysis + arc.lexical
                sublexicons.setdefault(f"{prefix}{state}", []).append(
                    replace(arc, comment=letters) if wild else arc
                )
                if (room := room - 1) < 0:
                    raise TooLarge
        except TooLarge:
            limits = (
                f"{MOST_STATES:,} states, {MOST_PAIRS:,} pairs of symbols or {MOST_ENTRIES:,} arcs in all"
            )
            cause = f"This regular expression outgrows the limit of {limits}."
            raise InputError(cause, "Split it into sublexicons.", entry.position) from None
    added = sorted(symbol for own in named for symbol in own if len(symbol) > 1)
    return tuple(dict.fromkeys([*multichar, *added]))


def _alphabet(sublexicons: dict[str, list[Entry]], root: str) -> set[str]:
    """What `?` ranges over, as in HFST: the symbols of the entries that can be reached."""
    found: set[str] = set()
    for name in reachable([root], lambda name: (entry.continuation for entry in sublexicons.get(name, ()))):
        for entry in sublexicons.get(name, ()):
            found.update(entry.analysis, entry.lexical)
    return found


def _entries(
    relation: Relation, source: Entry, prefix: str, others: list[str]
) -> Iterator[tuple[int, Entry]]:
    for state, arcs in enumerate(relation.arcs()):
        if relation.dfa.finals[state]:
            yield state, Entry((), (), source.continuation, position=source.position)
        for label, target in arcs:
            for upper, lower in _pairs(label, others):
                sides = (upper,) if upper else (), (lower,) if lower else ()
                yield state, Entry(*sides, f"{prefix}{target}", label.weight, position=source.position)


def _pairs(label: Label, others: list[str]) -> Iterable[tuple[str, str]]:
    upper, lower, _ = label
    if ANOTHER in (upper, lower):
        return product(others, others)
    if ANY not in (upper, lower):
        return [(upper, lower)]
    return [(other if upper == ANY else upper, other if lower == ANY else lower) for other in others]
