"""What an editor needs of a rule file that is still being typed."""

from typing import NamedTuple

from morph.symbols import nfc
from morph.twolc.tokens import tokenize


class Heading(NamedTuple):
    name: str
    line: int


def outline(text: str) -> list[Heading]:
    """The name and line of each rule, also of one that does not compile."""
    found, line, counted = [], 1, 0
    for token in tokenize(text):
        if token.kind == "name":
            line += text.count("\n", counted, token.start)
            counted = token.start
            found.append(Heading(nfc(" ".join(token.text[1:-1].split())), line))
    return found
