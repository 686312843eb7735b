"""A parsed Constraint Grammar."""

from dataclasses import dataclass, field
from functools import cached_property

from morph.cg.tags import DYNAMIC, Tag
from morph.diagnostics import Diagnostic, Position

ANY_SUB = 32767
"""As the number of a sub-reading: all the parts of a reading, taken as one."""

BEFORE_SECTIONS, AFTER_SECTIONS, NULL_SECTION = -1, -2, -3


@dataclass(frozen=True, eq=False)
class TagSet:
    """A list of `entries`, or `operands` joined by `operators`, or one operand to `unify`.

    A grammar holds each distinct set once, and a set's `number` is above those of its operands.
    """

    number: int
    entries: tuple[tuple[Tag, ...], ...] = ()
    excluded: tuple[Tag, ...] = ()
    operands: tuple["TagSet", ...] = ()
    operators: tuple[str, ...] = ()
    unify: str = ""

    @cached_property
    def kinds(self) -> frozenset[str]:
        """The kinds of tag anywhere in the set, and "unify" and "capture" if it does so."""
        tags = [tag for entry in (*self.entries, self.excluded) for tag in entry]
        found = {str(tag.kind) for tag in tags}
        if any(tag.pattern and tag.pattern.groups for tag in tags):
            found.add("capture")
        if self.unify:
            found.add("unify")
        return frozenset(found.union(*(operand.kinds for operand in self.operands)))

    @cached_property
    def dynamic(self) -> bool:
        """Whether it matches a reading depends on its cohort, or on what the rule has matched so far."""
        return bool(self.kinds & DYNAMIC)

    @cached_property
    def depth(self) -> int:
        return 1 + max((operand.depth for operand in self.operands), default=0)


class SetTable:
    """Numbers the distinct sets of a grammar."""

    def __init__(self) -> None:
        self.sets: list[TagSet] = []
        self._known: dict[object, TagSet] = {}

    def listing(self, entries: tuple[tuple[Tag, ...], ...], excluded: tuple[Tag, ...] = ()) -> TagSet:
        key = (frozenset(entries), frozenset(excluded))
        return self._add(key, TagSet(len(self.sets), tuple(dict.fromkeys(entries)), excluded))

    def joining(self, operands: tuple[TagSet, ...], operators: tuple[str, ...]) -> TagSet:
        if len(operands) == 1:
            return operands[0]
        if set(operators) == {"OR"} and all(len(o.entries) == 1 and not o.excluded for o in operands):
            return self.listing(tuple(operand.entries[0] for operand in operands))
        return self._add((operands, operators), TagSet(len(self.sets), (), (), operands, operators))

    def unifying(self, operand: TagSet, prefix: str) -> TagSet:
        return self._add((operand, prefix), TagSet(len(self.sets), operands=(operand,), unify=prefix))

    def _add(self, key: object, new: TagSet) -> TagSet:
        found = self._known.setdefault(key, new)
        if found is new:
            self.sets.append(new)
        return found


@dataclass(frozen=True, eq=False)
class Context:
    """One contextual test: a `target` at a position, or else a choice of `alternatives`.

    `flags` holds the letters of the position (`C`, `D`, `<`, ...), `*` or `**`, and the words NOT,
    NEGATE, ALL and NONE. What is linked to a choice hangs, `inherited`, on each of its alternatives.
    """

    flags: frozenset[str] = frozenset()
    offset: int = 0
    sub: int = 0
    target: TagSet | None = None
    barrier: TagSet | None = None
    careful_barrier: TagSet | None = None
    alternatives: tuple["Context", ...] = ()
    link: "Context | None" = None
    inherited: bool = False

    @cached_property
    def kinds(self) -> frozenset[str]:
        parts = (self.target, self.barrier, self.careful_barrier, self.link, *self.alternatives)
        return frozenset().union(*(part.kinds for part in parts if part))

    @cached_property
    def size(self) -> int:
        return 1 + sum(part.size for part in (self.link, *self.alternatives) if part)

    @property
    def scans(self) -> bool:
        return "*" in self.flags or "**" in self.flags

    @property
    def linked(self) -> bool:
        """A link is written on this very test."""
        return self.link is not None and not self.inherited


@dataclass(frozen=True, eq=False)
class Rule:
    kind: str
    name: str
    position: Position
    source: str
    section: int
    target: TagSet
    contexts: tuple[Context, ...] = ()
    form: Tag | None = None
    flags: frozenset[str] = frozenset()
    sub: int = 0
    old: TagSet | None = None
    new: TagSet | None = None

    @cached_property
    def kinds(self) -> frozenset[str]:
        parts = (self.target, self.old, self.new, *self.contexts)
        return frozenset().union(*(part.kinds for part in parts if part))

    @property
    def label(self) -> str:
        """As a trace names it: `REMOVE:12:name`."""
        return ":".join(part for part in (self.kind, str(self.position.line), self.name) if part)


@dataclass(eq=False)
class ConstraintGrammar:
    file: str
    table: SetTable = field(default_factory=SetTable)
    rules: list[Rule] = field(default_factory=list)
    delimiters: TagSet | None = None
    soft_delimiters: TagSet | None = None
    parentheses: dict[str, str] = field(default_factory=dict)
    mapping_prefix: str = "@"
    warnings: list[Diagnostic] = field(default_factory=list)
