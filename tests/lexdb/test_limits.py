"""Past each limit of docs/limits.md the command refuses quickly, under a cap on memory and processor time.

Run as a program, this file is the capped process: it takes the cases in turn, and prints how each ended.
"""

import io
import json
import os
import shutil
import signal
import subprocess
import sys
import time
from contextlib import redirect_stderr, redirect_stdout
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

import pytest

from lexdb.cli import main

MEGABYTES = 1000
SECONDS = 2
"""Twice what a refusal may take, since a busy machine doubles even processor time."""

ROOT = Path(__file__).parents[2]
HUGE = 201_000_000
LEXC = "LEXICON Root\nab # ;\n"


class Case(NamedTuple):
    """`files` gives the text of each file, or the size of one that is all holes."""

    command: str
    files: dict[str, str | int]
    limit: str
    status: int = 2
    text: str = ""


def lexc(entry, limit, head=""):
    return Case("import blank.lexdb a.lexc", {"a.lexc": f"{head}LEXICON Root\n{entry} # ;\n"}, limit)


def rules(rule, limit, head=""):
    text = f'Alphabet a b a:b ;\n{head}\nRules\n"r" {rule}\n'
    return Case("import blank.lexdb a.lexc a.twolc", {"a.lexc": LEXC, "a.twolc": text}, limit)


def doubling(count):
    return "Definitions\nD0 = a b ;\n" + "".join(f"D{n + 1} = D{n} D{n} ;\n" for n in range(count))


def constraints(rule, limit, text=""):
    return Case("cg a.cg3", {"a.cg3": rule}, limit, text=text)


def nested(opening, core, closing):
    return opening * 5000 + core + closing * 5000


LETTERS = "(" + " ".join("abcdefghijklmnopqrstuvwxyz") + ")"
CASES = {
    "size of a lexc file": Case("import blank.lexdb a.lexc", {"a.lexc": HUGE}, "200,000,000"),
    "size of a word list": Case("import toy.lexdb a.tsv", {"a.tsv": HUGE}, "bytes"),
    "size of words to guess": Case("guess toy.lexdb --from a.tsv", {"a.tsv": HUGE}, "bytes"),
    "size of a language file": Case("new a.lexdb --language big", {"big/language.toml": HUGE}, "200,000,000"),
    "size of a Constraint Grammar": constraints(HUGE, "20 MB"),
    "size of a test file": Case("test toy.lexdb a.yaml", {"a.yaml": "a" * 20_000_001}, "20,000,000"),
    "line of lexc": lexc("a" * 3_000_000, "100,000"),
    "line of input": Case("analyze toy.lexdb", {}, "1,000,000", text="a" * 3_000_000),
    "word": Case("add toy.lexdb " + "a" * 201, {}, "200"),
    "word in a language folder": Case(
        "new a.lexdb --language toy",
        {"toy/words.tsv": "lemma\ttype\tstem\tclass\n" + "a" + " " * 100_000 + "a\t+N+Msc\ta\tN_MSC\n"},
        "200",
    ),
    "stem in a language folder": Case(
        "new a.lexdb --language toy",
        {"toy/words.tsv": "lemma\ttype\tstem\tclass\na\t+N+Msc\t" + "a" * 50_000 + "\tN_MSC\n"},
        "1,000",
    ),
    "nesting in lexc": lexc(f"< {nested('[', 'a', ']')} >", "100 deep"),
    "repeats in lexc": lexc("< a^999999 >", "1,000"),
    "states in lexc": lexc("< [a|b]* a [a|b]^40 >", "30,000"),
    "definitions in lexc": lexc("< D40 >", ",000", doubling(40)),
    "nesting in a rule": rules(f"a:b => {nested('[', 'a', ']')} _ ;", "60"),
    "repeats in a rule": rules("a:b => a^999999 _ ;", "100"),
    "size of a rule": rules("a:b => D40 _ ;", "10,000", doubling(40)),
    "states of a rule": rules("a:b => a ?^40 _ ;", "30,000"),
    "cases of a rule": rules(
        f"a:b => W X Y Z _ ; where W in {LETTERS} X in {LETTERS} Y in {LETTERS} Z in {LETTERS} ;", "5,000"
    ),
    "nesting in a Constraint Grammar": constraints(f"SELECT (a) {nested('(', '1 (b)', ')')} ;", "60"),
    "readings of a word": constraints("SELECT (a) ;", "20,000", '"<a>"\n' + '\t"a" b\n' * 30_000),
    "nesting in a test file": Case("test toy.lexdb a.yaml", {"a.yaml": nested("[", "a", "]")}, "nested"),
    "nesting in language.toml": Case(
        "new a.lexdb --language toy", {"toy/language.toml": "a = " + nested("[", "1", "]")}, "TOML"
    ),
    "answers of a lookup": Case("analyze many.lexdb", {}, "10,000", 1, "a" * 40),
    "forms of a lookup": Case("generate many.lexdb", {}, "10,000", 1, "d" * 40),
    "search pattern": Case("list toy.lexdb --regex (.*.*.*.*.*.*.*.*.*.*)*x", {}, "too long"),
}


