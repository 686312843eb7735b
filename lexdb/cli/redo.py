"""Make the last undone change again."""

import argparse

from lexdb.cli._shell import DONE, FINDINGS, ProgressLine, add_lexicon, open_lexicon, say


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)


def run(args: argparse.Namespace) -> int:
    with open_lexicon(args) as lexicon, ProgressLine() as progress:
        step = lexicon.redo(progress)
    say(f"Redone: {step.label}" if step else "There is nothing to redo.")
    return DONE if step else FINDINGS
