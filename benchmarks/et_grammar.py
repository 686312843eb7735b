"""How well the Estonian pack's own Constraint Grammars disambiguate, with the learn tables imported.

The rules were mended on the first half of the treebank's sentences, and the figures are for the second.
"""

import shutil
import tempfile
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from benchmarks import measure
from benchmarks.cg import compare
from lexdb.lexicon import Lexicon
from lexdb.text.words import lookup_in
from morph.cg.engine import Engine
from morph.cg.parser import read_grammar
from morph.cg.stream import write_cohort
from morph.packs import folder as packs
from morph.text.conllu import read_conllu
from morph.text.evaluation import Evaluation
from morph.text.tagging import Tagged, tag_sentences
from morph.text.universal import Universal

GRAMMARS = sorted((Path(packs.__file__).parent.parent / "languages" / "et").glob("*.cg3"))
RELATIONS = {"nsubj": "@SUBJ", "obj": "@OBJ", "amod": "@AN>"}
"""The relations of the treebank that answer to one function each."""


def report_functions(blocks: Sequence[str], sentences: Sequence[Tagged]) -> None:
    """Of known words only, since an unknown one gets no function."""
    seen, kept, alone = Counter[str](), Counter[str](), Counter[str]()
    for block, tagged in zip(blocks, sentences, strict=True):
        rows = [row for line in block.splitlines() if (row := line.split("\t"))[0].isdecimal()]
        for row, cohort in zip(rows, tagged.cohorts, strict=True):
            functions = {tag for reading in cohort.readings for tag in reading.tags if tag[0] == "@"}
            if functions and (wanted := RELATIONS.get(row[7].partition(":")[0])):
                seen[wanted] += 1
                kept[wanted] += wanted in functions
                alone[wanted] += functions == {wanted}
    for name in RELATIONS.values():
        measure.report(f"{name} kept, of {seen[name]:,} annotated", 100 * kept[name] / seen[name], "%")
        measure.report(f"{name} left alone", 100 * alone[name] / seen[name], "%")


def compare_with_peer(sentences: Sequence[Tagged]) -> None:
    stream = "".join(write_cohort(cohort) for tagged in sentences for cohort in tagged.analysed)
    for grammar in GRAMMARS:
        stream = measure.run("vislcg3", "-g", grammar, text=stream)
    ours = "".join(write_cohort(cohort) for tagged in sentences for cohort in tagged.cohorts)
    compare("Beside vislcg3", ours, stream, 3)


def main() -> None:
    parser = measure.parser(__doc__)
    parser.add_argument("--lexicon", type=Path, help="an Estonian lexicon that has the learn tables already")
    parser.add_argument("--first-half", action="store_true", help="use the half on which rules are mended")
    arguments = parser.parse_args()
    data = measure.data_folder(arguments)
    blocks = (data / "text" / "et.conllu").read_text("utf-8").strip().split("\n\n")
    blocks = blocks[: len(blocks) // 2] if arguments.first_half else blocks[len(blocks) // 2 :]
    with tempfile.TemporaryDirectory() as folder:
        path = arguments.lexicon or Path(folder, "et.lexdb")
        if not arguments.lexicon:
            measure.run(*measure.LEXDB, "new", path, "--language", "et")
            measure.run(*measure.LEXDB, "import", path, *sorted(data.glob("tables/et-*.learn.tsv")))
        with Lexicon.open(path) as lexicon:
            engines = [Engine(read_grammar(grammar)) for grammar in GRAMMARS]
            text = read_conllu("\n\n".join(blocks).splitlines(), "et.conllu")
            sentences = list(tag_sentences(text, lookup_in(lexicon), engines))
            scores = Evaluation(Universal(lexicon.grammar))
    for tagged in sentences:
        scores.add(tagged)
    measure.report(f"Words whose right reading is listed, of {scores.words:,}", scores.judged, "")
    measure.report("Unambiguous before the rules", 100 * scores.unambiguous_before / scores.judged, "%")
    measure.report("Unambiguous after them", 100 * scores.unambiguous / scores.judged, "%")
    measure.report("Right reading kept", 100 * scores.recall, "%")
    measure.report("Precision", 100 * scores.precision, "%")
    report_functions(blocks, sentences)
    if shutil.which("vislcg3"):
        compare_with_peer(sentences)


if __name__ == "__main__":
    main()
