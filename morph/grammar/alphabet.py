"""A language's letters: cleaning what a user types, and sorting."""

import unicodedata
from functools import cache

from morph.diagnostics import InputError
from morph.grammar.language import Language
from morph.symbols import Tokenizer, nfc

LONGEST_FORM = 200

_FIRST_RANK = 0x100
_FOREIGN = 0x1000


def clean_form(text: str) -> str:
    """The form without spaces around it and with its accents composed."""
    form = nfc(text).strip().strip("\ufeff\u200b").strip()
    if not form:
        raise InputError("The form is empty.", "Type a word.")
    if len(form) > LONGEST_FORM:
        raise InputError(
            f'"{form[:20]}…" has {len(form)} characters, and the limit is {LONGEST_FORM}.', "Give one word."
        )
    if hidden := [c for c in form if unicodedata.category(c) in ("Cc", "Cs", "Zl", "Zp")]:
        if "Cs" in map(unicodedata.category, hidden):
            raise InputError(f"{form!r} is not valid UTF-8.", "Set the terminal or the script to UTF-8.")
        raise InputError(
            f"{form!r} holds the control character U+{ord(hidden[0]):04X}.",
            "Remove it, or type the word anew.",
        )
    return form


def foreign_letters(language: Language, text: str) -> list[str]:
    """The letters of the text that the language's alphabet lacks."""
    known = "".join(language.letters)
    return [
        c for c in dict.fromkeys(text) if known and c.isalpha() and c not in known and c.lower() not in known
    ]


def sort_key(language: Language, text: str) -> str:
    """A string whose code-point order is the language's alphabetical order."""
    tokenize, ranks = _alphabet(language.letters)
    return (
        "".join([ranks.get(letter) or _rank(letter, ranks) for letter in tokenize(text.lower())])
        + "\t"
        + text
    )


@cache
def _alphabet(letters: tuple[str, ...]) -> tuple[Tokenizer, dict[str, str]]:
    return Tokenizer(letters), {letter: chr(_FIRST_RANK + rank) for rank, letter in enumerate(letters)}


def _rank(character: str, ranks: dict[str, str]) -> str:
    """A foreign letter sorts as the letter under its accent, or else last. Digits and signs come first."""
    bare = unicodedata.normalize("NFD", character)[0]
    if not bare.isalpha():
        return min(bare, chr(_FIRST_RANK - 1))
    return ranks.get(bare) or chr(min(_FOREIGN + ord(bare), 0xD7FF))
