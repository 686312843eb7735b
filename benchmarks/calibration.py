"""Whether the guesser's probabilities are honest, and how long a guess and the principal parts take.

Imports each learn table, guesses the check table's words from one form and from two, and sets the best
candidate's stated probability against the share of tables that are right, in bins.
"""

import tempfile
import time
from bisect import bisect
from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from math import sqrt
from pathlib import Path

from benchmarks import measure
from lexdb import Lexicon
from morph.grammar.entries import Evidence
from morph.guess.clues import Clues

EDGES = (0.5, 0.7, 0.8, 0.9, 0.95, 0.99)
TOLERANCE = 0.03


def interval(right: int, count: int) -> tuple[float, float]:
    """Wilson's 95% interval."""
    z, share = 1.96, right / count
    middle = share + z * z / (2 * count)
    spread = z * sqrt(share * (1 - share) / count + z * z / (4 * count * count))
    return (middle - spread) / (1 + z * z / count), (middle + spread) / (1 + z * z / count)


def in_cells(table: Sequence[Evidence], cells: Sequence[str]) -> tuple[Evidence, ...]:
    """The forms of the first cell of the table that has each bundle."""
    named = [
        next(e.features for e in table if {*cell.split(";")} <= {*e.features.split(";")}) for cell in cells
    ]
    return tuple(item for item in table if item.features in named)


def calibrate(lexicon: Lexicon, name: str, gold: dict[str, list[Evidence]], forms: int) -> None:
    bins, times = defaultdict(list), []
    for lemma, table in gold.items():
        start = time.perf_counter()
        guess = lexicon.guess(Clues(lemma, in_cells(table, measure.TABLE_SETS[name][:forms])), 3)
        times.append(time.perf_counter() - start)
        for best in guess.candidates[:1]:
            right = measure.is_right(name, best.forms, table)
            bins[bisect(EDGES, best.probability)].append((best.probability, right))
    print(f"{name}, from {forms} form{'s' * (forms > 1)}")
    worst = 0.0
    for _, rows in sorted(bins.items()):
        stated, right = sum(p for p, _ in rows) / len(rows), sum(r for _, r in rows)
        low, high = interval(right, len(rows))
        worst = max(worst, low - stated, stated - high)
        found = f"right {right / len(rows):6.1%} ({low:.1%} to {high:.1%})"
        print(f"  {len(rows):5} words: stated {stated:6.1%}, {found}")
    measure.report(f"  furthest outside its interval (at most {TOLERANCE:.0%})", 100 * worst, "points")
    measure.report("  a guess, 95th percentile", 1000 * measure.percentile(times, 95), "ms")


def main() -> None:
    parser = measure.parser(__doc__)
    parser.add_argument("sets", nargs="*", default=["sl-nouns", "fi-nominals"], help="the table sets")
    arguments = parser.parse_args()
    data = measure.data_folder(arguments)
    for name in arguments.sets:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "calibration.lexdb")
            measure.run(*measure.LEXDB, "new", path, "--language", name[:2], "--empty")
            start = time.perf_counter()
            measure.run(*measure.LEXDB, "import", path, data / "tables" / f"{name}.learn.tsv")
            measure.report(f"Importing {name}.learn.tsv", time.perf_counter() - start, "s")
            finding = measure.seconds(partial(measure.run, *measure.LEXDB, "principal-parts", path))
            measure.report(f"Principal parts of {name}", finding, "s")
            with Lexicon.open(path) as lexicon:
                for forms in (1, 2):
                    calibrate(lexicon, name, measure.tables(data, f"{name}.check"), forms)


if __name__ == "__main__":
    main()
