"""Follows an analysis through the sublexicons, also past the flags that should stop it."""

import heapq
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple

from morph.grammar.entries import END, Word
from morph.symbols import Symbols, is_flag, without_flags
from morph.transducer.flags import BLOCKED, UNSET, Flags
from morph.transducer.live import Step, Transducer
from morph.transducer.stems import Node, Tries

_MOST_STEPS = 60_000
_MOST_IGNORED = 2


class Route(NamedTuple):
    """A path through the sublexicons."""

    steps: tuple[Step, ...] = ()

    @property
    def analysis(self) -> Symbols:
        return without_flags(symbol for step in self.steps for symbol in step.entry.analysis)

    @property
    def lexical(self) -> Symbols:
        return tuple(symbol for step in self.steps for symbol in step.entry.lexical)

    @property
    def weight(self) -> float:
        return sum(step.entry.weight for step in self.steps)

    @property
    def word(self) -> Word | None:
        """The word that inflects: in a compound, the last."""
        return next((step.word for step in reversed(self.steps) if step.word), None)


@dataclass
class DeadEnd:
    """The furthest place reached. The `offering` sublexicons could go on with the `offered` symbols.

    `listed` says that a word's whole lemma was read, and not only a pattern that takes any letters.
    """

    done: int = 0
    ignored: int = 0
    route: Route = Route()
    sublexicon: str = ""
    offered: dict[str, None] = field(default_factory=dict)
    offering: dict[str, None] = field(default_factory=dict)
    listed: bool = False


class Search:
    """`blocked` are the whole paths that only flags stop, those with the fewest such flags first."""

    def __init__(self, transducer: Transducer, analysis: str) -> None:
        self.blocked: list[Route] = []
        self.dead_end = DeadEnd(sublexicon=transducer.grammar.root)
        self._analysis, self._grammar = analysis, transducer.grammar
        self._tries, self._flags = Tries(transducer.endings, transducer.source, "analysis"), Flags()
        self._queue: list[tuple[int, int, Node, str, int, int, Route]] = []
        self._order = count()
        self._run()

    def _push(self, ignored: int, node: Node, name: str, done: int, flags: int, route: Route) -> None:
        if ignored <= _MOST_IGNORED:
            heapq.heappush(self._queue, (ignored, next(self._order), node, name, done, flags, route))

    def _enter(self, ignored: int, name: str, done: int, flags: int, route: Route) -> None:
        for root in self._tries.roots(name) or (Node(),):
            self._push(ignored, root, name, done, flags, route)

    def _run(self) -> None:
        self._enter(0, self._grammar.root, 0, UNSET, Route())
        seen: set[tuple[Node, int, int, Symbols]] = set()
        while self._queue and len(seen) < _MOST_STEPS:
            ignored, _, node, name, done, flags, route = heapq.heappop(self._queue)
            if (key := (node, done, flags, without_flags(route.lexical))) in seen:
                continue
            seen.add(key)
            self._note(ignored, node.read(), name, done, route)
            for step in node.ends:
                longer, following = Route((*route.steps, step)), step.entry.continuation
                if following != END:
                    if route.steps.count(step) < 3:
                        self._enter(ignored, following, done, flags, longer)
                elif ignored and done == len(self._analysis):
                    self.blocked.append(longer)
            for symbol, child in node.children.items():
                if is_flag(symbol):
                    after = self._flags.step(flags, symbol)
                    stopped = after == BLOCKED
                    self._push(ignored + stopped, child, name, done, flags if stopped else after, route)
                elif self._reads(symbol, done):
                    self._push(ignored, child, name, done + len(symbol), flags, route)

    def _reads(self, symbol: str, done: int) -> bool:
        """+Pl is not the start of +Plc."""
        if not self._analysis.startswith(symbol, done):
            return False
        return len(symbol) == 1 or self._grammar.tokenize(self._analysis[done:])[0] == symbol

    def _note(self, ignored: int, node: Node, name: str, done: int, route: Route) -> None:
        if done > self.dead_end.done:
            self.dead_end = DeadEnd(done, ignored, route, name)
        end = self.dead_end
        if (done, ignored) == (end.done, end.ignored):
            offered = [symbol for symbol in node.children if not is_flag(symbol)]
            if not end.offered and (offered or not node.children and not node.ends):
                end.route, end.sublexicon = route, name
            if offered:
                end.offered |= dict.fromkeys(offered)
                end.offering[name] = None
                tagged = not route.analysis and max(map(len, offered)) > 1
                end.listed = end.listed or tagged or route.word is not None


class Blockage(NamedTuple):
    """A flag that fails, and the one before it that last touched its feature. Each is with its step."""

    flag: str
    step: Step
    earlier: tuple[str, Step] | None


def blockage(route: Route, side: str) -> Blockage | None:
    """The first flag that fails on the "analysis" or the "lexical" side."""
    flags, state = Flags(), UNSET
    last: dict[str, tuple[str, Step]] = {}
    for step in route.steps:
        for flag in filter(is_flag, getattr(step.entry, side)):
            feature = flag[1:-1].split(".")[1]
            if (state := flags.step(state, flag)) == BLOCKED:
                return Blockage(flag, step, last.get(feature))
            if flag[1] in "PNUC":
                last[feature] = flag, step
    return None
