"""Parses the Xerox regular expressions of `Definitions` and of entries in angle brackets."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from morph.diagnostics import InputError, Position
from morph.lexc.syntax import unescape
from morph.symbols import nfc

DEEPEST = 100
MOST_REPEATS = 1000
LONGEST = 2000

_OPERATOR = r"\.[oxP]\.|\.p\.|\.[ulri12](?![^\W_])"
_TOKEN = re.compile(
    r"(?P<skip>[ \t\r\n]+|[!#][^\n]*)"
    r"|(?P<unknown>\(->\)|[@(]?-+>@?|<-|=>|<=|<>|\.O\.|\./\.|\.-[ul]\.|`|@\w*(?=\"))"
    r'|"(?P<quoted>(?:[^"\\\n]|\\.)*)"|\{(?P<letters>[^}]*)\}|::(?P<weight>-?\d{1,9}(?:\.\d+)?)'
    r"|\^[ \t]*(?P<times>[<>]?\d{1,9}|\{\d{1,9},\d{1,9}\}|\d{1,9},\d{1,9})"
    rf"|(?P<sign>{_OPERATOR}|\$[.?]|[][()|&~$\\/*+?:-])"
    rf'|(?P<name>\.#\.|(?:%.|(?!{_OPERATOR}|\.#\.)[^][ \t\r\n()|&~$\\/*+?:^{{}}"%<>;!-])+)|(?P<unknown2>.)',
    re.DOTALL,
)
_BACKSLASH = re.compile(r"\\(x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|.)")
_CLOSERS = {"[": "]", "(": ")"}
_POSTFIX = ("*", "+", ".u", ".1", ".l", ".2", ".r", ".i")
# HFST lets ?:x stand for x:x too, so ?:0 and 0:? also match nothing.
_ANY_FOR_ZERO = {("?", "?"), (":", ":"), ("name", "0")}
_BINARY = ((".o.", ".x."), ("|", "&", "-", ".P.", ".p."))


class Node(NamedTuple):
    """`op` is an operator's own sign, or symbol, cat, times (`numbers`: fewest, most or -1) or weight."""

    op: str
    parts: tuple["Node", ...] = ()
    text: str = ""
    numbers: tuple[int, ...] = ()
    depth: int = 0
    length: int = 1


def parse(text: str, definitions: Mapping[str, Node], position: Position) -> Node:
    return _Parser(text, definitions, position).whole()


