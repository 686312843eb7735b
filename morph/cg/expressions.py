"""Parses the sets and the contextual tests that statements are made of."""

import re
from collections.abc import Iterable
from dataclasses import replace
from difflib import get_close_matches

from morph.cg.scanner import INNER_TAG, TAG, Scanner
from morph.cg.syntax import ANY_SUB, Context, SetTable, TagSet
from morph.cg.tags import Tag, parse_tag, unsupported
from morph.diagnostics import Diagnostic, InputError, warning

MAX_DEPTH = 60
"""How deep sets may be built on sets, and how many tests one context may link."""
MAX_TESTS = 2000

_OPERATORS = {"OR": "OR", "|": "OR", "+": "+", "-": "-", "^": "^", "\\": "\\", "∩": "∩", "∆": "∆"}
_POSITION = re.compile(r"([^/]+)(?:/(\*{1,2}|-?\d{1,4}))?")
_FLAGS = {"*", "**", "C", "D", "O", "o", "S", "W", "X", "x", "<", ">", "@"}
_REFUSED_FLAGS = {
    **dict.fromkeys("pcslr", "dependency or relation"),
    **dict.fromkeys("LR", "enclosure"),
    "A": "attachment",
    "B": "bag-of-tags",
    "d": "delayed-reading",
    "f": "numeric-branch",
    "I": "ignored-reading",
    "?": "open",
}


def suggestion(word: str, known: Iterable[str], otherwise: str) -> str:
    near = get_close_matches(word, list(known), 1, 0.7)
    return f"Did you mean {near[0]}?" if near else otherwise


