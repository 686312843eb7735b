"""Each parser gives a result or a diagnostic for seeded mutations of good input.

STEMWRIGHT_FUZZ=20 tries twenty times as many.
"""

import os
import random
import re
from functools import cache
from pathlib import Path

import pytest

from morph.cg.cohorts import Cohort
from morph.cg.engine import Engine
from morph.cg.parser import parse_grammar
from morph.cg.stream import read_stream, write_cohort
from morph.diagnostics import InputError
from morph.lexc import read_lexc
from morph.packs.folder import build_grammar
from morph.packs.words import read_words, write_words
from morph.text.conllu import read_conllu
from morph.textfiles import decode
from morph.twolc import compile_rules
from morph.yamltests import read_tests
from tests.morph.cg.examples import EXAMPLES, HEADER
from tests.morph.toy import Bench
from tests.morph.twolc.gradation import RULES

TESTS = Path(__file__).parents[1]
TOY = {path.name: path.read_text("utf-8") for path in (TESTS / "gui" / "toy_language").iterdir()}
PIECES = re.compile(r"\w+|\s+|.", re.S)
ODD = [
    *"\"'%\\()[]{}<>;:,.!#|&*+?^~$@=-_/0\t\n\r\0\ufeff\u2028\u0301²٣İß😀",
    *(
        "",
        "-1",
        "1e999",
        "nan",
        "9" * 30,
        "9" * 5000,
        "true",
        "[]",
        "{}",
        '""',
        "&a",
        "*a",
        "!!x",
        "\\1",
        "\\u",
    ),
]

EXPRESSIONS = [
    '[a|b]* "+N":0 (c) {de}+ ?^2 \\f',
    "[a:b::1.5 | c]^{1,2} .o. [b:c | c] .x. d",
    "[~[$a] & [a|b]^<3] - [a b].r .P. V/c",
    "[a:b].i [a:b].u $.a $?b %+ 0",
]
VARIABLES = """Alphabet a b p d t e %>:0 ; Diacritics x ; Rule-variables X Y ;
Sets V = a e ; Definitions W = V:+ (%>:) ;
Rules "one" X:Y <=> W _ .#. ; except \\V _ ; where X in (b d) Y in (p t) matched ;
"two" 0:e => [b | d]^2 _ ~[a ?*] & $t ; "three" a:e /<= _ [V - a]/%>: ;
"""
STREAM = (
    '<p>\n"<Maja>"\n\t"maja" N nom <W:1.5> @a\n\t\t"ma" V\n\t"majama" V\n; "x" A\n'
    '"<.>"\n\t"." P\n<STREAMCMD:FLUSH>\n'
)
WORDS = (
    "lemma\ttype\tstem\tclass\talternations\toverrides\tevidence\tstatus\tnote\tweight\n"
    "pes\t+N+Msc\tp{e}s\tN_MSC\tov\t+Pl+Nom=psi; +Pl+Gen+=pes; +Pl+Dat="
    "\tGEN;SG=psa | ~pesa\tdraft\ta\\tb\t1.5\n"
)
YAML = """Config:
  hfst: {Gen: a.hfstol}
Tests:
  Nouns: &nouns
    pes+N+Sg+Gen: [psa, ~pesa]
    "~pes+N+Pl+Nom": {<=: psi}
    pes+N+Sg+Dat:
      - psu
  Again: *nouns
"""
CONLLU = (
    "# text = Psi.\n1-2\tPsi.\t_\t_\t_\t_\t_\t_\t_\t_\n"
    "1\tPsi\tpes\tNOUN\t_\tCase=Nom|Number=Plur\t0\troot\t_\tSpaceAfter=No\n2\t.\t.\tPUNCT\t_\t_\t1\tpunct\t_\t_\n\n"
)


def mutated(text, chance):
    pieces = PIECES.findall(text)
    for _ in range(chance.choice((1, 1, 2, 4))):
        at, other, length = *(chance.randrange(len(pieces) + 1) for _ in "ab"), chance.choice((1, 1, 1, 2, 8))
        new = chance.choice(([], [chance.choice(ODD)], pieces[other : other + length]))
        pieces[at : at + chance.choice((0, length))] = new
    return "".join(pieces[: chance.randrange(len(pieces) + 1)] if chance.random() < 0.05 else pieces)


@cache
def toy():
    return build_grammar(TOY, rules := {}), rules


def lexc(text):
    read_lexc([("a.lexc", text)])


def expression(text):
    lexc(f"Definitions\nV = a | e ;\nLEXICON Root\n< {text} > # ;\n")


def constraint_grammar(text):
    apply(parse_grammar(text, "a.cg3"), STREAM)


def stream(text):
    apply(parse_grammar(HEADER + "REMOVE (<W>1>) ; MAP (@b) (V) ; SELECT SUB:1 (V) ;"), text)


def apply(grammar, text):
    cohorts = [item for item in read_stream(text.split("\n")) if isinstance(item, Cohort)]
    for cohort in Engine(grammar).apply(cohorts):
        write_cohort(cohort, trace=True)


def description(text):
    """A description that is accepted must also be usable."""
    grammar = build_grammar(TOY | {"language.toml": text}, toy()[1])
    bench = Bench(grammar, [record.word for record in read_words(TOY["words.tsv"], grammar)])
    bench.guess("okvir")
    bench.analyses("papirja")


def words(text):
    """What is accepted is written back without loss."""
    grammar = toy()[0]
    records = read_words(text, grammar)
    try:
        assert read_words(write_words(records, grammar), grammar) == records
    except InputError as error:
        raise AssertionError(error) from None


def encoded(text):
    for encoding in ("utf-8", "utf-16", "utf-16-be", "cp1250"):
        data = text.encode(encoding, "replace")
        decode(data[: len(data) - len(text) % 2], "a.txt", letters="abcčsšzž")


PARSERS = {
    "lexc": (
        lexc,
        300,
        [TOY["endings.lexc"], *(p.read_text("utf-8") for p in sorted(TESTS.glob("projects/**/*.lexc")))],
    ),
    "regular expressions": (expression, 200, EXPRESSIONS),
    "twolc": (compile_rules, 150, [RULES, VARIABLES, TOY["rules.twolc"]]),
    "CG-3": (constraint_grammar, 500, [HEADER + rules for rules, *_ in EXAMPLES.values()]),
    "CG stream": (stream, 300, [STREAM]),
    "language.toml": (description, 150, [TOY["language.toml"]]),
    "words.tsv": (words, 500, [WORDS]),
    "YAML tests": (lambda text: read_tests(text, "a.yaml"), 150, [YAML]),
    "CoNLL-U": (lambda text: list(read_conllu(text.split("\n"), "a.conllu")), 300, [CONLLU]),
    "encodings": (encoded, 200, ["čaša\tžaba\nnoč\n"]),
}


@pytest.mark.parametrize("name", PARSERS)
def test_any_input_gives_a_result_or_a_diagnostic(name):
    parse, rounds, samples = PARSERS[name]
    chance, faults = random.Random(name), {}
    for sample in samples:
        parse(sample)
    for _ in range(rounds * int(os.environ.get("STEMWRIGHT_FUZZ", "1"))):
        text = mutated(chance.choice(samples), chance)
        try:
            parse(text)
        except InputError as error:
            assert all(diagnostic.cause for diagnostic in error.diagnostics)
        except Exception as error:
            last = pytest.ExceptionInfo.from_exception(error).traceback[-1]
            faults.setdefault(f"{last.path}:{last.lineno + 1}: {type(error).__name__}", text)
    assert not faults, "\n".join(f"{where}\n    {text[:3000]!r}" for where, text in faults.items())
