"""From an analysis to its paths through the sublexicons. The rules come afterwards."""

from morph.grammar.entries import END
from morph.grammar.grammar import Grammar
from morph.symbols import is_flag
from morph.transducer.analysis import Trail, comes_round, unwound
from morph.transducer.flags import BLOCKED, UNSET, Flags
from morph.transducer.stems import Node, Step, Tries
from morph.transducer.surface import MOST_ANSWERS, MOST_STEPS, LookupLimit


class Generator:
    def __init__(self, grammar: Grammar, tries: Tries, flags: Flags) -> None:
        self._grammar, self._tries, self._flags = grammar, tries, flags

    def walk(self, analysis: str, every_usage: bool = False) -> list[tuple[Step, ...]]:
        """Each path with this analysis, in the order of the entries. `every_usage` reads past usage tags."""
        symbols = self._symbols(analysis)
        skipped = self._grammar.language.usages if every_usage else ()
        found: list[tuple[Step, ...]] = []
        stack: list[tuple[Node, int, int, Trail]] = [
            (node, 0, UNSET, None) for node in reversed(self._tries.roots(self._grammar.root))
        ]
        for _ in range(MOST_STEPS):
            if not stack:
                return found
            node, done, flags, trail = stack.pop()
            following: list[tuple[Node, int, int, Trail]] = []
            for step in node.read().ends:
                name = step.entry.continuation
                place = (done, name, flags)
                if name != END:
                    if not comes_round(trail, place):
                        following += [
                            (root, done, flags, (step, place, trail)) for root in self._tries.roots(name)
                        ]
                elif done == len(analysis):
                    found.append(unwound((step, place, trail)))
                    if len(found) > MOST_ANSWERS:
                        raise LookupLimit
            for symbol in symbols.get(done, ()):
                if symbol in node.children:
                    following.append((node.children[symbol], done + len(symbol), flags, trail))
            if "" not in node.ways:
                node.ways[""] = [way for way in node.children.items() if is_flag(way[0])]
            for flag, child in node.ways[""]:
                if (after := self._flags.step(flags, flag)) != BLOCKED:
                    following.append((child, done, after, trail))
            following += [(node.children[tag], done, flags, trail) for tag in skipped if tag in node.children]
            stack += reversed(following)
        raise LookupLimit

    def _symbols(self, analysis: str) -> dict[int, tuple[str, ...]]:
        """The symbols that may stand at each position: the longest, as in HFST.

        A pack's lemma is plain letters even where it looks like a tag, so there a letter is tried too.
        """
        as_letters = not self._grammar.language.imported
        found: dict[int, tuple[str, ...]] = {n: (c,) for n, c in enumerate(analysis)} if as_letters else {}
        position = 0
        for symbol in self._grammar.tokenize(analysis):
            found[position] = tuple(dict.fromkeys((symbol, *found.get(position, ()))))
            position += len(symbol)
        return found
