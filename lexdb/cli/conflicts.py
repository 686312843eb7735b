"""List the rules that conflict, or set how conflicts end.

Two rules conflict if they demand different things of one symbol in one place. Each conflict comes with the
shortest string that shows it and the words in which it arises. The status is 1 if there is any.
"""

import argparse
from dataclasses import asdict

from lexdb.cli._shell import DONE, FINDINGS, ProgressLine, add_lexicon, open_lexicon, print_json, say

_LISTED = 20


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    parser.add_argument("--set", choices=("strict", "classic", "weighted"), help="change the lexicon's mode")
    parser.add_argument("--no-words", action="store_true", help="skip the search for affected words")
    parser.add_argument("--json", action="store_true", help="one line for each conflict, with all its words")


def run(args: argparse.Namespace) -> int:
    from lexdb.workbench import edits
    from lexdb.workbench.applying import apply
    from lexdb.workbench.findings import ConflictSearch, conflict_report

    with open_lexicon(args) as lexicon, ProgressLine() as progress:
        if args.set:
            apply(lexicon, edits.set_conflicts(lexicon, args.set), progress)
            say(f"The mode is {args.set}.")
            return DONE
        reports = ConflictSearch(lexicon).reports if args.no_words else conflict_report(lexicon, progress)
        mode = lexicon.conflicts
    for report in reports:
        conflict, words = report.conflict, list(report.words.values())
        if args.json:
            affected = [{"lemma": lemma, "analyses": analyses} for lemma, analyses in words]
            print_json(asdict(conflict) | {"words": None if args.no_words else affected})
        else:
            lemmas = ", ".join(lemma for lemma, _ in words[:_LISTED]) + ", …" * (len(words) > _LISTED)
            print(f"{conflict.first.position}: {conflict}\n  {conflict.outcome(mode)}")
            if not args.no_words:
                print(f"  Words affected: {len(words):,}" + (f" ({lemmas})" if words else ""))
    say(f"Conflicts: {len(reports):,}. The mode is {mode}.")
    if not reports:
        say("Rules for different symbols can still rule out a form between them: `lexdb check` lists those.")
    return FINDINGS if reports else DONE
