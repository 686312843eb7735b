"""Reads a grammar's text piece by piece. What ends a piece depends on where it stands."""

import re
from bisect import bisect_right

from morph.diagnostics import InputError, Position
from morph.symbols import nfc

_BLANK = re.compile(r"(?:\s+|#[^\n]*)*+")
_QUOTED = r'(?:"(?:\\.|[^"\\\n])*+")?'
TAG = re.compile(_QUOTED + r"(?:\\.|[^\s;\\])*+")
INNER_TAG = re.compile(_QUOTED + r"(?:\\.|[^\s;)\\])*+")
NAME = re.compile(r"(?:\\\S|[^\s;()])*+")
KEYWORD = re.compile(r"[A-Za-z][A-Za-z_-]*+")
RULE_NAME = re.compile(r"[^\s;(]*+")


class Scanner:
    def __init__(self, text: str, file: str) -> None:
        self.text = nfc(text).removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
        self.file = file
        self.at = 0
        self._seen = -1, NAME, ""
        self._lines = [0, *(match.end() for match in re.finditer("\n", self.text))]

    def skip(self) -> str:
        """Passes blanks and comments, and gives the next character, or nothing at the end."""
        ahead = self.text[self.at : self.at + 1]
        if ahead == "#" or ahead.isspace():
            self.at += len(self.look(_BLANK))
            return self.text[self.at : self.at + 1]
        return ahead

    def look(self, pattern: re.Pattern[str]) -> str:
        found = pattern.match(self.text, self.at)
        return found[0] if found else ""

    def peek(self, pattern: re.Pattern[str] = NAME) -> str:
        """Most pieces are looked at several times, so the last is remembered."""
        if self._seen[0] != self.at or self._seen[1] is not pattern:
            self.skip()
            self._seen = self.at, pattern, self.look(pattern)
        return self._seen[2]

    def take(self, pattern: re.Pattern[str] = NAME) -> str:
        found = self.peek(pattern)
        self.at += len(found)
        return found

    def accept(self, mark: str) -> bool:
        self.skip()
        found = self.text.startswith(mark, self.at)
        self.at += len(mark) * found
        return found

    def accept_word(self, word: str, glued: bool = False) -> bool:
        """With `glued`, a position may follow the word with no space between."""
        ahead = self.peek().upper()
        found = ahead == word or (glued and ahead.startswith(word) and ahead[len(word)] in "-*@0123456789")
        self.at += len(word) * found
        return found

    def expect(self, mark: str, purpose: str) -> None:
        if not self.accept(mark):
            raise self.error(
                f'Expected "{mark}" {purpose}, but found {self.next_text()}.', f'Add the "{mark}".'
            )

    def next_text(self) -> str:
        return f'"{self.peek()[:40] or self.skip()}"' if self.skip() else "the end of the file"

    def position(self, at: int | None = None) -> Position:
        at = self.at if at is None else at
        line = bisect_right(self._lines, at)
        return Position(self.file, line, at - self._lines[line - 1] + 1)

    def error(self, cause: str, remedy: str, at: int | None = None) -> InputError:
        return InputError(cause, remedy, self.position(at))

    def placed(self, error: InputError, at: int) -> InputError:
        return self.error(error.diagnostics[0].cause, error.diagnostics[0].remedy, at)

    def skip_statement(self) -> None:
        while self.skip() and not self.accept(";"):
            if not self.take(INNER_TAG):
                self.at += 1
