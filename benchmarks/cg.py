"""Agreement with vislcg3, and speed beside it, on GiellaLT's two Estonian Constraint Grammars."""

import resource
import tempfile
from pathlib import Path

from benchmarks import measure
from morph.cg.cohorts import Cohort
from morph.cg.stream import read_stream, write_cohort


def timed(command: list[object], stream: str) -> tuple[str, float]:
    """The output of a program, and its CPU seconds with start-up and the parsing of the grammar."""

    def spent() -> float:
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    start = spent()
    output = measure.run(*command, text=stream)
    return output, spent() - start


def cohorts(stream: str) -> list[Cohort]:
    return [item for item in read_stream(stream.splitlines()) if isinstance(item, Cohort)]


def readings(cohort: Cohort) -> list[list[tuple[str, list[str]]]]:
    """Neither the order of the readings nor that of their tags counts."""
    return sorted([(part.lemma, sorted(part.tags)) for part in each.parts()] for each in cohort.readings)


def compare(name: str, ours: str, theirs: str, shown: int) -> None:
    pairs = list(zip(cohorts(ours), cohorts(theirs), strict=True))
    differing = [(one, other) for one, other in pairs if readings(one) != readings(other)]
    print(f"{name}: the same readings on {1 - len(differing) / len(pairs):.3%} of {len(pairs):,} tokens")
    for one, other in differing[:shown]:
        print(f"ours\n{write_cohort(one)}vislcg3\n{write_cohort(other)}")


def main() -> None:
    parser = measure.parser(__doc__)
    parser.add_argument("--stream", type=Path, help="the analysed text, if `lexdb tag` has made it already")
    parser.add_argument("--show", type=int, default=0, metavar="N", help="print N tokens that differ")
    arguments = parser.parse_args()
    data = measure.data_folder(arguments)
    measure.need("vislcg3")
    if arguments.stream:
        stream = arguments.stream.read_text("utf-8")
    else:
        with tempfile.TemporaryDirectory() as folder:
            lexicon = Path(folder, "et.lexdb")
            measure.run(*measure.LEXDB, "new", lexicon)
            sources = measure.estonian_sources(data)
            measure.run(*measure.LEXDB, "import", lexicon, *sources, "--hide", measure.ESTONIAN_HIDDEN)
            stream = measure.run(*measure.LEXDB, "tag", lexicon, data / "text" / "et.conllu")
    tokens = len(cohorts(stream))
    ours = theirs = stream
    for name in ("disambiguator.cg3", "functions.cg3"):
        grammar = data / "grammars" / "estonian" / "cg" / name
        ours, our_seconds = timed([*measure.LEXDB, "cg", grammar], ours)
        theirs, their_seconds = timed(["vislcg3", "-g", grammar], theirs)
        compare(name, ours, theirs, arguments.show)
        measure.report(f"{name}: speed", tokens / our_seconds, "tokens/s", tokens / their_seconds, "vislcg3")


if __name__ == "__main__":
    main()
