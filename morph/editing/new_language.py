"""The source texts of a language that has no words and no classes yet."""

import re

from morph.diagnostics import InputError
from morph.editing.description_text import DescriptionText
from morph.lexc.writing import escape
from morph.packs.folder import DESCRIPTION, ENDINGS, RULES
from morph.symbols import nfc

_BOUNDARY = "{>}"
_USAGES = {"+Use/Rare": {"usage": "rare"}, "+Use/NotNorm": {"usage": "nonstandard"}}

_RULES = """\
Alphabet
  {letters}
  {boundary}:0 ;  ! the boundary between a stem and its ending
{sets}
Rules

"The boundary is never written"
{boundary}:0 <= _ ;
"""


def new_language(name: str, letters: str = "", vowels: str = "") -> dict[str, str]:
    """`letters` are in sorting order. Spaces between them are needed only if one is a digraph."""
    if not (name := " ".join(nfc(name).split())):
        raise InputError("The language has no name.", "Type one.")
    alphabet, vowels = _letters(letters), "".join(_letters(vowels))
    if alphabet and (strays := [vowel for vowel in vowels if vowel not in "".join(alphabet)]):
        raise InputError(f'The vowel "{strays[0]}" is not among the letters.', "Add it to them.")
    description = DescriptionText("")
    facts = {"name": name, "letters": " ".join(alphabet), "vowels": vowels, "boundary": _BOUNDARY}
    description.set((), {key: value for key, value in facts.items() if value})
    description.set(("tags",), _USAGES)

    lower = list(dict.fromkeys("".join(alphabet) + vowels))
    capitals = [letter.upper() for letter in lower if len(letter.upper()) == 1 and letter.upper() != letter]
    groups = {"Vowel": vowels, "Consonant": "".join(c for c in lower if vowels and c not in vowels)}
    sets = "".join(f"{group} = {_spelt(list(members))} ;\n" for group, members in groups.items() if members)
    rules = _RULES.format(
        letters=f"{_spelt(lower)}\n  {_spelt(capitals)}".strip(),
        boundary=_spelt([_BOUNDARY]),
        sets=sets and f"\nSets\n{sets}",
    )
    symbols = " ".join(escape([symbol]) for symbol in (_BOUNDARY, *_USAGES))
    return {
        DESCRIPTION: description.text,
        ENDINGS: f"Multichar_Symbols\n{symbols}\n\nLEXICON Root\n",
        RULES: rules,
    }


def _letters(text: str) -> list[str]:
    parts = nfc(text).lower().replace(",", " ").split()
    return list(dict.fromkeys(parts[0] if len(parts) == 1 else parts))


def _spelt(symbols: list[str]) -> str:
    return " ".join(re.sub(r"[\W0_]", r"%\g<0>", symbol) for symbol in symbols)
