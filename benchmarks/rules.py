"""From editing a rule to the shown paradigm, and weighted mode beside strict, on Estonian and Turkish."""

import random
import statistics
import tempfile
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from benchmarks import measure
from benchmarks.measure import report, run, seconds
from lexdb.lexicon import Lexicon
from lexdb.projects import import_project
from lexdb.workbench import edits
from lexdb.workbench.applying import apply
from lexdb.workbench.preview import Preview
from lexdb.workbench.trying import try_text
from morph.grammar.entries import Word
from morph.transducer.live import Transducer
from morph.twolc import Conflicts, compile_rules
from morph.twolc.tokens import tokenize

SHOWN = "taim"
NEW_CONTEXT = " x x _ x ;"
APPLIED = 5
WORDS, FORMS, LISTED = 1500, 1500, 10


def edited_texts(text: str) -> Iterator[str]:
    """For each rule, the file with one more context in that rule, which must then be compiled again."""
    for token in tokenize(text):
        if token.kind == "arrow":
            yield text[: token.end] + NEW_CONTEXT + text[token.end :]


def measure_edits(lexicon: Lexicon, peer: float | None = None) -> None:
    """What the Grammar view does when typing stops, and then on Apply."""
    shown, listed, texts = [], [], list(edited_texts(lexicon.grammar.rules.text))
    for text in texts:
        start = time.perf_counter()
        preview = Preview(lexicon, edits.set_rules(lexicon, text))
        try_text(lexicon, preview.transducer, SHOWN)
        shown.append(time.perf_counter() - start)
        preview.more(0.05)
        listed.append(time.perf_counter() - start)
    report(f"From an edit to the paradigm, median of {len(texts)} rules", statistics.median(shown), "s", peer)
    report("From an edit to the paradigm, slowest rule", max(shown), "s")
    report("From an edit to the first words compared, median", statistics.median(listed), "s")

    applied = []
    for text in random.Random(0).sample(texts, APPLIED):
        start = time.perf_counter()
        apply(lexicon, edits.set_rules(lexicon, text))
        try_text(lexicon, lexicon.transducer, SHOWN)
        applied.append(time.perf_counter() - start)
        lexicon.undo()
    report(f"From Apply to the paradigm, median of {APPLIED} rules", statistics.median(applied), "s")


def hfst_seconds(sources: Sequence[Path], folder: Path) -> float:
    """After a rule's edit HFST compiles all rules, and composes them with the lexicon that it has."""
    *lexc, rules = sources
    (folder / "all").write_bytes(b"\n".join(path.read_bytes() for path in lexc))
    run("hfst-lexc", "-q", folder / "all", "-o", folder / "lexicon")
    compose = ("hfst-compose-intersect", "-q", "-1", folder / "lexicon", "-2", folder / "rules")
    compiling = seconds(lambda: run("hfst-twolc", "-q", "-i", rules, "-o", folder / "rules"))
    return compiling + seconds(lambda: run(*compose, "-o", folder / "composed"))


class Mode(NamedTuple):
    """A mode's transducer, the best forms of each (word, analysis), and the seconds that they took."""

    transducer: Transducer
    forms: dict[tuple[Word, str], set[str]]
    compiling: float
    generating: float


def in_mode(lexicon: Lexicon, conflicts: Conflicts, words: Sequence[Word]) -> Mode:
    start = time.perf_counter()
    rules = compile_rules(lexicon.grammar.rules.text, conflicts=conflicts)
    compiled = time.perf_counter()
    transducer = Transducer(replace(lexicon.grammar, rules=rules), lexicon.word_source())
    forms: dict[tuple[Word, str], set[str]] = {}
    for word in words:
        for form in transducer.paradigms.table(word):
            forms.setdefault((word, form.analysis), set()).add(form.text)
    return Mode(transducer, forms, compiled - start, time.perf_counter() - compiled)


def compare_modes(name: str, lexicon: Lexicon, size: int = WORDS) -> None:
    chance = random.Random(0)
    ids = lexicon.find(order="age")
    words = [stored.word for stored in lexicon.words(chance.sample(ids, min(size, len(ids))))]
    strict, weighted = in_mode(lexicon, "strict", words), in_mode(lexicon, "weighted", words)
    made = sorted(set().union(*strict.forms.values()))
    forms = chance.sample(made, min(size, FORMS, len(made)))

    def analysing(mode: Mode) -> float:
        return 1000 * seconds(lambda: list(map(mode.transducer.analyze, forms))) / len(forms)

    tables = (1000 * mode.generating / len(words) for mode in (weighted, strict))
    report(f"{name}, weighted: compiling the rules", weighted.compiling, "s", strict.compiling, "strict")
    report(f"{name}, weighted: a paradigm", next(tables), "ms", next(tables), "strict")
    report(f"{name}, weighted: analysing a form", analysing(weighted), "ms", analysing(strict), "strict")
    changed = [key for key, texts in strict.forms.items() if weighted.forms.get(key) != texts]
    gained = [key for key in weighted.forms if key not in strict.forms]
    report(f"{name}: analyses of {len(words):,} random words, in strict mode", len(strict.forms), "")
    report(f"{name}: of them, with other best forms in weighted mode", len(changed), "")
    report(f"{name}: analyses with a form only in weighted mode", len(gained), "")
    report(f"{name}: words with such analyses", len({word for word, _ in gained}), "")

    cells = Counter(analysis.removeprefix(word.lemma) for word, analysis in gained)
    examples = {analysis.removeprefix(word.lemma): (word, analysis) for word, analysis in gained}
    for cell, count in cells.most_common(LISTED):
        word, _ = key = examples[cell]
        print(f"  {count:>6,} {cell}, as {word.lemma}: {' or '.join(sorted(weighted.forms[key]))}")


def main() -> None:
    parser = measure.parser(__doc__)
    parser.add_argument("--hfst", action="store_true", help="time HFST too, which takes minutes")
    parser.add_argument("--words", type=int, default=WORDS, help="how many words to compare the modes on")
    arguments = parser.parse_args()
    data = measure.data_folder(arguments)
    if arguments.hfst:
        measure.need("hfst-lexc", "hfst-twolc", "hfst-compose-intersect")
    with tempfile.TemporaryDirectory() as scratch:
        folder, sources = Path(scratch), measure.estonian_sources(data)
        with Lexicon.create(folder / "estonian.lexdb") as lexicon:
            import_project(lexicon, sources, measure.ESTONIAN_HIDDEN.split())
            measure_edits(lexicon, hfst_seconds(sources, folder) if arguments.hfst else None)
            compare_modes("Estonian", lexicon, arguments.words)
        with Lexicon.create(folder / "turkish.lexdb") as lexicon:
            import_project(lexicon, measure.turkish_sources(data))
            compare_modes("Turkish", lexicon, arguments.words)


if __name__ == "__main__":
    main()
