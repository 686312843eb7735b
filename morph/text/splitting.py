"""Splits plain text into tokens and sentences, asking the lexicon where the marks leave doubt."""

import re
from collections.abc import Iterable, Iterator

from morph.symbols import nfc
from morph.text.lookup import Lookup
from morph.text.tokens import ADDRESS, MAX_SENTENCE, MAX_WORD, Sentence, Token, kind_of

# Combining marks, and the vowel signs of the Indic scripts, are not \w.
_LETTER = (
    r"(?:[^\W_]|[\u0300-\u036f\u0483-\u0489\u0591-\u05bd\u064b-\u065f\u0900-\u0963\u0966-\u0dff\u200c\u200d])"
)
_TOKEN = re.compile(
    rf"""({ADDRESS}
    | (?:[^\W\d_]\.){{2,}}(?!\w)
    | (?>\d+(?:[.,:/]\d+|[\u00a0\u202f]\d{{3}}(?!\d))*)(?![-‐'’:]?[^\W\d_])
    | {_LETTER}+(?:(?:[-‐'’·]|(?<=\d)[.,](?=\d)|(?<=[A-Z\d]):(?=[a-zäö])){_LETTER}+)*(?:-(?=[ ,]))?
    | [.!?]{{2,}} | -{{2,}} | \S
    )(\s*)""",
    re.VERBOSE,
)
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u2060"))
_CLOSERS = frozenset("\"'”“’»«)]}")
_AHEAD = 8
"""How many tokens are kept in view, for multi-word entries and what follows a full stop."""


def split_sentences(lines: Iterable[str], lookup: Lookup) -> Iterator[Sentence]:
    """An empty line always ends a sentence. A single line break does not, since text may be wrapped."""
    splitter = _Splitter(lookup)
    rest = ""
    for line in lines:
        if line.isspace() and line.endswith("\n") and not rest and splitter.at_line_start:
            yield from splitter.finish()
            continue
        splitter.at_line_start = line.endswith("\n")
        line, rest = rest + line, ""
        if not line[-1:].isspace() and len(tail := (line.rsplit(None, 1) or [""])[-1]) <= MAX_WORD:
            # The line may go on in the next piece.
            line, rest = line[: len(line) - len(tail)], tail
        yield from splitter.feed(line)
    yield from splitter.feed(rest + " ")
    yield from splitter.finish()


class _Splitter:
    def __init__(self, lookup: Lookup) -> None:
        self.at_line_start = True
        self._lookup = lookup
        self._waiting: list[Token] = []
        self._tokens: list[Token] = []

    def feed(self, text: str) -> Iterator[Sentence]:
        found = _TOKEN.findall(nfc(text.translate(_INVISIBLE)))
        self._waiting += [Token(piece, kind_of(piece), bool(space)) for piece, space in found]
        return self._advance(_AHEAD)

    def finish(self) -> Iterator[Sentence]:
        yield from self._advance(0)
        if self._tokens:
            yield Sentence(self._tokens, paragraph=True)
            self._tokens = []

    def _advance(self, keep: int) -> Iterator[Sentence]:
        waiting, at = self._waiting, 0
        while at < len(waiting) - keep:
            token, taken = self._join(at)
            if self._tokens and (len(self._tokens) >= MAX_SENTENCE or self._begins_sentence(token)):
                yield Sentence(self._tokens)
                self._tokens = []
            self._tokens.append(token)
            at += taken
        del waiting[:at]

    def _join(self, at: int) -> tuple[Token, int]:
        """The token that starts here, and its number of pieces: a full stop or more words may join it."""
        waiting, token = self._waiting, self._waiting[at]
        if at + 1 == len(waiting):
            return token, 1
        following = waiting[at + 1]
        if not token.space_after:
            after = waiting[at + 2].text if at + 2 < len(waiting) else ""
            if following.text == "." and self._keeps_stop(token, after):
                return Token(token.text + ".", token.kind, following.space_after), 2
        elif token.kind == "word":
            for length in self._lookup.phrase_lengths(token.text, following.text):
                words = waiting[at : at + length]
                phrase = " ".join(word.text for word in words)
                if all(word.space_after for word in words[:-1]) and self._lookup.knows(phrase):
                    return Token(phrase, "word", words[-1].space_after), len(words)
        return token, 1

    def _keeps_stop(self, token: Token, after: str) -> bool:
        """Whether the full stop is that of an ordinal number, an initial or an abbreviation."""
        text, goes_on = token.text, after[:1].islower() or after in (",", ";")
        if token.kind == "number":
            return text.isdecimal() and (goes_on or (len(text) < 3 and after[:1].isdecimal()))
        if token.kind != "word" or not after:
            return False
        if self._lookup.lists(text + "."):
            return goes_on or not self._lookup.knows(text) or not self._is_capitalised(after)
        if len(text) == 1 and text.isupper():
            return not self._is_capitalised(after)
        if self._lookup.knows(text):
            return False
        vowelless = not any(map(self._lookup.language.is_vowel, text.lower())) and not text.isupper()
        return len(text) <= 5 and (goes_on or (vowelless and text.isalpha()))

    def _is_capitalised(self, text: str) -> bool:
        """It is a known word that has a capital only because it begins a sentence."""
        return (
            text[:1].isupper() and len(text) > 1 and not self._lookup.lists(text) and self._lookup.knows(text)
        )

    def _begins_sentence(self, token: Token) -> bool:
        tokens, end = self._tokens, len(self._tokens) - 1
        if (tokens[end].kind == "word" and tokens[end].text[-1] != ".") or token.text[0].islower():
            return False
        if token.text in (",", ";", ":", ")") or (token.text in _CLOSERS and token.space_after):
            return False
        if token.kind == "punctuation" and not tokens[end].space_after:
            return False
        while end and tokens[end].text in _CLOSERS:
            end -= 1
        if tokens[end].kind == "punctuation":
            return tokens[end].text[-1] in ".!?…。؟।"
        return tokens[end].text[-1] == "." and self._is_capitalised(token.text)
