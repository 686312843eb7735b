"""Runs the examples of a page, in order, in the current folder.

    ```console              each `$ ` line is run, and the lines after it are compared with its output
    ```python               is run; with `>>>` prompts, as a doctest
    ```tsv title="a.tsv"    is saved as that file, and with append="a.tsv" added to it

Output is compared without regard to the amount of white space, with or without the messages. `...` stands
for any text, and output that the page leaves out is not compared. Only a command shown with an error may
fail. `lexdb` runs in this process, and any other program in the shell.
"""

import doctest
import glob
import io
import re
import shlex
import subprocess
import sys
import textwrap
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

from lexdb.cli import main

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]

_BLOCK = re.compile(r"^( *)```([^\n]*)\n(.*?)^\1```$", re.M | re.S)
_STEP = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.M)
_WORD = re.compile(r"""(?:'[^']*'|"(?:\\.|[^"\\])*"|\\.|[^\s'"\\])+""")


class Outcome(NamedTuple):
    status: int
    out: str
    screen: str


class _Tee(io.StringIO):
    def __init__(self, screen):
        super().__init__()
        self._screen = screen

    def write(self, text):
        self._screen.write(text)
        return super().write(text)


def blocks(text):
    return [(heading, textwrap.dedent(body)) for _, heading, body in _BLOCK.findall(text)]


def has_examples(text):
    return any(heading.split()[:1] in (["console"], ["python"]) for heading, _ in blocks(text))


def programs(text):
    """The programs that a page runs, beside lexdb."""
    lines = (
        line for heading, body in blocks(text) if heading == "console" for line, _ in _STEP.findall(body)
    )
    return {stage[0] for line in lines for stage in _stages(line)} - {"lexdb", "python"}


def follow(text):
    names = {"__name__": "__main__"}
    for heading, body in blocks(text):
        if saved := re.search(r'(title|append)="(.+)"', heading):
            Path(saved[2]).parent.mkdir(parents=True, exist_ok=True)
            with open(saved[2], "w" if saved[1] == "title" else "a", encoding="utf-8") as file:
                file.write(body)
        elif heading == "console":
            assert body.startswith("$ "), f"A console block must begin with `$ `:\n{body}"
            for line, expected in _STEP.findall(body):
                _check(line, expected)
        elif heading == "python" and body.startswith(">>>"):
            _doctest(body, names)
        elif heading == "python":
            exec(compile(body, "example", "exec"), names)


def _doctest(body, names):
    test, said = doctest.DocTestParser().get_doctest(body, names, "example", None, 0), []
    runner = doctest.DocTestRunner(False, False, doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    runner.run(test, out=said.append, clear_globs=False)
    names.update(test.globs)
    assert not runner.failures, "".join(said)


def _check(line, expected):
    outcome, told = Outcome(0, "", ""), ""
    for stage in _stages(line):
        told += outcome.screen.replace(outcome.out, "", 1)
        outcome = _run(stage, outcome.out)
        assert "Traceback" not in outcome.screen, f"$ {line}\n{outcome.screen}"
        assert outcome.status < 2 or "error" in expected, f"$ {line}\n{outcome.screen}"
    shown = (told + outcome.screen, outcome.out)
    assert any(_agrees(expected, one) for one in shown), f"$ {line}\n{shown[0]}\nThe page has:\n{expected}"


def _agrees(expected, actual):
    parts = (re.escape(" ".join(part.split())) for part in expected.split("..."))
    return not expected.strip() or re.fullmatch(".*".join(parts), " ".join(actual.split()))


def _stages(line):
    """The words of each command in a pipe, still quoted."""
    stages = [[]]
    for word in _WORD.findall(line.replace("\\\n", " ")):
        if word.startswith("#"):
            break
        if word == "|":
            stages.append([])
        else:
            stages[-1].append(word)
    return stages


def _run(words, text):
    if words[0] != "lexdb":
        line = " ".join([shlex.quote(sys.executable), *words[1:]] if words[0] == "python" else words)
        done = subprocess.run(line, shell=True, input=text, capture_output=True, encoding="utf-8")
        return Outcome(2 * bool(done.returncode), done.stdout, done.stdout + done.stderr)
    arguments, files, remaining = [], {}, iter(words[1:])
    for word in remaining:
        if word in ("<", ">"):
            files[word] = Path(*shlex.split(next(remaining)))
        else:
            arguments += ("*" in word and sorted(glob.glob(word))) or shlex.split(word)
    data, screen = files["<"].read_bytes() if "<" in files else text.encode(), io.StringIO()
    out = io.StringIO() if ">" in files else _Tee(screen)
    stdin = io.TextIOWrapper(io.BufferedReader(io.BytesIO(data)))
    with patch.object(sys, "stdin", stdin), redirect_stdout(out), redirect_stderr(screen):
        status = main(arguments)
    if ">" in files:
        files[">"].write_text(out.getvalue(), "utf-8")
    return Outcome(status, "" if ">" in files else out.getvalue(), screen.getvalue())
