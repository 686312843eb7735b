"""Importing and guessing 10,000 base forms with `lexdb import`, in each built-in language.

The lexicon has the learn tables of the public data. The list has real words that the lexicon lacks, and as
many more as it takes, made of the start of one and the end of another.
"""

import random
import resource
import shutil
import tempfile
from functools import partial
from pathlib import Path

from benchmarks import measure
from lexdb import Lexicon
from lexdb.review import Queue


def learnt(data: Path, name: str, folder: Path, ready: Path | None) -> Path:
    """A lexicon with the learn tables of one set, copied from the folder `ready` if it is there."""
    path = folder / f"{name}.lexdb"
    if ready and (ready / path.name).exists():
        shutil.copy(ready / path.name, path)
        return path
    measure.run(*measure.LEXDB, "new", path, "--language", name[:2], "--empty")
    measure.run(*measure.LEXDB, "import", path, data / "tables" / f"{name}.learn.tsv")
    if ready:
        ready.mkdir(parents=True, exist_ok=True)
        shutil.copy(path, ready)
    return path


def base_forms(data: Path, name: str, count: int) -> list[str]:
    known, real = list(measure.tables(data, f"{name}.learn")), list(measure.tables(data, f"{name}.check"))
    words, old, chance = dict.fromkeys(real), set(known), random.Random(1)
    while len(words) < count:
        start, end = chance.choice(known), chance.choice(real)
        word = start[: chance.randint(2, 4)] + end[chance.randint(0, 2) :]
        if word not in old:
            words[word] = None
    return chance.sample(list(words), count)


def _children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def main() -> None:
    parser = measure.parser(__doc__)
    parser.add_argument("--words", type=int, default=10_000)
    parser.add_argument("--sets", nargs="+", default=["sl-nouns", "fi-nominals", "et-nominals"])
    parser.add_argument(
        "--lexicons", type=Path, metavar="FOLDER", help="where to keep the lexicons for reuse"
    )
    arguments = parser.parse_args()
    data = measure.data_folder(arguments)
    for name in arguments.sets:
        with tempfile.TemporaryDirectory() as folder:
            path, words = learnt(data, name, Path(folder), arguments.lexicons), Path(folder, "words.txt")
            words.write_text("\n".join(base_forms(data, name, arguments.words)), "utf-8")
            before = _children_seconds()
            took = measure.seconds(partial(measure.run, *measure.LEXDB, "import", path, words))
            measure.report(f"{name}: import and guess {arguments.words:,} base forms", took, "s")
            measure.report(f"{name}: the same, in processor time", _children_seconds() - before, "s")
            with Lexicon.open(path) as lexicon:
                queue = Queue().load(lexicon)
                measure.report(f"{name}: drafts", len(queue.listing()), "words")
                measure.report(f"{name}: drafts above 99%", len(queue.above()), "words")


if __name__ == "__main__":
    main()
