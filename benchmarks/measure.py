"""What the benchmarks share: arguments, clocks, memory and the form of their output."""

import argparse
import shutil
import subprocess
import sys
import time
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from morph.grammar.entries import Evidence, Form

LEXDB = (sys.executable, "-m", "lexdb")
ESTONIAN_HIDDEN = "> # » « <"
TABLE_SETS = {
    "sl-nouns": ("NOM;SG", "GEN;SG"),
    "sl-adjectives": ("MASC;NOM;SG;INDF", "FEM;NOM;SG"),
    "sl-verbs": ("NFIN", "IND;PRS;1;SG"),
    "fi-nominals": ("NOM;SG", "PRT;PL"),
    "et-nominals": ("NOM;SG", "PRT;PL"),
    "et-verbs": ("SUP", "NFIN"),
}
"""The base cell and the comparative cell of each set of public tables."""


def parser(description: str | None) -> argparse.ArgumentParser:
    """A parser that has `--data`, the folder of public grammars, tables and texts."""
    found = argparse.ArgumentParser(description=description)
    found.add_argument("--data", type=Path, metavar="FOLDER", help="the public data (see docs/figures.md)")
    return found


def data_folder(arguments: argparse.Namespace) -> Path:
    if not arguments.data or not arguments.data.is_dir():
        skip("it needs the public data: give --data FOLDER")
    return Path(arguments.data).resolve()


def need(*programs: str) -> None:
    if missing := [program for program in programs if not shutil.which(program)]:
        skip(f"it needs {', '.join(missing)}")


def skip(reason: str) -> None:
    print(f"Skipped: {reason}.")
    raise SystemExit(0)


def estonian_sources(data: Path) -> list[Path]:
    """The lexc files in their order, then the rules."""
    folder = data / "grammars" / "estonian"
    parts = ("root.lexc", "stems/*.lexc", "affixes/*.lexc", "phonology.twolc")
    return [path for part in parts for path in sorted(folder.glob(part))]


def turkish_sources(data: Path) -> list[Path]:
    return [path for part in ("*.lexc", "*.twol") for path in (data / "grammars" / "turkish").glob(part)]


def tables(data: Path, name: str) -> dict[str, list[Evidence]]:
    """The forms of each lemma in `tables/NAME.tsv`."""
    found = defaultdict(list)
    for line in (data / "tables" / f"{name}.tsv").read_text("utf-8").splitlines():
        lemma, form, features = line.split("\t")
        found[lemma].append(Evidence(form, features))
    return dict(found)


def is_right(name: str, forms: Iterable[Form], table: Iterable[Evidence]) -> bool:
    """Whether a table agrees with the gold one. The Finnish gold has one form a cell, the others all."""
    made, gold = defaultdict(set), defaultdict(set)
    one_a_cell = name.startswith("fi")
    for form in forms:
        if form.usage is None or (one_a_cell and form.usage == "rare"):
            made[frozenset(form.features.split(";"))].add(form.text)
    for item in table:
        gold[frozenset(item.features.split(";"))].add(item.form)
    if one_a_cell:
        return all(made[cell] & wanted and len(made[cell]) <= 5 for cell, wanted in gold.items())
    return all(made[cell] and made[cell] <= wanted for cell, wanted in gold.items())


def quiet_qt() -> None:
    """Off the screen, Qt remarks on every size hint that it cannot pass on."""
    from PySide6.QtCore import qInstallMessageHandler

    def show(_kind: object, _context: object, message: str) -> None:
        if not message.startswith("This plugin does not support"):
            print(message, file=sys.stderr)

    qInstallMessageHandler(show)


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def run(*command: object, text: str = "") -> str:
    """The output of a program. Status 1 is "done, with findings"."""
    done = subprocess.run(list(map(str, command)), input=text, capture_output=True, encoding="utf-8")
    if done.returncode not in (0, 1):
        raise SystemExit(f"{command[0]} exited with {done.returncode}: {done.stderr[-500:]}")
    return done.stdout


def percentile(values: Iterable[float], share: float) -> float:
    ordered: Sequence[float] = sorted(values)
    return ordered[min(len(ordered) - 1, int(len(ordered) * share / 100))]


def peak_megabytes(children: bool = False) -> float:
    """The most memory that this process, or any one of its finished children, has held. Unix only."""
    import resource

    peak = resource.getrusage(resource.RUSAGE_CHILDREN if children else resource.RUSAGE_SELF).ru_maxrss
    return peak / (2**20 if sys.platform == "darwin" else 2**10)


def report(name: str, ours: float, unit: str, peer: float | None = None, peer_name: str = "HFST") -> None:
    """Prints one figure, with the peer's and the ratio if there is one."""
    beside = f"   {peer_name} {_short(peer)} {unit}   ratio {ours / peer:.3g}" if peer else ""
    print(f"{name:<58} {_short(ours):>9} {unit}{beside}", flush=True)


def _short(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"
