"""Splits a rule file into tokens. Any text can be split; the parser says what is wrong with it."""

import re
from typing import NamedTuple

SECTIONS = ("Alphabet", "Diacritics", "Rule-variables", "Sets", "Definitions", "Rules")
MATCHERS = ("matched", "mixed", "freely")

_SYMBOL_CHARACTER = r"""(?:%[\s\S]|[^*+/\\="$?|&^\-{}\[\]():;_!%\r\t\n~ \x00])"""
_KEYWORDS = "|".join((*SECTIONS, *MATCHERS, "where", "except", "in", "and"))
_TOKEN = re.compile(
    rf"""[ \t\r\n]+ | \A\ufeff
    | (?P<comment>![^\r\n]*)
    | (?P<name>"[^"]*")
    | (?P<arrow>/<==?|<==?>|<==?|==?>)
    | (?P<keyword>(?:{_KEYWORDS})(?!{_SYMBOL_CHARACTER}))
    | (?P<operator><\[|\]>|\$\.|[*+/\\=$|&^\-{{}}\[\]():;_~])
    | (?P<symbol>\?|{_SYMBOL_CHARACTER}+)
    | (?P<error>[\s\S])""",
    re.VERBOSE,
)


class Token(NamedTuple):
    """`kind` is comment, name (of a rule), arrow, keyword, operator, symbol or error.

    `start` and `end` count characters of the text as it was given.
    """

    kind: str
    text: str
    start: int
    end: int


def tokenize(text: str) -> list[Token]:
    """Every token but white space, in order. An editor can colour these spans."""
    return [Token(m.lastgroup, m[0], m.start(), m.end()) for m in _TOKEN.finditer(text) if m.lastgroup]
