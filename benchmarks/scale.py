"""Adding, guessing, searching and opening in lexicons of growing size, and a one-word command.

The words are the Slovene starter nouns behind seeded random syllables. Each size is filled in one
process and measured in another, so that neither's memory or warm caches count for the other.
"""

import multiprocessing
import random
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from pathlib import Path

from benchmarks import measure
from lexdb import Clues, Evidence, Lexicon, StoredWord, Word, WordFilter
from morph.packs.folder import read_pack

LANGUAGE = "sl"
TRIALS = 200
PAGE = 100

Figures = dict[str, tuple[float, str]]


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


def fill(path: Path, size: int) -> Figures:
    words = invented(seed=1)
    with Lexicon.create(path, LANGUAGE, empty=True) as lexicon:
        start = time.perf_counter()
        with lexicon.change("Fill") as change:
            change.add_all(
                StoredWord(word, (Evidence(word.lemma),), draft=number % 50 == 0)
                for number, word in zip(range(size), words, strict=False)
            )
        taken = time.perf_counter() - start
    return {
        "store all the words": (taken, "s"),
        "memory while storing": (measure.peak_megabytes(), "MB"),
        "file": (path.stat().st_size / 1e6, "MB"),
    }


def spread(name: str, works: Sequence[Callable[[], object]]) -> Figures:
    times = [1000 * measure.seconds(work) for work in works]
    return {
        f"{name}, median": (measure.percentile(times, 50), "ms"),
        f"{name}, 95%": (measure.percentile(times, 95), "ms"),
    }


def work_in(path: Path) -> Figures:
    fresh = [word for word, _ in zip(invented(seed=2), range(TRIALS), strict=False)]
    start = time.perf_counter()
    with Lexicon.open(path) as lexicon:

        def page(wanted: WordFilter) -> None:
            lexicon.count(wanted)
            lexicon.words(lexicon.find(wanted, limit=PAGE))

        def add(word: Word, form: str) -> None:
            lexicon.add(word, [Evidence(form)])
            assert lexicon.analyze(form)

        page(WordFilter())
        lexicon.totals()
        lexicon.analyze(fresh[0].lemma)
        figures: Figures = {"open, list a page and analyse": (time.perf_counter() - start, "s")}
        forms = [lexicon.table(word)[1].text for word in fresh]
        pairs = list(zip(fresh, forms, strict=True))
        figures |= spread("guess from one form", [partial(lexicon.guess, Clues(w.lemma)) for w in fresh])
        guesses = [partial(lexicon.guess, Clues(word.lemma, (Evidence(form),))) for word, form in pairs]
        figures |= spread("guess from two forms", guesses)
        figures |= spread("add, commit and analyse", [partial(add, *pair) for pair in pairs])
        typed = [form[: 1 + number % len(form)] for number, form in enumerate(forms)]
        figures |= spread("search as typed", [partial(page, WordFilter(text=text)) for text in typed])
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
            figures[f"filter by {name}, first time"] = (1000 * measure.seconds(partial(page, wanted)), "ms")
    return figures | {"memory at work": (measure.peak_megabytes(), "MB")}


def one_word_commands(folder: Path) -> None:
    for language, lemma in (("sl", "krompir"), ("fi", "varjo"), ("et", "kartul")):
        path = folder / f"{language}.lexdb"
        measure.run(*measure.LEXDB, "new", path, "--language", language)
        for name, *rest in (("analyze",), ("guess", lemma), ("add", lemma, "--pick", "1")):
            times = []
            for _ in range(5):
                times.append(
                    measure.seconds(partial(measure.run, *measure.LEXDB, name, path, *rest, text=lemma))
                )
                if name == "add":
                    measure.run(*measure.LEXDB, "undo", path)
            measure.report(f"lexdb {name}, one word, {language}", measure.percentile(times, 50), "s")


def main() -> None:
    parser = measure.parser(__doc__)
    parser.add_argument("--sizes", type=int, nargs="*", default=[10_000, 100_000, 1_000_000], metavar="N")
    sizes, before = parser.parse_args().sizes, Figures()
    with tempfile.TemporaryDirectory() as folder:
        one_word_commands(Path(folder))
        for size in sizes:
            path, figures = Path(folder, f"{size}.lexdb"), Figures()
            for work in (partial(fill, path, size), partial(work_in, path)):
                with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
                    figures |= pool.submit(work).result()
            for name, (value, unit) in figures.items():
                smaller = before[name][0] if before else None
                measure.report(f"{size:,} words: {name}", value, unit, smaller, "the size before")
            before = figures


if __name__ == "__main__":
    main()
