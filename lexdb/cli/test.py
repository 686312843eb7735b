"""Run GiellaLT YAML tests.

Generates each analysis and analyses each form. Prints what is missing, surplus or forbidden, and a count for
each file. The status is 1 if a test fails.
"""

import argparse
from pathlib import Path

from lexdb.cli._shell import DONE, FINDINGS, ProgressLine, add_lexicon, open_lexicon, say


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    parser.add_argument("tests", metavar="TESTS", nargs="+", type=Path, help="YAML files, or folders of them")
    parser.add_argument("--only", choices=("generate", "analyze"), help="run one direction")
    parser.add_argument("--surplus-analyses", action="store_true", help="fail a form with unlisted analyses")
    parser.add_argument("--encoding", help="the encoding of files that are not in Unicode")


def run(args: argparse.Namespace) -> int:
    from lexdb.workbench.testing import run_files
    from morph.yamltests import BOTH

    directions = (args.only,) if args.only else BOTH
    with open_lexicon(args) as lexicon, ProgressLine() as progress:
        found = run_files(lexicon, args.tests, directions, args.surplus_analyses, progress, args.encoding)
    for path, results in found.items():
        print(*results.failures, f"{path}: {results}", sep="\n")
    failures = [failure for results in found.values() for failure in results.failures]
    if reordered := sum(bool(failure.reordered) for failure in failures):
        say(f"In {reordered:,} of the {len(failures):,} lines, only the order of the tags differs.")
    return FINDINGS if any(results.failed for results in found.values()) else DONE
