"""Kills a process at random moments of its work, and looks at what it leaves.

The process repeats one kind of work and acknowledges each round. After the kill the lexicon must
open and be sound, hold every round that was acknowledged, and hold the next one whole or not at all.
Every backup must be sound too.
"""

import io
import itertools
import multiprocessing
import random
import shutil
import sqlite3
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import closing, redirect_stderr, redirect_stdout, suppress
from dataclasses import replace
from datetime import timedelta
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, NamedTuple

import migrations
from benchmarks import measure
from lexdb import Clues, Evidence, InputError, Lexicon, WordFilter, cli, export
from lexdb.storage import backups, soundness

TABLE_WORDS = 10
WORDS = 400
MARK = "zzz"
FILL = "Fill"

_LOADED = (
    "__main__",
    "alembic.command",
    "lexdb.cli.import_",
    "morph.guess.fitting",
    "morph.packs.folder",
)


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
        assert cli.main(["import", str(path), str(table)]) < 2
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


def victim(work: str, path: Path, acknowledge: Connection) -> None:
    # Each closing makes a backup, so that kills fall there too.
    vars(backups)["INTERVAL"] = timedelta(0)
    with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()):
        for _ in WORKS[work](path):
            acknowledge.send_bytes(b"+")


def _processes() -> Any:
    """Where it can, each victim starts with the modules loaded, which would take most of the time."""
    if "forkserver" not in multiprocessing.get_all_start_methods():
        return multiprocessing.get_context("spawn")
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(list(_LOADED))
    return context


def trial(path: Path, work: str, chance: random.Random) -> Outcome:
    """Kills the work within twice the time that its second round took, so at any point of a round."""
    heard, acknowledge = multiprocessing.Pipe(duplex=False)
    process = _processes().Process(target=victim, args=(work, path, acknowledge))
    process.start()
    acknowledge.close()
    times, alive = [], False
    with heard, suppress(EOFError, BrokenPipeError):
        while heard.recv_bytes():
            times.append(time.perf_counter())
            if len(times) == 2:
                time.sleep(chance.uniform(0, 2) * (times[1] - times[0]))
                alive = process.is_alive()
                process.kill()
    process.join()
    try:
        return Outcome(
            len(times), list(faults(path, work, len(times))) if alive else ["it stopped by itself"]
        )
    except InputError as error:
        return Outcome(len(times), [str(error)])


def faults(path: Path, work: str, acknowledged: int) -> Iterator[str]:
    for copy in (*(backup.path for backup in backups.backups_of(path)), path):
        with closing(sqlite3.connect(copy)) as file:
            if not soundness.is_sound(file):
                yield f"{copy.name} is not sound"
    with closing(sqlite3.connect(path, isolation_level=None)) as file:
        columns = [row[1] for row in file.execute("PRAGMA table_info(words)")]
        version = file.execute("SELECT version_num FROM alembic_version").fetchone()[0]
        # Back from the stand-in format, so that this process can open the file.
        file.execute("UPDATE alembic_version SET version_num = ?", (migrations.REVISIONS[-1],))
    with Lexicon.open(path) as lexicon:
        words = list(lexicon.each())
        rounds = sum(step.state == "done" and step.label != FILL for step in lexicon.history())
        notes, new = {stored.note for stored in words}, list(lexicon.each(WordFilter(text=MARK)))
        if lexicon.count() != len(words) or not all(
            s.evidence and lexicon.analyze(s.word.lemma) for s in new
        ):
            yield "a word is half stored"
        if work == "migration":
            rounds = int(version)
            if "passing" in columns or len(backups.backups_of(path)) < rounds:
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
    arguments, chance, failed = parser.parse_args(), random.Random(1), 0
    with tempfile.TemporaryDirectory() as folder:
        original = Path(folder, "original.lexdb")
        with Lexicon.create(Path(folder, "all.lexdb"), "sl") as every:
            some = every.words(chance.sample(every.find(), WORDS))
        with Lexicon.create(original, "sl", empty=True) as lexicon, lexicon.change(FILL) as change:
            change.add_all(some)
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
