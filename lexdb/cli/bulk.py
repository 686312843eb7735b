"""Change the class, alternations or features of many words.

It prints the forms that would change, and changes nothing until --apply is given. A word that cannot take
the edit is left as it is. The status is 1 if there is such a word, or if evidence breaks.
"""

import argparse
from typing import TYPE_CHECKING, get_args

from lexdb.cli._filters import add_filter_options, chosen_ids
from lexdb.cli._shell import DONE, FINDINGS, ProgressLine, add_lexicon, open_lexicon, say
from lexdb.cli._words import words_named
from lexdb.lexicon import Lexicon
from morph.diagnostics import InputError

if TYPE_CHECKING:
    from morph.upkeep.bulk import Way

_WAYS: "tuple[Way, ...]" = ("set", "add", "remove")


def configure(parser: argparse.ArgumentParser) -> None:
    from lexdb.upkeep.bulk import Broken

    add_lexicon(parser)
    parser.add_argument("lemmas", metavar="LEMMA", nargs="*", help="only these words")
    parser.add_argument("--all", action="store_true", help="every word, where no lemma or filter is given")
    add_filter_options(parser)
    edit = parser.add_argument_group("the edit")
    edit.add_argument("--set-class", metavar="CLASS", default="")
    for subject, what in (("alternations", "NAMES"), ("features", "FEATURES")):
        group = edit.add_mutually_exclusive_group()
        for way in _WAYS:
            group.add_argument(f"--{way}-{subject}", metavar=what)
    edit.add_argument(
        "--broken",
        type=str.lower,
        choices=get_args(Broken),
        default="keep",
        help="evidence that would break: keep it for `check` to list, skip its word, or forget it",
    )
    edit.add_argument("--apply", action="store_true", help="make the change, as one undo step")


def run(args: argparse.Namespace) -> int:
    from lexdb.upkeep.bulk import BulkPreview
    from morph.upkeep.bulk import BulkEdit

    way, names = _given(args, "alternations")
    edit = BulkEdit(args.set_class, way, tuple(names.replace(",", " ").split()), *_given(args, "features"))
    with open_lexicon(args) as lexicon, ProgressLine() as progress:
        preview = BulkPreview(lexicon, _words(lexicon, args), edit, args.broken)
        for outcome in preview.all(progress):
            head = f"left as it is. {outcome.refusal}" if outcome.refusal else outcome.entry
            print(f"{outcome.lemma}: {head}", *(f"  {line}" for line in outcome.lines()), sep="\n")
        if args.apply:
            preview.apply(progress)
    if not preview.total:
        say("No word passes the filters.")
    elif args.apply or not preview.counts["edited"]:
        say(preview.summary)
    else:
        say(f"This is a preview, and --apply makes the change. {preview.summary}")
    troubled = preview.counts["refused"] or (preview.counts["broken"] and args.broken == "keep")
    return FINDINGS if troubled or not preview.total else DONE


def _given(args: argparse.Namespace, subject: str) -> "tuple[Way, str]":
    for way in _WAYS:
        if (text := getattr(args, f"{way}_{subject}")) is not None:
            return way, text
    return "keep", ""


def _words(lexicon: Lexicon, args: argparse.Namespace) -> list[int]:
    filtered = chosen_ids(lexicon, args)
    if args.lemmas:
        named = [stored.id for lemma in args.lemmas for stored in words_named(lexicon, lemma)]
        return named if filtered is None else list(filter(set(filtered).__contains__, named))
    if filtered is None and not args.all:
        raise InputError("No word is chosen.", "Give lemmas, a filter such as --ending, or --all.")
    return lexicon.find() if filtered is None else filtered
