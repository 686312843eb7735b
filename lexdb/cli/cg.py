"""Apply a Constraint Grammar to the CG-3 stream on standard input.

The grammar and the stream are those of vislcg3, and so is the output. Decomposed accents are composed.
"""

import argparse
import sys
from itertools import groupby
from pathlib import Path

from lexdb.cli._shell import input_lines, report
from morph.cg.cohorts import Cohort
from morph.cg.engine import Engine
from morph.cg.parser import read_grammar
from morph.cg.stream import read_stream, write_cohort
from morph.symbols import nfc


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("grammar", metavar="GRAMMAR", type=Path, help="a CG-3 file")
    parser.add_argument(
        "-t", "--trace", action="store_true", help="keep removed readings, and name the rules"
    )


def run(args: argparse.Namespace) -> int:
    engine = Engine(read_grammar(args.grammar))
    stream = read_stream(map(nfc, input_lines()), "standard input")
    for is_text, items in groupby(stream, lambda item: isinstance(item, str)):
        if is_text:
            for line in items:
                print(line, flush=True)
        else:
            for cohort in engine.apply(item for item in items if isinstance(item, Cohort)):
                sys.stdout.write(write_cohort(cohort, args.trace))
    return report([*engine.grammar.warnings, *engine.warnings])
