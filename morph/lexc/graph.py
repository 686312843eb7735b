"""Which sublexicons lead to which."""

from collections.abc import Callable, Iterable, Mapping, Sequence

from morph.grammar.entries import Entry

Sublexicons = Mapping[str, Sequence[Entry]]


def reachable(starts: Iterable[str], steps: Callable[[str], Iterable[str]]) -> set[str]:
    found = set(starts)
    queue = list(found)
    for name in queue:
        fresh = set(steps(name)) - found
        found |= fresh
        queue += fresh
    return found


def leading_to(targets: Iterable[str], sublexicons: Sublexicons) -> set[str]:
    """The targets, and the sublexicons from which these entries lead to one."""
    sources: dict[str, set[str]] = {}
    for name, entries in sublexicons.items():
        for entry in entries:
            sources.setdefault(entry.continuation, set()).add(name)
    return reachable(targets, lambda name: sources.get(name, ()))