class _Parser:
    def __init__(self, text: str, definitions: Mapping[str, Node], position: Position) -> None:
        self._definitions, self._position = definitions, position
        self._tokens = [("end", ""), *reversed(list(self._split(text)))]
        self._nesting = 0

    def _split(self, text: str) -> Iterator[tuple[str, str]]:
        for token in _TOKEN.finditer(text):
            kind = token.lastgroup or ""
            if kind.startswith("unknown"):
                remedy = "Put it in quotes if it is a symbol. Rewrite rules belong in the twolc file."
                raise self._error(f"{token[0]} cannot be used in a regular expression here.", remedy)
            if kind != "skip":
                yield (token[kind] if kind == "sign" else kind), token[kind]

    def _error(self, cause: str, remedy: str) -> InputError:
        return InputError(cause, remedy, self._position)

    def _unexpected(self, wanted: str) -> InputError:
        found = self._tokens[-1][1] or "its end"
        cause = f"This regular expression has {found} where {wanted} should be."
        return self._error(cause, "Check its brackets, and put signs that are symbols in quotes.")

    def _too_deep(self) -> InputError:
        return self._error(f"This regular expression is nested more than {DEEPEST} deep.", "Simplify it.")

    def _node(self, op: str, *parts: Node, text: str = "", numbers: tuple[int, ...] = ()) -> Node:
        depth = 1 + max((part.depth for part in parts), default=0)
        if depth > DEEPEST:
            raise self._too_deep()
        lengths = [part.length for part in parts] or [1]
        length = sum(lengths) if op == "cat" else max(lengths) * max((1, *numbers))
        if length > LONGEST:
            cause = f"This regular expression, written out, is over {LONGEST:,} symbols long."
            raise self._error(cause, "Use * or +.")
        return Node(op, parts, text, numbers, depth, length)

    def _take(self, *kinds: str) -> str | None:
        return self._tokens.pop()[1] if self._tokens[-1][0] in kinds else None

    def whole(self) -> Node:
        node = self._binary(0)
        if self._take("end") is None:
            raise self._unexpected("its end")
        return node

    def _binary(self, level: int) -> Node:
        """The operators of one level bind equally, from the left. A run of | is one node."""
        parts = [self._sequence() if level else self._binary(1)]
        while op := self._take(*_BINARY[level]):
            right = self._sequence() if level else self._binary(1)
            parts = [*parts, right] if op == "|" else [self._node(op, self._joined("|", parts), right)]
        return self._joined("|", parts)

    def _joined(self, op: str, parts: list[Node]) -> Node:
        return parts[0] if len(parts) == 1 else self._node(op, *parts)

    def _sequence(self) -> Node:
        parts = [self._unary()]
        while self._tokens[-1][0] not in ("end", "]", ")", *_BINARY[0], *_BINARY[1]):
            if self._take("/"):
                parts[-1] = self._node("/", parts[-1], self._unary())
            else:
                parts.append(self._unary())
        return self._joined("cat", parts)

    def _unary(self) -> Node:
        prefixes = list(iter(lambda: self._take("~", "$", "$.", "$?"), None))
        others = list(iter(lambda: self._take("\\"), None))
        written = set(self._tokens[-3:])
        node = self._atom()
        if self._take(":"):
            node = self._node(".x.", node, self._atom())
            if written == _ANY_FOR_ZERO:
                node = self._node("times", node, numbers=(0, 1))
        for op in others:
            node = self._node(op, node)
        while (kind := self._tokens[-1][0]) in (*_POSTFIX, "times", "weight"):
            text = self._tokens.pop()[1]
            if kind == "weight":
                node = self._node("cat", node, self._node("weight", text=text))
            elif kind in ("times", "*", "+"):
                node = self._node("times", node, numbers=self._times(text))
            else:
                node = self._node({".1": ".u", ".2": ".l"}.get(kind, kind), node)
        for op in reversed(prefixes):
            node = self._node(op, node)
        return node

    def _times(self, text: str) -> tuple[int, int]:
        if text in "*+":
            return int(text == "+"), -1
        numbers = [int(digits) for digits in re.findall(r"\d+", text)]
        if max(numbers) > MOST_REPEATS:
            raise self._error(f"^{text} repeats more than {MOST_REPEATS:,} times.", "Use * or +.")
        if text[0] == ">":
            return numbers[0] + 1, -1
        fewest, most = (0, numbers[0] - 1) if text[0] == "<" else (numbers[0], numbers[-1])
        if most < fewest:
            raise self._error(f"^{text} allows no number of repeats.", "Give the smaller number first.")
        return fewest, most

    def _atom(self) -> Node:
        if opener := self._take("[", "("):
            self._nesting += 1
            if self._nesting > DEEPEST:
                raise self._too_deep()
            inner = self._node("cat") if self._tokens[-1][0] == _CLOSERS[opener] else self._binary(0)
            if not self._take(_CLOSERS[opener]):
                raise self._unexpected(_CLOSERS[opener])
            self._nesting -= 1
            return inner if opener == "[" else self._node("times", inner, numbers=(0, 1))
        if self._take("?"):
            return self._node("?")
        if (letters := self._take("letters")) is not None:
            return self._node("cat", *map(self._symbol, nfc(letters)))
        if (quoted := self._take("quoted")) is not None:
            return self._symbol(_BACKSLASH.sub(_unquoted, quoted))
        if (name := self._take("name")) is not None:
            return self._definitions.get(name) or self._symbol("" if name == "0" else unescape(name))
        raise self._unexpected("a symbol")

    def _symbol(self, text: str) -> Node:
        if re.search("[\0-\x08\ud800-\udfff]", text):
            raise self._error("This regular expression names a control character.", "Remove it.")
        empty = text in ("", "@0@", "@_EPSILON_SYMBOL_@")
        return self._node("cat") if empty else self._node("symbol", text=nfc(text))


def _unquoted(escape: re.Match[str]) -> str:
    code = escape[1]
    return chr(int(code[1:], 16)) if len(code) > 1 else {"n": "\n", "t": "\t", "r": "\r"}.get(code, code)
