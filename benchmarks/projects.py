"""The Estonian project from source to lookup, and after one added word, beside HFST. HFST takes minutes."""

import gc
import multiprocessing
import shutil
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from benchmarks import measure
from benchmarks.measure import LEXDB, report, run, seconds
from lexdb.cli import GC_THRESHOLDS
from lexdb.lexicon import Lexicon
from lexdb.projects import project_files
from morph.grammar.entries import Evidence
from morph.guess.clues import Clues
from morph.twolc import compile_rules

KNOWN = "taimi"
INVENTED = ("blurgel", "snarvel", "krimbel", "tromsel", "plönkel")

Figures = dict[tuple[str, str], float]
"""By name and unit."""
ADDED = "From adding a word to its analysis, median", "ms"
FIRST_ADDED = "The same for the first word after opening", "ms"
RULES = "Compiling all rules", "s"
FIRST = "From source to the first lookup", "s"
MEMORY = "From source to the first lookup, memory", "MB"
WHOLE = "From source to the standalone transducer", "s"
WHOLE_MEMORY = "From source to the standalone transducer, memory", "MB"
LOOKUPS = "Distinct forms analysed, start-up included", "a second"
WHOLE_LOOKUPS = "The same by hfst-lookup in the exported transducer", "a second"


def hfst_rules(rules: Path, folder: Path) -> None:
    run("hfst-twolc", "-q", "-i", rules, "-o", folder / "rules")
    hidden = "|".join(f'"{symbol}"' for symbol in measure.ESTONIAN_HIDDEN.split())
    run("hfst-regexp2fst", "-o", folder / "hide", text=f"[{hidden}] -> 0\n")


def hfst_analyser(lexc: list[bytes], folder: Path, form: str) -> None:
    """What must be built again after any change to the lexicon, and one lookup."""
    (folder / "all").write_bytes(b"\n".join(lexc))
    run("hfst-lexc", "-q", folder / "all", "-o", folder / "lexicon")
    run(
        "hfst-compose-intersect",
        "-q",
        "-1",
        folder / "lexicon",
        "-2",
        folder / "rules",
        "-o",
        folder / "composed",
    )
    run(
        "hfst-compose", "-q", "-F", "-1", folder / "composed", "-2", folder / "hide", "-o", folder / "surface"
    )
    run("hfst-invert", "-i", folder / "surface", "-o", folder / "inverse")
    run("hfst-fst2fst", "-w", "-i", folder / "inverse", "-o", folder / "analyser")
    look_up(("hfst-lookup", "-q", folder / "analyser"), form)


def look_up(command: tuple[object, ...], form: str) -> None:
    if "+?" in run(*command, text=f"{form}\n"):
        raise SystemExit(f"{command[0]} does not know {form}")


def add_word(lexicon: Lexicon, lemma: str) -> float:
    """The milliseconds from adding a new noun to the analysis of its genitive."""
    form = lemma + "i"
    word = lexicon.guess(Clues(lemma, (Evidence(form),), features="+N")).candidates[0].word
    if lexicon.analyze(form):
        raise SystemExit(f"{form} is known before it is added")
    start = time.perf_counter()
    lexicon.add(word)
    if not lexicon.analyze(form):
        raise SystemExit(f"{form} is not known after it was added")
    return 1000 * (time.perf_counter() - start)


def _watched(work: Callable[[], object]) -> tuple[float, float]:
    return seconds(work), measure.peak_megabytes(children=True)


def apart(work: Callable[..., object], *arguments: object) -> tuple[float, float]:
    """The seconds that some programs take, and the most memory that any of them holds."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_watched, partial(work, *arguments)).result()


def first_lookup(path: Path, sources: list[Path]) -> None:
    run(*LEXDB, "new", path)
    run(*LEXDB, "import", path, *sources, "--hide", measure.ESTONIAN_HIDDEN)
    look_up((*LEXDB, "analyze", path), KNOWN)


def ours(sources: list[Path], folder: Path, words: str, lemmas: list[str]) -> tuple[Figures, list[bytes]]:
    """Our figures, and the lexc files with the added words."""
    path, found = folder / "estonian.lexdb", Figures()
    analyze = (*LEXDB, "analyze", path)
    found[FIRST], found[MEMORY] = apart(first_lookup, path, sources)
    found["Reopening, to the first lookup", "s"] = seconds(lambda: look_up(analyze, KNOWN))
    found[LOOKUPS] = len(words.split()) / seconds(lambda: run(*analyze, text=words))
    exporting, found[WHOLE_MEMORY] = apart(run, *LEXDB, "export", path, folder / "ours.hfstol")
    found[WHOLE] = found[FIRST] + exporting
    found[RULES] = seconds(lambda: compile_rules(sources[-1].read_text("utf-8")))
    gc.set_threshold(*GC_THRESHOLDS)  # As in the command.
    with Lexicon.open(path) as lexicon:
        guesses = [seconds(partial(lexicon.guess, Clues(lemma))) for lemma in lemmas]
        adding = [add_word(lexicon, lemma) for lemma in INVENTED]
        found[ADDED], found[FIRST_ADDED] = measure.percentile(adding, 50), adding[0]
        found["A guess from the base form, 95th percentile", "ms"] = 1000 * measure.percentile(guesses, 95)
        start = time.perf_counter()
        files = project_files(lexicon)
        found["Writing the project's files", "s"] = time.perf_counter() - start
    return found, [text for name, text in files.items() if name.endswith(".lexc")]


def hfst(sources: list[Path], folder: Path, words: str, changed: list[bytes]) -> Figures:
    *lexc, rules = sources
    found = Figures()
    found[RULES], compiling_memory = apart(hfst_rules, rules, folder)
    building, memory = apart(hfst_analyser, [path.read_bytes() for path in lexc], folder, KNOWN)
    found[FIRST] = found[WHOLE] = found[RULES] + building
    found[MEMORY] = found[WHOLE_MEMORY] = max(memory, compiling_memory)
    found[ADDED] = found[FIRST_ADDED] = 1000 * seconds(
        lambda: hfst_analyser(changed, folder, INVENTED[0] + "i")
    )
    looking = seconds(lambda: run("hfst-lookup", "-q", folder / "analyser", text=words))
    found[LOOKUPS] = found[WHOLE_LOOKUPS] = len(words.split()) / looking
    return found


def main() -> None:
    parser = measure.parser(__doc__)
    parser.add_argument("--alone", action="store_true", help="leave out HFST")
    arguments = parser.parse_args()
    data = measure.data_folder(arguments)
    sources = measure.estonian_sources(data)
    words = (data / "text" / "et.words").read_text("utf-8")
    lemmas = list(measure.tables(data, "et-nominals.check"))[:200]
    with tempfile.TemporaryDirectory() as scratch:
        folder, theirs = Path(scratch), Figures()
        found, changed = ours(sources, folder, words, lemmas)
        if not arguments.alone and shutil.which("hfst-lexc"):
            theirs = hfst(sources, folder, words, changed)
            looking = seconds(lambda: run("hfst-lookup", "-q", folder / "ours.hfstol", text=words))
            found[WHOLE_LOOKUPS] = len(words.split()) / looking
    for (name, unit), value in found.items():
        report(name, value, unit, theirs.get((name, unit)))


if __name__ == "__main__":
    main()
