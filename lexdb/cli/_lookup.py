"""The loop that `analyze` and `generate` share, in the format of `hfst-lookup`."""

import argparse
import gc
import sys
from collections.abc import Callable, Sequence

from lexdb.cli._shell import DONE, FINDINGS, add_lexicon, input_lines, positive, say
from lexdb.collector import bulk_work
from morph.diagnostics import Position
from morph.transducer.live import Answer, LookupLimit

_LINES_A_COLLECTION = 20_000


def add_lookup_arguments(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    parser.add_argument(
        "-n", "--best", "--n-best", metavar="N", type=positive, help="only the N best answers"
    )


@bulk_work()
def look_up_lines(look_up: Callable[[str], Sequence[Answer]], best: int | None) -> int:
    """Each answer is flushed, so that another program can hold a conversation through a pipe."""
    status = DONE
    for number, line in enumerate(input_lines(), 1):
        if number % _LINES_A_COLLECTION == 0:
            gc.collect()
        text = line.strip()
        try:
            # Spaces around a form do not matter, unless the grammar has a form with just those spaces.
            answers = look_up(line) if line != text else ()
            text, answers = (line, answers) if answers else (text, look_up(text))
        except LookupLimit as error:
            say(f"{Position('standard input', number)}: {error}")
            status, answers = FINDINGS, ()
        text = text.replace("\t", " ")
        rows = [f"{text}\t{answer.text}\t{answer.weight:.6f}\n" for answer in answers[:best]]
        sys.stdout.write("".join(rows or [f"{text}\t{text}+?\tinf\n"]) + "\n")
        sys.stdout.flush()
    return status
