"""Letter case, as a language's alphabet has it."""

from collections.abc import Callable

from morph.grammar.language import Language

Lower = Callable[[str], str]


def lower_in(language: Language) -> Lower:
    """Where the alphabet has a dotless ı, that is the small letter of I, and i is that of İ."""
    return _lower_with_dots if "ı" in language.letters else str.lower


def _lower_with_dots(text: str) -> str:
    return text.replace("I", "ı").replace("İ", "i").lower()
