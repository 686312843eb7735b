"""Adding, guessing, searching and opening in lexicons of growing size, and a one-word command.

The words are the Slovene starter nouns behind seeded random syllables. Each size is filled in one
process and measured in another, so that neither's memory or warm caches count for the other.
With --data, the Slovene nouns of the public tables are imported too.
"""

import compileall
import gc
import multiprocessing
import os
import random
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from itertools import islice
from pathlib import Path

from benchmarks import measure
from lexdb import Clues, Evidence, Lexicon, StoredWord, Word, WordFilter
from lexdb.cli import GC_THRESHOLDS
from morph.packs.folder import read_pack

LANGUAGE = "sl"
TRIALS = 200
PAGE = 100
RUNS = 3

Figures = dict[str, tuple[float, str]]
Clock = Callable[[], float]


def processor_seconds() -> float:
    """Of this process and its finished children. On a busy machine it says more than the time of day."""
    times = os.times()
    return time.process_time() + times.children_user + times.children_system


def timed(clock: Clock, work: Callable[[], object]) -> float:
    start = clock()
    work()
    return clock() - start


def invented(seed: int) -> Iterator[Word]:
    """Endless words that inflect like the starter nouns."""
    pack = read_pack(LANGUAGE)
    words = (record.word for record in pack.records)
    models = [
        w for w in words if "N" in pack.grammar.features.of(w.tags) and not w.overrides and w.lemma.islower()
    ]
    chance, syllables = random.Random(seed), [c + v for c in "bcčdfghjklmnprsštvzž" for v in "aeiou"]
    while True:
        model, start = chance.choice(models), "".join(chance.choices(syllables, k=chance.choice((2, 2, 3))))
        yield replace(
            model, lemma=start + model.lemma, analysis=(*start, *model.analysis), stem=(*start, *model.stem)
        )


def fill(path: Path, size: int, clock: Clock) -> Figures:
    words = islice(invented(seed=1), size)
    gc.set_threshold(*GC_THRESHOLDS)  # As in `lexdb import`.
    with Lexicon.create(path, LANGUAGE, empty=True) as lexicon:
        start = clock()
        with lexicon.change("Fill") as change:
            change.add_all(
                StoredWord(word, (Evidence(word.lemma),), draft=number % 50 == 0)
                for number, word in enumerate(words)
            )
        taken = clock() - start
    return {
        "store all the words": (taken, "s"),
        "memory while storing": (measure.peak_megabytes(), "MB"),
        "file": (path.stat().st_size / 1e6, "MB"),
    }


def spread(clock: Clock, name: str, works: Sequence[Callable[[], object]]) -> Figures:
    times = [1000 * timed(clock, work) for work in works]
    return {
        f"{name}, median": (measure.percentile(times, 50), "ms"),
        f"{name}, 95%": (measure.percentile(times, 95), "ms"),
    }


def work_in(path: Path, clock: Clock) -> Figures:
    fresh = list(islice(invented(seed=2), TRIALS))
    start = clock()
    with Lexicon.open(path) as lexicon:

        def page(wanted: WordFilter) -> None:
            lexicon.count(wanted)
            lexicon.words(lexicon.find(wanted, limit=PAGE))

        def add(word: Word, form: str) -> None:
            lexicon.add(word, [Evidence(form)])
            assert lexicon.analyze(form)

        page(WordFilter())
        size = lexicon.totals().words
        lexicon.analyze(fresh[0].lemma)
        figures: Figures = {"open, list a page and analyse": (clock() - start, "s")}
        forms = [lexicon.table(word)[1].text for word in fresh]
        pairs = list(zip(fresh, forms, strict=True))
        figures |= spread(
            clock, "guess from one form", [partial(lexicon.guess, Clues(w.lemma)) for w in fresh]
        )
        guesses = [partial(lexicon.guess, Clues(word.lemma, (Evidence(form),))) for word, form in pairs]
        figures |= spread(clock, "guess from two forms", guesses)
        figures |= spread(clock, "add, commit and analyse", [partial(add, *pair) for pair in pairs])
        lexicon.delete(lexicon.find(order="newest", limit=lexicon.count() - size))
        typed = [form[: 1 + number % len(form)] for number, form in enumerate(forms)]
        figures |= spread(clock, "search as typed", [partial(page, WordFilter(text=text)) for text in typed])
        filters = {
            "class": WordFilter(word_class=fresh[0].word_class),
            "alternation": WordFilter(alternation="j"),
            "features": WordFilter(features="n,fem"),
            "status": WordFilter(draft=True),
            "date": WordFilter(since=lexicon.word(1).modified),
            "ending": WordFilter(ending="a"),
            "regular expression": WordFilter(pattern="^..k.*ec$"),
        }
        for name, wanted in filters.items():
            figures[f"filter by {name}, first time"] = (1000 * timed(clock, partial(page, wanted)), "ms")
    return figures | {"memory at work": (measure.peak_megabytes(), "MB")}


