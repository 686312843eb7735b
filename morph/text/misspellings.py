"""Known forms that an unknown one may be a slip for."""

import unicodedata
from collections.abc import Iterator

from morph.text.lookup import Lookup
from morph.text.survey import Survey

SHORTEST, LONGEST = 4, 30
"""Nearly every shorter string is close to some word."""


def near_forms(form: str, lookup: Lookup, survey: Survey, most: int = 3) -> tuple[str, ...]:
    """Those one slip away, or with other diacritics. Forms that the text itself has come first."""
    if not (SHORTEST <= len(form) <= LONGEST and form.isalpha()) or form.isupper():
        return ()
    letters = [letter for letter in lookup.language.letters if len(letter) == 1] or sorted(set(form))
    found = [text for text in dict.fromkeys(_slips(form, letters)) if text != form and lookup.knows(text)]
    found.sort(key=lambda text: -tally.count if (tally := survey.forms.get(text)) else 0)
    return tuple(found[:most])


def _slips(form: str, letters: list[str]) -> Iterator[str]:
    """The likelier kinds of slip come first."""
    bare = {letter: unicodedata.normalize("NFD", letter)[0] for letter in (*letters, *form)}
    accented = [""]
    for written in form:
        options = [
            written,
            *(letter for letter in letters if letter != written and bare[letter] == bare[written]),
        ]
        accented = [start + option for option in options for start in accented][:200]
    yield from accented
    cuts = [(form[:at], form[at:]) for at in range(len(form) + 1)]
    yield from (start + rest[1] + rest[0] + rest[2:] for start, rest in cuts if len(rest) > 1)
    yield from (start + rest[1:] for start, rest in cuts if rest)
    yield from (start + letter + rest for start, rest in cuts for letter in letters)
    yield from (start + letter + rest[1:] for start, rest in cuts if rest for letter in letters)
