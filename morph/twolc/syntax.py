"""A rule file as it is written, before names and variables get their meaning."""

from dataclasses import dataclass, field

from morph.diagnostics import Diagnostic, Position

# The symbols that mean something else when they are not escaped. No real symbol holds a NUL.
ZERO = ""
ANY = "\0?"
EDGE = "\0.#."
HASH = "\0#"
SPECIAL = {"0": ZERO, "?": ANY, ".#.": EDGE, "#": HASH, "@0@": ZERO}

DEEPEST = 60


def spell(symbol: str) -> str:
    """A symbol as a message shows it."""
    return "%0" if symbol == "0" else symbol.lstrip("\0") or "0"


def spell_pair(lexical: str, surface: str) -> str:
    return spell(lexical) if lexical == surface else f"{spell(lexical)}:{spell(surface)}"


@dataclass(frozen=True, slots=True)
class Term:
    """`a:b`, `a:`, `:b` or a bare `a`. Either side may name a set or a variable; a bare one, a definition."""

    lexical: str
    surface: str
    position: Position


@dataclass(frozen=True, slots=True)
class Operation:
    """An operator as it is written, with "" for concatenation and "(" for an option."""

    operator: str
    operands: tuple["Term | Operation", ...]
    counts: tuple[int, int] = (0, 0)


Pattern = Term | Operation
Context = tuple[Pattern, Pattern]


@dataclass(frozen=True, slots=True)
class Variables:
    """One block of a `where` clause."""

    values: dict[str, list[str]]
    matcher: str
    position: Position


@dataclass(slots=True)
class Rule:
    """A rule as it is written. `span` counts characters, from its name to its last semicolon.

    `arrow` is one of `=>`, `<=`, `<=>` and `/<=`, also where the centre is a regular expression.
    `weight` and `hard` come from the comments `! @weight N` and `! @hard`.
    """

    name: str
    position: Position
    span: tuple[int, int]
    arrow: str
    centre: tuple[Term, ...] | Operation = field(repr=False)
    contexts: list[Context] = field(repr=False)
    exceptions: list[Context] = field(repr=False)
    variables: list[Variables] = field(repr=False)
    weight: float = 0.0
    hard: bool = False


@dataclass(slots=True)
class RuleFile:
    alphabet: list[Term] = field(default_factory=list)
    diacritics: list[str] = field(default_factory=list)
    sets: dict[str, list[str]] = field(default_factory=dict)
    definitions: list[tuple[Term, Pattern]] = field(default_factory=list)
    rules: list[Rule] = field(default_factory=list)
    warnings: list[Diagnostic] = field(default_factory=list)