def one_word_commands(folder: Path, clock: Clock) -> None:
    # An installed package has its bytecode. A checkout may have been told not to write any.
    for package in ("lexdb", "migrations", "morph"):
        compileall.compile_dir(Path(__file__).parents[1] / package, quiet=2)
    least = min(timed(clock, partial(measure.run, sys.executable, "-c", "import sqlalchemy")) for _ in "abc")
    measure.report("starting Python and importing SQLAlchemy", least, "s")
    for language, lemma in (("sl", "krompir"), ("fi", "varjosto"), ("et", "kartulikas")):
        path = folder / f"{language}.lexdb"
        measure.run(*measure.LEXDB, "new", path, "--language", language)
        times: dict[str, list[float]] = {"guess": [], "add": [], "show": [], "analyze": [], "generate": []}
        for _ in range(RUNS):
            text = lemma
            for name, taken in times.items():
                start, looks_up = clock(), name in ("analyze", "generate")
                answer = measure.run(*measure.LEXDB, name, path, *([] if looks_up else [lemma]), text=text)
                taken.append(clock() - start)
                assert lemma in answer and "+?" not in answer, answer
                text = answer.split("\t")[1] if name == "analyze" else lemma
            with Lexicon.open(path) as lexicon:
                assert lexicon.undo()
        for name, taken in times.items():
            measure.report(f"lexdb {name}, one word, {language}", measure.percentile(taken, 50), "s")


def import_tables(folder: Path, data: Path, clock: Clock) -> None:
    path, table = folder / "tables.lexdb", data / "tables" / "sl-nouns.learn.tsv"
    measure.run(*measure.LEXDB, "new", path, "--language", LANGUAGE)
    taken = timed(clock, partial(measure.run, *measure.LEXDB, "import", path, table))
    measure.report(f"lexdb import {table.name}", taken, "s")


def grow(folder: Path, sizes: Sequence[int], clock: Clock) -> None:
    before = Figures()
    for size in sizes:
        path, figures = folder / f"{size}.lexdb", Figures()
        filling = [] if path.exists() else [partial(fill, path, size, clock)]
        for work in (*filling, partial(work_in, path, clock)):
            with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
                figures |= pool.submit(work).result()
        for name, (value, unit) in figures.items():
            smaller = before[name][0] if name in before else None
            measure.report(f"{size:,} words: {name}", value, unit, smaller, "the size before")
        before = figures


def main() -> None:
    parser = measure.parser(__doc__)
    parser.add_argument("--sizes", type=int, nargs="*", default=[10_000, 100_000, 1_000_000], metavar="N")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="keep the lexicons there for another run")
    parser.add_argument("--no-commands", action="store_true", help="leave out the one-word commands")
    parser.add_argument("--cpu", action="store_true", help="count processor time, on a busy machine")
    arguments = parser.parse_args()
    clock = processor_seconds if arguments.cpu else time.perf_counter
    with tempfile.TemporaryDirectory() as folder:
        if not arguments.no_commands:
            one_word_commands(Path(folder), clock)
        if arguments.data:
            import_tables(Path(folder), measure.data_folder(arguments), clock)
        if arguments.keep:
            arguments.keep.mkdir(parents=True, exist_ok=True)
        grow(arguments.keep or Path(folder), arguments.sizes, clock)


if __name__ == "__main__":
    main()
