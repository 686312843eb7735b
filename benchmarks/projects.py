"""The Estonian project from source to lookup, and after one added word, beside HFST. HFST takes minutes."""

import shutil
import tempfile
import time
from pathlib import Path

from benchmarks import measure
from benchmarks.measure import LEXDB, report, run, seconds
from lexdb.lexicon import Lexicon
from lexdb.projects import project_files
from morph.grammar.entries import Evidence
from morph.guess.clues import Clues

KNOWN = "taimi"
LEMMA, FORM = "blurgel", "blurgeli"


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


def measure_words(lexicon: Lexicon, lemmas: list[str]) -> tuple[float, list[float]]:
    """The time from adding a word to its analysis, and that of a guess for each lemma."""
    guesses = []
    for lemma in lemmas:
        start = time.perf_counter()
        lexicon.guess(Clues(lemma))
        guesses.append(time.perf_counter() - start)
    word = lexicon.guess(Clues(LEMMA, (Evidence(FORM),), features="+N")).candidates[0].word
    if lexicon.analyze(FORM):
        raise SystemExit(f"{FORM} is known before it is added")
    start = time.perf_counter()
    lexicon.add(word)
    if not lexicon.analyze(FORM):
        raise SystemExit(f"{FORM} is not known after it was added")
    return time.perf_counter() - start, guesses


def main() -> None:
    parser = measure.parser(__doc__)
    parser.add_argument("--alone", action="store_true", help="leave out HFST")
    arguments = parser.parse_args()
    data = measure.data_folder(arguments)
    beside = not arguments.alone and shutil.which("hfst-lexc")
    *lexc, rules = sources = measure.estonian_sources(data)
    words = (data / "text" / "et.words").read_text("utf-8")

    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        path = folder / "estonian.lexdb"
        analyze = (*LEXDB, "analyze", path)
        building = seconds(lambda: run(*LEXDB, "new", path))
        building += seconds(lambda: run(*LEXDB, "import", path, *sources, "--hide", measure.ESTONIAN_HIDDEN))
        building += seconds(lambda: look_up(analyze, KNOWN))
        reopening = seconds(lambda: look_up(analyze, KNOWN))
        analysing = seconds(lambda: run(*analyze, text=words))
        memory = measure.peak_megabytes(children=True)
        with Lexicon.open(path) as lexicon:
            adding, guesses = measure_words(lexicon, list(measure.tables(data, "et-nominals.check"))[:200])
            exporting = seconds(lambda: project_files(lexicon))
            exported = [text for name, text in project_files(lexicon).items() if name.endswith(".lexc")]

        theirs: list[float | None] = [None] * 4
        if beside:
            compiling = seconds(lambda: hfst_rules(rules, folder))
            theirs[0] = compiling + seconds(
                lambda: hfst_analyser([p.read_bytes() for p in lexc], folder, KNOWN)
            )
            theirs[1] = 1000 * seconds(lambda: hfst_analyser(exported, folder, FORM))
            looking = seconds(lambda: run("hfst-lookup", "-q", folder / "analyser", text=words))
            theirs[2:] = len(words.split()) / looking, measure.peak_megabytes(children=True)

    report("From source to the first lookup", building, "s", theirs[0])
    report("From adding a word to its analysis", 1000 * adding, "ms", theirs[1])
    report("Reopening, to the first lookup", reopening, "s")
    report("A guess from the base form, 95th percentile", 1000 * measure.percentile(guesses, 95), "ms")
    report(
        "Distinct forms analysed, from a cold start", len(words.split()) / analysing, "a second", theirs[2]
    )
    report("Export", exporting, "s")
    report("Peak memory", max(memory, measure.peak_megabytes()), "MB", theirs[3])


if __name__ == "__main__":
    main()
