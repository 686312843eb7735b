"""List what is wrong with the lexicon.

The kinds of finding are: evidence (that no longer holds), formless (words), conflict (forms lost to one),
empty (cells), duplicate, override (that a class covers), sublexicon (unused, unreachable or missing) and
unlikely (classes). The status is 1 if there is any finding.
"""

import argparse
from collections.abc import Sequence
from itertools import groupby

from lexdb.cli._shell import DONE, FINDINGS, ProgressLine, add_lexicon, open_lexicon, print_json, say
from morph.check.findings import TITLES, Finding
from morph.diagnostics import InputError
from morph.symbols import nfc

_SHOWN = 25
_ALWAYS_WHOLE = ("evidence", "formless", "conflict")


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    parser.add_argument(
        "--only", metavar="KIND", action="append", type=str.lower, choices=TITLES, help="may be repeated"
    )
    parser.add_argument("--all", action="store_true", help=f"list more than {_SHOWN} of the milder kinds")
    parser.add_argument("--json", action="store_true", help="one line for each finding, with all its words")
    parser.add_argument(
        "--fix", action="store_true", help="merge duplicates and drop covered overrides; no form changes"
    )
    parser.add_argument(
        "--accept",
        metavar="NAME",
        action="append",
        default=[],
        help="mark the findings about this lemma or sublexicon as right, so that checks leave them out",
    )
    parser.add_argument("--forget-accepted", action="store_true", help="drop all such marks first")


def run(args: argparse.Namespace) -> int:
    from lexdb.check import Checking, accept, fix, forget_accepted

    with open_lexicon(args) as lexicon, ProgressLine() as progress:
        lexicon.verify()
        if args.forget_accepted:
            forget_accepted(lexicon)
        checking = Checking(lexicon, args.only or TITLES)
        found = checking.all(progress)
        right = _about(found, args.accept)
        mended = [one for one in found if args.fix and one.harmless_fix and id(one) not in right]
        if right:
            accept(lexicon, list(right.values()))
        if mended:
            fix(lexicon, mended, progress)
    found = [one for one in found if id(one) not in right and not (args.fix and one.harmless_fix)]
    if args.json:
        _print_json(found)
    else:
        _print(found, args.all)
    fixable = sum(finding.harmless_fix for finding in found)
    counts = {
        "Mended": len(mended),
        "Marked as right": checking.accepted + len(right),
        "--fix can mend": fixable,
    }
    head = f"Findings: {len(found):,}." if found else "Nothing is wrong."
    say(" ".join([head, *(f"{name}: {count:,}." for name, count in counts.items() if count)]))
    return FINDINGS if found else DONE


def _about(found: Sequence[Finding], names: Sequence[str]) -> dict[int, Finding]:
    chosen: dict[int, Finding] = {}
    for name in map(nfc, names):
        some = [one for one in found if name in (one.sublexicon, *(s.word.lemma for s in one.words[:1]))]
        if not some:
            raise InputError(f'No finding is about "{name}".', "Give the first name on the finding's line.")
        chosen |= {id(one): one for one in some}
    return chosen


def _print(found: Sequence[Finding], whole: bool) -> None:
    for kind, group in groupby(found, lambda finding: finding.kind):
        some = list(group)
        shown = some if whole or kind in _ALWAYS_WHOLE else some[:_SHOWN]
        print(f"{TITLES[kind]} ({len(some):,})", *(f"  {finding}" for finding in shown), sep="\n")
        if len(shown) < len(some):
            print(f"  And {len(some) - len(shown):,} more, which --only {kind} --all lists.")


def _print_json(found: Sequence[Finding]) -> None:
    for finding in found:
        print_json(
            {
                "kind": finding.kind,
                "lemmas": [subject.word.lemma for subject in finding.words],
                "sublexicon": finding.sublexicon or None,
                "file": finding.place.file or None,
                "line": finding.place.line or None,
                "cause": finding.cause,
                "remedy": finding.remedy,
                "fixable": finding.harmless_fix,
            }
        )
