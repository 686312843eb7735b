"""Write the confirmed and rejected forms as a GiellaLT YAML test file."""

import argparse
from pathlib import Path

from lexdb.cli._shell import DONE, ProgressLine, add_lexicon, open_lexicon


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    parser.add_argument("out", metavar="OUT", nargs="?", type=Path, help="default: standard output")


def run(args: argparse.Namespace) -> int:
    from lexdb.workbench.testing import evidence_text, export_evidence

    with open_lexicon(args) as lexicon, ProgressLine() as progress:
        if args.out and str(args.out) != "-":
            export_evidence(lexicon, args.out, progress)
        else:
            print(evidence_text(lexicon, progress), end="")
    return DONE
