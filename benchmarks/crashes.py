"""Kills a process at random moments of its work, and looks at what it leaves.

The process repeats one kind of work and prints a line after each round. After the kill the lexicon must
open and be sound, hold every round that was acknowledged, and hold the next one whole or not at all.
"""

import itertools
import random
import shutil
import sqlite3
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import migrations
from benchmarks import measure
from lexdb import Clues, Evidence, InputError, Lexicon, WordFilter, export
from lexdb.storage.backups import backups_of

TABLE_WORDS = 10
MARK = "zzz"


class Outcome(NamedTuple):
    acknowledged: int
    faults: list[str]


def lemma(*numbers: int) -> str:
    return MARK + "o".join("".join("bcdgklmnps"[int(digit)] for digit in str(n)) for n in numbers) + "ak"


def add(path: Path) -> Iterator[None]:
    with Lexicon.open(path) as lexicon:
        for number in itertools.count():
            lexicon.add(lexicon.guess(Clues(lemma(number))).candidates[0].word, [Evidence(lemma(number))])
            yield


def import_table(path: Path) -> Iterator[None]:
    from lexdb.cli import main

    with Lexicon.open(path) as lexicon:
        forms = lexicon.guess(Clues(lemma(0))).candidates[0].forms
    table = path.with_suffix(".tsv")
    for number in itertools.count():
        lemmas = [lemma(number, n) for n in range(TABLE_WORDS)]
        rows = (
            f"{own}\t{form.text.replace(lemma(0), own)}\t{form.features}\n"
            for own in lemmas
            for form in forms
        )
        table.write_text("".join(rows), "utf-8")
        assert main(["import", str(path), str(table)]) < 2
        yield


def edit_all(path: Path) -> Iterator[None]:
    with Lexicon.open(path) as lexicon:
        for number in itertools.count(1):
            with lexicon.change("Edit all") as change:
                change.update(replace(stored, note=str(number)) for stored in lexicon.each())
            yield


def export_all(path: Path) -> Iterator[None]:
    with Lexicon.open(path) as lexicon:
        while True:
            export(lexicon, path.parent / "out")
            yield


def migrate(path: Path) -> Iterator[None]:
    """The real opening, with a stand-in for a later format whose migration rewrites every word."""
    from alembic import command

    def upgrade(config: object, revision: str) -> None:
        run = vars(config)["attributes"]["connection"].exec_driver_sql
        run("ALTER TABLE words ADD COLUMN passing")
        run("UPDATE words SET note = ?", (revision,))
        run("ALTER TABLE words DROP COLUMN passing")
        run("UPDATE alembic_version SET version_num = ?", (revision,))

    vars(command)["upgrade"] = upgrade
    for number in itertools.count(1):
        vars(migrations)["REVISIONS"] = (*migrations.REVISIONS, str(number))
        Lexicon.open(path).close()
        yield


WORKS: dict[str, Callable[[Path], Iterator[None]]] = {
    "add": add,
    "import": import_table,
    "bulk edit": edit_all,
    "export": export_all,
    "migration": migrate,
}


def trial(path: Path, work: str, chance: random.Random) -> Outcome:
    """Kills the work within the time that its second round took, so at any point of a round."""
    command = [sys.executable, "-m", "benchmarks.crashes", "--victim", work, str(path)]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, cwd=Path(__file__).parents[1]
    ) as victim:
        assert victim.stdout
        first = victim.stdout.readline()
        start = time.perf_counter()
        second = victim.stdout.readline()
        time.sleep(chance.uniform(0, 2) * (time.perf_counter() - start))
        alive = victim.poll() is None
        victim.kill()
        acknowledged = (first + second + victim.stdout.read()).count(b"\n")
    try:
        return Outcome(
            acknowledged, list(faults(path, work, acknowledged)) if alive else ["it stopped by itself"]
        )
    except InputError as error:
        return Outcome(acknowledged, [str(error)])


def faults(path: Path, work: str, acknowledged: int) -> Iterator[str]:
    with closing(sqlite3.connect(path, isolation_level=None)) as file:
        if file.execute("PRAGMA integrity_check").fetchall() != [("ok",)]:
            yield "the file is not sound"
        columns = [row[1] for row in file.execute("PRAGMA table_info(words)")]
        version = file.execute("SELECT version_num FROM alembic_version").fetchone()[0]
        # Back from the stand-in format, so that this process can open the file.
        file.execute("UPDATE alembic_version SET version_num = ?", (migrations.REVISIONS[-1],))
    with Lexicon.open(path) as lexicon:
        words, rounds = list(lexicon.each()), len(lexicon.history()) - 1
        notes, new = {stored.note for stored in words}, list(lexicon.each(WordFilter(text=MARK)))
        if lexicon.count() != len(words) or not all(
            s.evidence and lexicon.analyze(s.word.lemma) for s in new
        ):
            yield "a word is half stored"
        if work == "migration":
            rounds = int(version)
            if "passing" in columns or len(backups_of(path)) < rounds:
                yield "a migration is half made, or has no copy from before it"
        if work in ("bulk edit", "migration") and notes != {str(rounds)}:
            yield f"after {rounds} rounds the words have the notes {sorted(notes)}"
        if work in ("add", "import") and len(new) != rounds * (TABLE_WORDS if work == "import" else 1):
            yield f"{rounds} rounds left {len(new)} words"
        if work == "export":
            for whole in export(lexicon, path.parent / "whole").files:
                if whole.read_bytes() != (path.parent / "out" / whole.name).read_bytes():
                    yield f"{whole.name} is half written"
        elif rounds not in (acknowledged, acknowledged + 1):
            yield f"{acknowledged} rounds were acknowledged, and {rounds} are there"


def main() -> None:
    parser = measure.parser(__doc__)
    parser.add_argument("--kills", type=int, default=200)
    parser.add_argument("--victim", nargs=2, metavar=("WORK", "FILE"), help="be the process that is killed")
    arguments, chance, failed = parser.parse_args(), random.Random(1), 0
    if arguments.victim:
        for _ in WORKS[arguments.victim[0]](Path(arguments.victim[1])):
            print(flush=True)
    with tempfile.TemporaryDirectory() as folder:
        original = Path(folder, "original.lexdb")
        Lexicon.create(original, "sl").close()
        for _, work in zip(range(arguments.kills), itertools.cycle(WORKS)):
            with tempfile.TemporaryDirectory() as own:
                found = trial(Path(shutil.copy(original, own)), work, chance).faults
            failed += bool(found)
            for fault in found:
                print(f"Killed during {work}: {fault}.")
    measure.report(f"kills during {', '.join(WORKS)}", arguments.kills, "")
    measure.report("kills that lost or half made something", failed, "")
    sys.exit(bool(failed))


if __name__ == "__main__":
    main()
