"""How often the first proposal for a missing Slovene word has the annotated lemma.

A word is an annotated noun, adjective or verb. It is missing if most of its tokens are unknown, and its
proposal is that of the row of `lexdb missing` which holds its commonest unknown form.
"""

import json
import tempfile
import time
from collections import Counter, defaultdict
from pathlib import Path

from benchmarks import measure
from morph.text.conllu import read_conllu

JUDGED = 200


def missing_words(text: Path, rows: dict[str, dict]) -> list[tuple[str, Counter[str]]]:
    """Each missing lemma with its unknown forms, the commonest first."""
    words: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for sentence in read_conllu(text.read_text("utf-8").splitlines(), text.name):
        for token in sentence.tokens:
            if token.annotation and token.annotation.upos in ("NOUN", "ADJ", "VERB"):
                words[token.annotation.lemma, token.annotation.upos][token.text.lower()] += 1
    found = []
    for (lemma, _), forms in words.items():
        unknown = Counter({form: count for form, count in forms.items() if form in rows})
        if 2 * unknown.total() > forms.total():
            found.append((lemma, unknown))
    return sorted(found, key=lambda word: (-word[1].total(), word[0]))


def main() -> None:
    parser = measure.parser(__doc__)
    parser.add_argument("--lexicon", type=Path, help="a Slovene lexicon that has the learn tables already")
    parser.add_argument("--errors", action="store_true", help="list the words that were guessed wrong")
    arguments = parser.parse_args()
    data = measure.data_folder(arguments)
    text = data / "text" / "sl.conllu"
    with tempfile.TemporaryDirectory() as folder:
        lexicon = arguments.lexicon or Path(folder, "sl.lexdb")
        if not arguments.lexicon:
            measure.run(*measure.LEXDB, "new", lexicon, "--language", "sl")
            measure.run(*measure.LEXDB, "import", lexicon, *sorted(data.glob("tables/sl-*.learn.tsv")))
        start = time.perf_counter()
        coverage, *listed = map(
            json.loads, measure.run(*measure.LEXDB, "missing", lexicon, text, "--json").splitlines()
        )
        measure.report("The missing command", time.perf_counter() - start, "s")
    rows = {form.lower(): row for row in listed for form in row["forms"]}
    words, right = missing_words(text, rows)[:JUDGED], 0
    for lemma, forms in words:
        row = rows[forms.most_common(1)[0][0]]
        proposed = [proposal["lemma"].lower() for proposal in row["proposals"]]
        right += proposed[:1] == [lemma.lower()]
        if arguments.errors and proposed[:1] != [lemma.lower()]:
            print(f"{lemma}\t{' '.join(row['forms'])}\t{' '.join(proposed)}")
    measure.report("Coverage by token", 100 * coverage["known_tokens"] / coverage["tokens"], "%")
    measure.report(
        f"First proposal has the lemma, of the {len(words)} commonest", 100 * right / len(words), "%"
    )


if __name__ == "__main__":
    main()
