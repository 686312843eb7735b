"""Regular expressions over sets of pairs. A set is a bit mask of the pairs' numbers."""

from collections.abc import Iterable, Iterator
from functools import reduce
from operator import and_, or_
from typing import NamedTuple

from morph.twolc.syntax import DEEPEST

LONGEST = 10_000


class TooComplex(Exception):
    """An expression, with its definitions written out, is past `LONGEST` or `DEEPEST`."""


class Expr(NamedTuple):
    """`op` is one of:

    - set, cat, star, or, and, minus, ignore: strings of pairs;
    - loosen: the strings of the first part with other surface sides. The other parts are the sets of
      pairs that share a lexical symbol, the insertions first;
    - site: a context, from its two sides. Contexts combine by or and minus;
    - forbid, restrict: the words in which the second part never stands in, or only stands in, the first.
    """

    op: str
    parts: tuple["Expr", ...] = ()
    mask: int = 0
    size: int = 1
    depth: int = 0


def pairs(mask: int) -> Expr:
    return Expr("set", (), mask)


def node(op: str, *parts: Expr) -> Expr:
    size = 1 + sum(part.size for part in parts)
    return Expr(op, parts, 0, size, 1 + max((part.depth for part in parts), default=0))


def checked(expr: Expr) -> Expr:
    if expr.size > LONGEST or expr.depth > DEEPEST:
        raise TooComplex
    return expr


EMPTY = node("cat")
ANYTHING = node("star", pairs(-1))
NOWHERE = node("site", pairs(0), EMPTY)


def cat(*parts: Expr) -> Expr:
    kept = [part for part in parts if part != EMPTY]
    return kept[0] if len(kept) == 1 else node("cat", *kept)


def union(*parts: Expr) -> Expr:
    """Single pairs merge into one set, so that the automaton need not tell them apart."""
    masks = [part.mask for part in parts if part.op == "set"]
    kept = list(dict.fromkeys(part for part in parts if part.op != "set"))
    if masks:
        kept.append(pairs(reduce(or_, masks)))
    return kept[0] if len(kept) == 1 else node("or", *kept)


def intersection(*parts: Expr) -> Expr:
    if all(part.op == "set" for part in parts):
        return pairs(reduce(and_, (part.mask for part in parts)))
    return node("and", *parts)


def minus(kept: Expr, removed: Expr) -> Expr:
    if kept.op == removed.op == "set":
        return pairs(kept.mask & ~removed.mask)
    return node("minus", kept, removed)


def bits(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


def masks_of(expr: Expr) -> Iterable[int]:
    """The distinct sets of an expression, from left to right."""
    found: dict[int, None] = {}
    stack = [expr]
    while stack:
        part = stack.pop()
        if part.parts:
            stack += part.parts[::-1]
        elif part.op == "set":
            found[part.mask] = None
    return found


def abstract(expr: Expr, universe: int) -> tuple[Expr, list[int]]:
    """The expression over the classes of pairs that it can tell apart, and those classes.

    Expressions of one shape, such as the cases of a rule with variables, come out equal.
    """
    masks = masks_of(expr)
    classes = [universe]
    for mask in masks:
        classes = [part for whole in classes for part in (whole & mask, whole & ~mask) if part]
    leaves = {m: pairs(sum(1 << n for n, members in enumerate(classes) if members & m)) for m in masks}

    def rewrite(part: Expr) -> Expr:
        if part.op == "set":
            return leaves[part.mask]
        return Expr(part.op, tuple(map(rewrite, part.parts)), 0, part.size, part.depth)

    return rewrite(expr), classes


def labels_of(classes: list[int], count: int) -> list[int]:
    """The class of each of `count` members. Those in no class get the number after the last class."""
    labels = [len(classes)] * count
    for label, members in enumerate(classes):
        for member in bits(members):
            labels[member] = label
    return labels