class Expressions:
    def __init__(self, scanner: Scanner, table: SetTable, warnings: list[Diagnostic]) -> None:
        self.scanner = scanner
        self.warnings = warnings
        self.table = table
        self.sets: dict[str, TagSet] = {}
        self.templates: dict[str, Context] = {}
        self.listed: set[str] = set()
        """Tags that may stand for the set of themselves."""

    def tag(self, pattern: re.Pattern[str] = TAG) -> Tag:
        scanner = self.scanner
        written = scanner.take(pattern)
        at = scanner.at - len(written)
        if not written or written[0] == "(":
            raise scanner.error(
                f"Expected a tag, but found {written or scanner.next_text()}.", "Check the brackets.", at
            )
        if written[0] == '"' and written.count('"') < 2:
            raise scanner.error(
                f"The quotation mark in {written} is not closed.", "Close it on this line.", at
            )
        try:
            return parse_tag(written)
        except InputError as error:
            raise scanner.placed(error, at) from None

    def entry(self) -> tuple[Tag, ...]:
        """The tags after an opening bracket."""
        tags: list[Tag] = []
        while self.scanner.skip() not in (")", ";", "") or not tags:
            if self.scanner.skip() == "^" and len(self.scanner.peek()) > 1:
                raise self.refusal("A fail-fast tag inside brackets")
            tags.append(self.tag(INNER_TAG))
        self.scanner.expect(")", "after the tags")
        return tuple(tags)

    def listing(self) -> TagSet:
        scanner = self.scanner
        entries: list[tuple[Tag, ...]] = []
        excluded: list[Tag] = []
        while scanner.skip() not in (";", "") or not (entries or excluded):
            if scanner.accept("("):
                entries.append(tuple(dict.fromkeys(self.entry())))
            elif len(scanner.peek(TAG)) > 1 and scanner.accept("^"):
                excluded.append(self.tag())
            elif scanner.skip() == ")":
                raise scanner.error('This ")" closes nothing.', "Take it out.")
            else:
                entries.append((self.tag(),))
        return self.table.listing(tuple(entries), tuple(excluded))

    def set(self) -> TagSet:
        operands, operators = [self._operand()], []
        while operator := _OPERATORS.get(self.scanner.peek().upper()):
            self.scanner.take()
            if operator in "\\∩∆":
                operands.append(self._combine(operands.pop(), operator, self._operand()))
            else:
                operators.append(operator)
                operands.append(self._operand())
        found = self.table.joining(tuple(operands), tuple(operators))
        if found.depth > MAX_DEPTH:
            raise self.scanner.error(
                f"Sets are nested more than {MAX_DEPTH} deep.", "Join some into one LIST."
            )
        return found

    def _combine(self, left: TagSet, operator: str, right: TagSet) -> TagSet:
        """The operators that work on the entries of two lists, and not on readings."""
        first, second = _entries(left), _entries(right)
        shared = first.keys() & second.keys()
        source = first | second if operator == "∆" else first
        return self.table.listing(
            tuple(e for key, e in source.items() if (key in shared) == (operator == "∩"))
        )

    def _operand(self) -> TagSet:
        scanner = self.scanner
        if scanner.accept("("):
            start, tags = scanner.at, self.entry()
            if found := [tag.text for tag in tags[1:-1] if tag.text in _OPERATORS]:
                cause = f'Brackets hold tags and do not group sets, so this "{found[0]}" is read as a tag.'
                self.warnings.append(warning(cause, "Define the part with SET.", scanner.position(start)))
            return self.table.listing((tags,))
        written = scanner.peek()
        if not written or written.upper() in _OPERATORS:
            raise scanner.error(
                f"Expected a set, but found {scanner.next_text()}.", "Name a set, or put tags in brackets."
            )
        unified = re.fullmatch(r"((?:\$\$|&&)(?:\d+:)?)(.+)", written)
        prefix, name = unified.groups() if unified else ("", written)
        if name not in self.sets and name in self.listed:
            self.sets[name] = self.table.listing(((parse_tag(name),),))
        if name not in self.sets:
            remedy = suggestion(
                name, self.sets, "Define it above with LIST or SET, or put a tag in brackets."
            )
            raise scanner.error(f'The set "{name}" is not defined.', remedy)
        scanner.take()
        return self.table.unifying(self.sets[name], prefix) if prefix else self.sets[name]

    def context(self, extra: frozenset[str] = frozenset(), depth: int = 0) -> Context:
        """A test and those linked to it. `extra` are flags that the rule gives to all its tests."""
        scanner = self.scanner
        if depth > MAX_DEPTH:
            raise scanner.error(f"A context links more than {MAX_DEPTH} tests.", "Split the rule.")
        flags = extra.union(
            [word for word in ("NEGATE", "ALL", "NONE", "NOT") if scanner.accept_word(word, True)]
        )
        if scanner.skip() == "(":
            found = Context(flags, alternatives=self._alternatives(extra, depth))
        elif scanner.peek().startswith("T:"):
            if (name := scanner.peek()[2:]) not in self.templates:
                remedy = suggestion(name, self.templates, "Define it above this line with TEMPLATE.")
                raise scanner.error(f'The template "{name}" is not defined.', remedy)
            scanner.take()
            found = Context(flags, alternatives=(self.templates[name],))
        else:
            found = self._test(flags)
        if scanner.accept_word("LINK", True):
            if "NONE" in flags:
                raise scanner.error("Nothing can be linked to a NONE test.", "Use NOT or NEGATE.")
            found = _link(found, self.context(extra, depth + 1), False)
        if found.size > MAX_TESTS:
            raise scanner.error(f"A context unfolds into more than {MAX_TESTS} tests.", "Split the rule.")
        return found

    def _alternatives(self, extra: frozenset[str], depth: int) -> tuple[Context, ...]:
        found: list[Context] = []
        while not found or self.scanner.accept_word("OR"):
            self.scanner.expect("(", "before a test")
            found.append(self.context(extra, depth + 1))
            self.close()
        return tuple(found)

    def close(self) -> None:
        scanner = self.scanner
        if not scanner.accept(")"):
            remedy = suggestion(scanner.peek().upper(), ("LINK", "BARRIER", "CBARRIER", "OR"), 'Add the ")".')
            raise scanner.error(f'Expected ")" to end the test, but found {scanner.next_text()}.', remedy)

    def _test(self, flags: frozenset[str]) -> Context:
        scanner = self.scanner
        found = self._position(flags)
        if scanner.peek().startswith("T:"):
            raise self.refusal("A position before a template")
        found = replace(found, target=self.set())
        if scanner.accept_word("CBARRIER"):
            found = replace(found, careful_barrier=self.set())
        if scanner.accept_word("BARRIER"):
            found = replace(found, barrier=self.set())
        return found if found.scans else replace(found, barrier=None, careful_barrier=None)

    def _position(self, flags: frozenset[str]) -> Context:
        scanner = self.scanner
        written = scanner.peek()
        if written.startswith("["):
            raise self.refusal("The [...] shorthand for a template")
        parts = _POSITION.fullmatch(written)
        place = parts[1].partition(":")[0] if parts else ""
        letters = set(re.findall(r"\*\*|[^-0-9]", place))
        digits = re.sub(r"\D", "", place)
        if not parts or letters - _FLAGS - _REFUSED_FLAGS.keys() or len(digits) > 6:
            remedy = suggestion(written.upper(), ("NOT", "NEGATE"), "Write one such as 1, -1C or *1.")
            raise scanner.error(f"Expected a position, but found {scanner.next_text()}.", remedy)
        if refused := sorted(letters - _FLAGS):
            raise self.refusal(f"The {_REFUSED_FLAGS[refused[0]]} position {written}")
        if "@" in letters and letters & {"<", ">", "W"}:
            raise self.refusal(f"An absolute position in another window, {written},")
        if "W" in letters:
            letters = letters - {"W"} | {"<", ">"}
        scanner.take()
        sub = ANY_SUB if "*" in (parts[2] or "") else int(parts[2] or 0)
        return Context(flags | letters, int(digits or 0) * (-1 if "-" in place else 1), sub)

    def refusal(self, what: str) -> InputError:
        return self.scanner.placed(unsupported(what), self.scanner.at)


def _link(context: Context, link: Context, inherited: bool) -> Context:
    if context.alternatives:
        alternatives = tuple(_link(alternative, link, True) for alternative in context.alternatives)
        # NOT on a choice has no effect once a link is written on it.
        flags = context.flags if inherited else context.flags - {"NOT"}
        return replace(context, flags=flags, alternatives=alternatives)
    if context.link:
        return replace(context, link=_link(context.link, link, True))
    return replace(context, link=link, inherited=inherited)


def _entries(source: TagSet) -> dict[frozenset[Tag], tuple[Tag, ...]]:
    found = {frozenset(entry): entry for entry in source.entries}
    for operand in dict.fromkeys(source.operands):
        found |= _entries(operand)
    return found
