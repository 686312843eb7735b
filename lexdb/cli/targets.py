"""List, add or remove the exports that are kept up to date.

After each change to the lexicon, a background process writes them again. A target that came with someone
else's lexicon is not written until you allow it. Prints each target's path, format, state and any remark.
"""

import argparse
from pathlib import Path

from lexdb import targets
from lexdb.cli._shell import DONE, FINDINGS, ProgressLine, add_lexicon, open_lexicon, say
from lexdb.exports import FORMATS, format_for
from morph.diagnostics import InputError


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    action = parser.add_mutually_exclusive_group()
    action.add_argument("--add", metavar="OUT", type=Path, help="keep this file or folder up to date")
    action.add_argument("--remove", metavar="OUT", type=Path, help="stop keeping it; the file stays")
    action.add_argument(
        "--allow", metavar="OUT", type=Path, nargs="*", help="let this machine write these targets, or all"
    )
    parser.add_argument("--format", type=str.lower, choices=FORMATS, metavar="F", help="as in `lexdb export`")
    parser.add_argument("--drafts", action="store_true", help="include the words that wait for review")
    parser.add_argument("--update", action="store_true", help="build what is due or failed, and wait for it")


def run(args: argparse.Namespace) -> int:
    if (args.format or args.drafts) and not args.add:
        raise InputError("--format and --drafts describe a new target.", "Name it with --add OUT.")
    with open_lexicon(args) as lexicon, ProgressLine() as progress:
        if args.add:
            targets.add(lexicon, args.add, args.format or format_for(args.add), args.drafts)
        elif args.remove:
            targets.remove(lexicon, args.remove)
        elif args.allow is not None:
            targets.allow(
                lexicon, [targets.find(lexicon, out) for out in args.allow] or targets.statuses(lexicon)
            )
        found = targets.update(lexicon, progress) if args.update else targets.statuses(lexicon)
    for status in found:
        kind = status.target.format + " with drafts" * status.target.drafts
        cells = filter(None, (str(status.path), kind, status.state, status.detail))
        # A name from someone else's lexicon must not be able to hide itself with control characters.
        print(*("".join(c if c.isprintable() else ascii(c)[1:-1] for c in cell) for cell in cells), sep="\t")
    states = {status.state for status in found}
    if not found:
        say("The lexicon has no targets. Name one with --add OUT.")
    if "not allowed" in states:
        say("Nothing is written to a target that is not allowed. Check its path, then use --allow.")
    if "out of date" in states:
        say("--update builds what is out of date.")
    return FINDINGS if states & {"failed", "not allowed"} else DONE
