"""Options that select words."""

import argparse
from datetime import date, datetime, time
from typing import TYPE_CHECKING

from lexdb.records import EVERY, WordFilter
from morph.diagnostics import InputError, did_you_mean

if TYPE_CHECKING:
    from lexdb.lexicon import Lexicon

_TEXTS = {
    "--search": ("text", "the start of the lemma, or any whole form"),
    "--ending": ("ending", "the end of the lemma"),
    "--regex": ("pattern", "a regular expression to find in the lemma"),
    "--class": ("word_class", "the class"),
    "--alternation": ("alternation", "an alternation that the word has"),
    "--features": ("features", "features of the word's type"),
    "--remark": ("remark", "part of the gloss or the note"),
}


def add_filter_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("which words")
    for option, (name, meaning) in _TEXTS.items():
        group.add_argument(option, dest=name, metavar=option[2:].upper(), default="", help=meaning)
    group.add_argument("--status", type=str.lower, choices=("approved", "draft"))
    group.add_argument("--overridden", action="store_const", const=True, help="words with overrides")
    group.add_argument("--since", metavar="DATE", type=_day, help="last edited on or after this day")
    group.add_argument("--until", metavar="DATE", type=_day, help="last edited on or before this day")


def filter_from(args: argparse.Namespace) -> WordFilter:
    return WordFilter(
        **{name: getattr(args, name) for name, _ in _TEXTS.values()},
        draft=args.status and args.status == "draft",
        overridden=args.overridden,
        since=args.since and datetime.combine(args.since, time.min),
        until=args.until and datetime.combine(args.until, time.max),
    )


def checked_filter(lexicon: "Lexicon", args: argparse.Namespace) -> WordFilter:
    """Refuses a misspelt class or alternation, which would otherwise just select no word."""
    wanted, grammar = filter_from(args), lexicon.grammar
    for kind, name, known in (
        ("class", wanted.word_class, {*grammar.sublexicons, *lexicon.members("class")}),
        (
            "alternation",
            wanted.alternation,
            {*grammar.language.alternations, *lexicon.members("alternation")},
        ),
    ):
        if name and name not in known:
            raise InputError(f'There is no {kind} "{name}".', did_you_mean(name, known))
    return wanted


def chosen_ids(lexicon: "Lexicon", args: argparse.Namespace) -> list[int] | None:
    """The words that the options select, or None if none of the options is given."""
    wanted = checked_filter(lexicon, args)
    return None if wanted == EVERY else lexicon.find(wanted)


def _day(text: str) -> date:
    try:
        day = date.fromisoformat(text)
    except ValueError:
        day = date.min
    if not 1970 < day.year < 3000:
        raise argparse.ArgumentTypeError(f'"{text}" is not a date like 2026-01-31')
    return day
