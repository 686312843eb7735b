"""Reads tokens one by one, and the regular expressions that they make."""

import re
from bisect import bisect_right

from morph.diagnostics import InputError, Position
from morph.symbols import nfc
from morph.twolc.syntax import ANY, DEEPEST, SPECIAL, Operation, Pattern, Term
from morph.twolc.tokens import Token, tokenize

MOST_REPEATS = 100

_BRACKETS = {"[": "]", "{": "}", "(": ")"}
_PREFIXES = ("~", "\\", "$", "$.")
_ESCAPE = re.compile("%(.)", re.DOTALL)
_COUNTS = re.compile(r"([0-9]{1,9})(?:,([0-9]{1,9}))?")
_STRAYS = {
    '"': ("This quotation mark is never closed.", 'End the rule\'s name with ", or write %" for the symbol.'),
    "%": ("Nothing follows this %.", "Write %% for the symbol itself."),
}


class PatternReader:
    def __init__(self, text: str, file: str) -> None:
        tokens = tokenize(text)
        self.comments = [token for token in tokens if token.kind == "comment"]
        self.tokens = [token for token in tokens if token.kind != "comment"]
        end = self.tokens[-1].end if self.tokens else 0
        self.tokens.append(Token("end", "", end, end))
        self.index = 0
        self._file = file
        self._lines = [0, *(match.end() for match in re.finditer(r"\r\n?|\n", text))]

    @property
    def token(self) -> Token:
        return self.tokens[self.index]

    def place(self, offset: int) -> Position:
        line = bisect_right(self._lines, offset)
        return Position(self._file, line, offset - self._lines[line - 1] + 1)

    @property
    def here(self) -> Position:
        return self.place(self.token.start)

    def advance(self) -> Token:
        token = self.token
        self.index += token.kind != "end"
        return token

    def take(self, *texts: str) -> str:
        """Consumes the next token if it is one of these."""
        return self.advance().text if self.token.text in texts else ""

    def expect(self, text: str, remedy: str) -> None:
        if not self.take(text):
            raise self.unexpected(text, remedy)

    def unexpected(self, wanted: str, remedy: str) -> InputError:
        token = self.token
        if token.kind == "error":
            stray = ("The file holds a NUL character.", "Save it as UTF-8 text.")
            return InputError(*_STRAYS.get(token.text, stray), self.here)
        found = "the end of the file" if token.kind == "end" else token.text.splitlines()[0][:60]
        if token.kind == "operator" and token.text != ";":
            remedy += f" If {found} is meant as a symbol, write %{found}."
        # What is missing belongs to the line before a new rule or section, not to its first line.
        beyond = token.kind in ("name", "keyword") and self.index > 0
        position = self.place(self.tokens[self.index - 1].end) if beyond else self.here
        return InputError(f"Expected {wanted}, but found {found}.", remedy, position)

    def symbol(self, remedy: str = "") -> str:
        if self.token.kind != "symbol":
            raise self.unexpected("a symbol", remedy)
        text = self.advance().text
        return SPECIAL[text] if text in SPECIAL else nfc(_ESCAPE.sub(r"\1", text))

    def at_term(self) -> bool:
        return self.token.kind == "symbol" or self.token.text == ":"

    def term(self) -> Term:
        """A colon binds only what touches it: `a: b` is two terms."""
        position, lexical = self.here, ANY
        if self.token.text != ":":
            lexical = self.symbol("Write a pair, such as a:b.")
            if self.token.text != ":" or not self._touches():
                return Term(lexical, lexical, position)
        self.advance()
        surface = self.symbol() if self.token.kind == "symbol" and self._touches() else ANY
        return Term(lexical, surface, position)

    def _touches(self) -> bool:
        return self.tokens[self.index - 1].end == self.token.start

    def pattern(self, depth: int = 0) -> Pattern:
        """`|`, `&` and `-` bind equally and from the left, as in HFST."""
        found = self._sequence(depth)
        while operator := self.token.text if self.token.text in ("|", "&", "-") else "":
            operands = [found]
            while self.take(operator):
                operands.append(self._sequence(depth))
            found, depth = Operation(operator, tuple(operands)), self._deeper(depth)
        return found

    def _deeper(self, depth: int) -> int:
        if depth >= DEEPEST:
            cause = f"This expression is nested more than {DEEPEST} levels deep."
            raise InputError(cause, "Write it with fewer brackets and operators.", self.here)
        return depth + 1

    def _sequence(self, depth: int) -> Pattern:
        items = []
        while self.at_term() or self.token.text in _BRACKETS or self.token.text in _PREFIXES:
            operands = [self._repeated(depth)]
            while self.take("/"):
                operands.append(self._repeated(depth))
            items.append(operands[0] if len(operands) == 1 else Operation("/", tuple(operands)))
        return items[0] if len(items) == 1 else Operation("", tuple(items))

    def _repeated(self, depth: int) -> Pattern:
        found = self._prefixed(depth)
        while operator := self.take("*", "+"):
            depth = self._deeper(depth)
            found = self._powers(Operation(operator, (found,)), depth)
        return found

    def _prefixed(self, depth: int) -> Pattern:
        if operator := self.take(*_PREFIXES):
            return Operation(operator, (self._prefixed(self._deeper(depth)),))
        if self.at_term():
            return self._powers(self.term(), depth)
        line = self.here.line
        opening = self.take(*_BRACKETS)
        if not opening:
            raise self.unexpected("a pair or a bracket", "Give the operator something to work on.")
        inner = self.pattern(self._deeper(depth))
        self.expect(_BRACKETS[opening], f"Close the {opening} of line {line}.")
        return self._powers(Operation("(", (inner,)) if opening == "(" else inner, depth)

    def _powers(self, found: Pattern, depth: int) -> Pattern:
        while self.take("^"):
            depth = self._deeper(depth)
            match = _COUNTS.fullmatch(self.token.text)
            if not match:
                raise self.unexpected("a number after ^", "Write a^2 or a^2,4, or %^ for the symbol ^.")
            least, most = int(match[1]), int(match[2] or match[1])
            if not least <= most <= MOST_REPEATS:
                remedy = f"Put the smaller count first, and repeat {MOST_REPEATS} times at most."
                raise InputError(f"The count {match[0]} cannot be used.", remedy, self.here)
            self.advance()
            found = Operation("^", (found,), (least, most))
        return found