def attempt(command, text=""):
    sys.stdin = io.TextIOWrapper(io.BufferedReader(io.BytesIO(text.encode())))
    with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()) as said:
        return main(command.split()), said.getvalue()[-2000:]


def out_of_time(*_):
    raise KeyboardInterrupt


def take_cases():
    import resource

    toy = ROOT / "tests" / "gui" / "toy_language"
    Path("many.lexc").write_text(
        "LEXICON Root\nb:a Root ;\nc:a Root ;\nd:e Root ;\nd:f Root ;\n# ;\n", "utf-8"
    )
    shutil.copytree(toy, "toy")
    for command in (
        "new toy.lexdb --language toy",
        "new blank.lexdb",
        "new many.lexdb",
        "import many.lexdb many.lexc",
    ):
        assert attempt(command)[0] < 2
    resource.setrlimit(resource.RLIMIT_AS, (MEGABYTES * 2**20,) * 2)
    signal.signal(signal.SIGPROF, out_of_time)
    for name, case in CASES.items():
        shutil.copytree(toy, "toy", dirs_exist_ok=True)
        for file, content in case.files.items():
            Path(file).parent.mkdir(exist_ok=True)
            Path(file).write_text(content if isinstance(content, str) else "", "utf-8")
            if isinstance(content, int):
                os.truncate(file, content)
        start = time.process_time()
        signal.setitimer(signal.ITIMER_PROF, SECONDS)
        outcome = attempt(case.command, case.text)
        signal.setitimer(signal.ITIMER_PROF, 0)
        print(json.dumps([name, *outcome, round(time.process_time() - start, 2)]), flush=True)
        Path("a.lexdb").unlink(missing_ok=True)


@pytest.fixture(scope="module")
def outcomes(tmp_path_factory):
    folder, environment = tmp_path_factory.mktemp("limits"), os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    done = subprocess.run([sys.executable, __file__], cwd=folder, env=environment, capture_output=True)
    assert done.returncode == 0, done.stderr
    return {name: rest for name, *rest in map(json.loads, done.stdout.splitlines())}


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on memory")
@pytest.mark.parametrize("name", CASES)
def test_input_past_a_limit_is_refused(outcomes, name):
    status, said, _ = outcomes[name]
    assert status == CASES[name].status and CASES[name].limit in said and "Traceback" not in said, said


@pytest.mark.parametrize(
    ("row", "constant"),
    [
        ("Any file that is read whole", "morph.textfiles.LARGEST"),
        ("A Constraint Grammar", "morph.cg.parser.MAX_BYTES"),
        ("A YAML test file", "morph.yamltests.LONGEST_FILE"),
        ("A line of lexc", "morph.lexc.syntax.LONGEST_LINE"),
        ("A line of standard input", "lexdb.cli._shell.LONGEST_LINE"),
        ("A word or form", "morph.grammar.alphabet.LONGEST_FORM"),
        ("A stem in `words.tsv`", "morph.packs.words.LONGEST_STEM"),
        ("Nesting in a lexc expression", "morph.lexc.regex.DEEPEST"),
        ("Repeats in a lexc expression", "morph.lexc.regex.MOST_REPEATS"),
        ("Nesting in a rule", "morph.twolc.syntax.DEEPEST"),
        ("Repeats in a rule", "morph.twolc.patterns.MOST_REPEATS"),
        ("A rule with its definitions written out", "morph.twolc.expressions.LONGEST"),
        ("Cases of a rule with variables", "morph.twolc.grammar.MOST_CASES"),
        ("The automaton of one rule or expression", "morph.automata.dfa.MOST_STATES"),
        ("Nesting or links in a Constraint Grammar", "morph.cg.expressions.MAX_DEPTH"),
        ("Readings of one word in a CG stream", "morph.cg.stream.MAX_LINES"),
        ("Answers of one lookup", "morph.transducer.surface.MOST_ANSWERS"),
        ("Steps of one lookup", "morph.transducer.surface.MOST_STEPS"),
    ],
)
def test_the_page_states_the_limit(row, constant):
    module, _, name = constant.rpartition(".")
    assert f"| {row} | {getattr(import_module(module), name):,} " in (ROOT / "docs/limits.md").read_text(
        "utf-8"
    )


if __name__ == "__main__":
    take_cases()
