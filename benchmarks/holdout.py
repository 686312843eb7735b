"""Takes simple nouns out of an imported lexicon, with the compounds that end in them, and guesses them back.

A guess is right when every cell of number and case has just the word's own forms, nonstandard ones aside.
"""

import random
import tempfile
import time
from itertools import islice
from pathlib import Path

from benchmarks import measure
from lexdb.lexicon import Lexicon
from lexdb.projects import import_project
from lexdb.records import StoredWord
from morph.grammar.entries import Evidence, Word
from morph.guess.clues import Clues
from morph.projects.conventions import meaning

Table = set[tuple[str, str]]


def table(lexicon: Lexicon, word: Word) -> Table:
    def counts(cell: tuple[str, ...]) -> bool:
        return all(meaning(tag).category in ("part of speech", "number", "case") for tag in cell)

    return {(f.features, f.text) for f in lexicon.table(word) if counts(f.cell) and f.usage != "nonstandard"}


def take_out(lexicon: Lexicon, noun: str, size: int, seed: int) -> list[StoredWord]:
    language = lexicon.grammar.language
    words = list(lexicon.each(order="age"))

    def compounded(word: Word) -> bool:
        return language.compound_boundary in word.stem or not word.lemma.isalpha()

    nouns = [s for s in words if language.type_of(s.word.tags, s.word.word_class) is language.types[noun]]
    simple = [stored for stored in nouns if not compounded(stored.word) and stored.word.lemma.islower()]
    random.Random(seed).shuffle(simple)
    # An entry that serves only as the last part of compounds has no cells to be right in.
    taken = list(islice((stored for stored in simple if table(lexicon, stored.word)), size))
    lemmas = tuple(stored.word.lemma for stored in taken)
    lexicon.delete(
        [
            s.id
            for s in words
            if s.word.lemma.endswith(lemmas) and (s.word.lemma in lemmas or compounded(s.word))
        ]
    )
    return taken


def score(lexicon: Lexicon, name: str, noun: str, cell: str, size: int, seed: int, errors: bool) -> None:
    taken = [(stored.word, table(lexicon, stored.word)) for stored in take_out(lexicon, noun, size, seed)]
    wanted = lexicon.grammar.features.parse(cell)
    for label, with_second in (("the base form", False), (f"the base form and {cell}", True)):
        right, times = 0, []
        for word, expected in taken:
            second = lexicon.transducer.paradigms.inflection(word).forms(wanted)[:1] if with_second else []
            clues = Clues(word.lemma, tuple(Evidence(form.text, cell) for form in second), features=noun)
            start = time.process_time()
            candidates = lexicon.guess(clues).candidates
            times.append(time.process_time() - start)
            if candidates and table(lexicon, candidates[0].word) == expected:
                right += 1
            elif errors:
                shown = [
                    f"{''.join(w.stem)} {w.word_class}" for w in (word, *(c.word for c in candidates[:1]))
                ]
                print(f"  {word.lemma} {''.join(form.text for form in second)}: {', guessed '.join(shown)}")
        measure.report(f"{name}: tables right from {label}", 100 * right / len(taken), "%")
        measure.report(
            f"{name}: that guess, 95th percentile of CPU time", 1000 * measure.percentile(times, 95), "ms"
        )


def main() -> None:
    parser = measure.parser(__doc__)
    parser.add_argument("--words", type=int, default=400, help="how many nouns to take out")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--errors", action="store_true", help="list the wrong guesses")
    arguments = parser.parse_args()
    data = measure.data_folder(arguments)
    projects = (
        ("Estonian", measure.estonian_sources(data), measure.ESTONIAN_HIDDEN.split(), "+N", "+Pl+Par"),
        ("Turkish", measure.turkish_sources(data), [], "<n>", "<acc>"),
    )
    for name, sources, hidden, noun, cell in projects:
        with tempfile.TemporaryDirectory() as folder, Lexicon.create(Path(folder, "a.lexdb")) as lexicon:
            import_project(lexicon, sources, hidden)
            score(lexicon, name, noun, cell, arguments.words, arguments.seed, arguments.errors)


if __name__ == "__main__":
    main()
