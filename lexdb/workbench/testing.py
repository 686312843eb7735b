"""Runs YAML test files on a lexicon, and writes its evidence as one."""

from collections.abc import Sequence
from pathlib import Path

from lexdb.lexicon import Lexicon
from morph.diagnostics import InputError, Position
from morph.progress import Progress, quiet
from morph.textfiles import read_text, write_file
from morph.yamltests import BOTH, Direction, Results, evidence_tests, read_tests, run_tests, write_tests


def run_files(
    lexicon: Lexicon,
    paths: Sequence[Path],
    directions: Sequence[Direction] = BOTH,
    surplus_analyses: bool = False,
    progress: Progress = quiet,
    encoding: str | None = None,
) -> dict[Path, Results]:
    """The results of each file. A folder stands for its YAML files. All are read before any is run."""
    letters, tests = "".join(lexicon.grammar.language.letters), {}
    for path in (file for given in paths for file in _files(given)):
        tests[path] = read_tests(read_text(path, encoding, letters), str(path))
    with lexicon.snapshot():
        transducer = lexicon.transducer
        return {
            path: run_tests(transducer, some, directions, surplus_analyses, progress)
            for path, some in tests.items()
        }


def _files(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    if not (found := sorted(file for file in path.rglob("*") if file.suffix.lower() in (".yaml", ".yml"))):
        raise InputError(
            "This folder holds no YAML file.", "Name the folder of the tests.", Position(str(path))
        )
    return found


def evidence_text(lexicon: Lexicon, progress: Progress = quiet) -> str:
    """The confirmed and rejected forms as a test file, with a section for each lemma."""
    sections: dict[str, dict[str, list[str]]] = {}
    with lexicon.snapshot():
        total = lexicon.count()
        for done, stored in enumerate(lexicon.each()):
            progress("Collecting evidence", done, total)
            if stored.evidence and not stored.draft:
                for analysis, forms in evidence_tests(
                    lexicon.transducer, stored.word, stored.evidence
                ).items():
                    listed = sections.setdefault(stored.word.lemma, {}).setdefault(analysis, [])
                    listed += [form for form in forms if form not in listed]
    if not sections:
        raise InputError("No form has been confirmed or rejected yet.", "Forms that you type for a word are.")
    return write_tests(sections)


def export_evidence(lexicon: Lexicon, path: Path, progress: Progress = quiet) -> None:
    if path.exists() and path.samefile(lexicon.path):
        raise InputError("This is the lexicon itself.", "Choose another name.", Position(str(path)))
    write_file(path, evidence_text(lexicon, progress).encode())
