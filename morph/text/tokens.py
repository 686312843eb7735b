"""Tokens and sentences."""

import re
import unicodedata
from typing import Literal, NamedTuple

MAX_SENTENCE = 500
"""A sentence with no end is cut after this many tokens."""
MAX_WORD = 200
"""A longer token is taken for a symbol, and is not looked up."""

Kind = Literal["word", "number", "punctuation", "symbol"]

ADDRESS = r"(?:https?://|www\.)[^\s<>\"]*[^\s<>\".,;:!?)\]»”]|(?<![\w.+-])[\w.+-]{1,64}@[\w-]+(?:\.[\w-]+)+"
_ADDRESS = re.compile(ADDRESS)


class Annotation(NamedTuple):
    """What a CoNLL-U file says of a word."""

    lemma: str
    upos: str
    feats: str


class Token(NamedTuple):
    text: str
    kind: Kind
    space_after: bool = True
    annotation: Annotation | None = None


class Sentence(NamedTuple):
    tokens: list[Token]
    comments: tuple[str, ...] = ()
    paragraph: bool = False
    """A paragraph ends with it."""

    def openings(self) -> list[bool]:
        """For each token, whether it stands where any word would have a capital."""
        found, opening = [], True
        for token in self.tokens:
            found.append(opening)
            if token.kind == "word":
                opening = False
            elif token.text[0] in ':.!?…"„“«»‘' and token.kind == "punctuation":
                opening = opening or token.text[0] in ":.!?…" or not token.space_after
        return found


def kind_of(text: str) -> Kind:
    if len(text) > MAX_WORD:
        return "symbol"
    if text.isalpha():
        return "word"
    if _ADDRESS.fullmatch(text):
        return "symbol"
    if any(map(str.isalpha, text)):
        return "word"
    if any(map(str.isnumeric, text)):
        return "number"
    marks = all(unicodedata.category(mark)[0] == "P" and mark not in "%‰§&#@" for mark in text)
    return "punctuation" if marks else "symbol"


def spell_out(tokens: list[Token]) -> str:
    return "".join([token.text + " " * token.space_after for token in tokens])
