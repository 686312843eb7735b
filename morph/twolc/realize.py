"""Runs the rules on one lexical string."""

import heapq
from collections.abc import Collection, Iterator
from itertools import count
from typing import NamedTuple

from morph.diagnostics import InputError
from morph.symbols import Symbols, is_flag
from morph.twolc.alphabet import Pair
from morph.twolc.ruleset import RuleSet

MOST_STEPS = 100_000
_ENDED = -1


class Realization(NamedTuple):
    """`pairs` has "" for zero. `text` is their surface side, less the hidden symbols."""

    text: str
    pairs: tuple[Pair, ...]
    penalty: float


def seen_by(rules: RuleSet, lexical: Symbols) -> Symbols:
    """The symbols that the rules read: flags pass them by, unless the alphabet lists them."""
    return tuple(symbol for symbol in lexical if not is_flag(symbol) or rules.knows(symbol))


def visible(symbol: str, hidden: Collection[str]) -> str:
    return "" if symbol in hidden or is_flag(symbol) else symbol


def realize(
    rules: RuleSet, lexical: Symbols, hidden: Collection[str] = (), surface: str | None = None
) -> Iterator[Realization]:
    """The distinct surface forms, least penalty first. With `surface`, only that one.

    Free insertions make them endless, so take as many as you need.
    """
    lexical = seen_by(rules, lexical)
    order = count()
    # Of equal penalties the path with fewer insertions goes first, so that no loop of them starves the rest.
    queue: list[tuple[float, int, int, int, int, str, tuple[Pair, ...]]] = [
        (0.0, 0, 0, 0, rules.start, "", ())
    ]
    seen = set()
    while queue:
        penalty, inserted, _, index, state, text, pairs = heapq.heappop(queue)
        if (index, state, text) in seen:
            continue
        seen.add((index, state, text))
        if len(seen) > MOST_STEPS:
            cause = f"The rules leave too many ways to realise {''.join(lexical)}."
            raise InputError(cause, "Restrict each insertion and each change with a => rule.")
        if state == _ENDED:
            yield Realization(text, pairs, penalty)
            continue
        if index == len(lexical) and surface in (None, text) and (final := rules.final(state)) is not None:
            heapq.heappush(queue, (final, inserted, -next(order), index, _ENDED, text, pairs))
        for symbol in ("", *lexical[index : index + 1]):
            for output, target in rules.moves(state, symbol):
                longer = text + visible(output, hidden)
                if surface is None or surface.startswith(longer):
                    rank = rules.penalty(target), inserted + (not symbol), -next(order)
                    node = index + bool(symbol), target, longer, (*pairs, (symbol, output))
                    heapq.heappush(queue, (*rank, *node))
