"""Lookups in both directions, with their weights, beside those of HFST."""

import random
import subprocess
from dataclasses import replace
from itertools import product

import pytest

from morph.grammar.grammar import Grammar
from morph.lexc import read_lexc
from morph.lexc.writing import escape
from morph.packs.description import read_language
from morph.progress import quiet
from morph.projects.inference import infer
from morph.projects.words import divide
from morph.transducer.live import Transducer
from morph.transducer.memory import MemoryWords
from morph.twolc import compile_rules

pytestmark = pytest.mark.needs("hfst-lexc", "hfst-twolc", "hfst-compose-intersect", "hfst-lookup")

FLAGS = [
    "@P.F.A@",
    "@P.F.B@",
    "@N.F.A@",
    "@R.F.A@",
    "@R.F@",
    "@D.F.A@",
    "@D.F@",
    "@C.F@",
    "@U.F.A@",
    "@U.F.B@",
]
HEAD = f"Multichar_Symbols +X +Y +XY %{{A%}} ch {' '.join(FLAGS)}\n"
RULES = [
    'Alphabet a b c ch %{A%}:a %{A%}:b ;\nRules\n"r" %{A%}:b <=> b _ ;',
    'Alphabet a b c ch %{A%}:0 %{A%}:a a:c ;\nRules\n"r" %{A%}:0 <=> _ .#. ;\n"s" a:c => _ b ;',
    'Alphabet a b %{A%}:a 0:c ;\nRules\n"r" 0:c <=> a _ a ;',
]


def hfst(*command, data=None):
    return subprocess.run(command, input=data, capture_output=True, check=True).stdout


def theirs(folder, net, inputs):
    (folder / "ol").write_bytes(hfst("hfst-fst2fst", "-w", data=net))
    found = {text: {} for text in inputs}
    output = hfst("hfst-lookup", "-q", folder / "ol", data="".join(f"{text}\n" for text in inputs).encode())
    for line in output.decode().splitlines():
        # For "any other symbol" on the output side, HFST prints its internal name. That is no form.
        if line and not line.endswith("\tinf") and "@_UNKNOWN_SYMBOL_@" not in line:
            text, answer, weight = line.split("\t")
            found[text][answer] = min(round(float(weight), 2), found[text].get(answer, 1e9))
    return found


def compare(folder, lexc, rules="", letters="abc", longest=4):
    """Returns how many lookups had an answer."""
    (folder / "a.lexc").write_text(lexc, "utf-8")
    net = hfst("hfst-lexc", "-q", folder / "a.lexc")
    if rules:
        (folder / "rules").write_bytes(hfst("hfst-twolc", "-q", data=rules.encode()))
        net = hfst("hfst-compose-intersect", "-q", "-2", folder / "rules", data=net)
    read = read_lexc([("a.lexc", lexc)])
    division = divide(read, {})
    grammar = Grammar(division.rest, read.multichar, compile_rules(rules), root=read.root)
    grammar = replace(grammar, language=read_language(infer(grammar, division, (), {}, quiet)))
    transducer = Transducer(grammar, MemoryWords(grammar, [listed.word for listed in division.words]))

    strings = ["".join(s) for length in range(1, longest + 1) for s in product(letters, repeat=length)]
    analyses = theirs(folder, hfst("hfst-invert", data=net), strings)
    forms = theirs(folder, net, sorted({*strings, *(a for found in analyses.values() for a in found if a)}))
    for expected, look_up in ((analyses, transducer.analyze), (forms, transducer.generate)):
        ours = {text: {a.text: round(a.weight, 2) for a in look_up(text)} for text in expected}
        wrong = {text: (expected[text], ours[text]) for text in expected if ours[text] != expected[text]}
        assert wrong == {}, lexc + rules
    return sum(map(bool, [*analyses.values(), *forms.values()]))


@pytest.mark.parametrize(
    "expression",
    [
        "a b* (c) | a - a | c+",
        "[a|b]^{1,3} & ~[?* a a ?*]",
        "[a|b|c]^<4 & $[b c] | a^>2",
        "\\a b ?",
        "[a b]/c",
        "{ab}:{c} | a:0 b | [a|b]:[c c]",
        "[a b] .x. c",
        "[a:b c].i | [a b c].r | [a:c b].u | [b:c b].l",
        "[a:b | c]+ .o. [b:c | c:0 b:a]+",
        "a:? | b ?:? | c ?:0",
        "a 0:? | b [?]:0 | c [? .x. 0]",
        "a ^ 2 b",
        "$.[a b] & $?c",
        "a:b .P. [a|b]:c",
        'a::1.5 "+X":0 | b %+Z:c | Two Two',
    ],
)
def test_regular_expressions(tmp_path, expression):
    lexc = f'{HEAD}Definitions\nOne = a|b ;\nTwo = One c ;\nLEXICON Root\n< {expression} > # "weight: 1" ;\n'
    assert compare(tmp_path, lexc, letters="abcq")


@pytest.mark.parametrize(
    "body",
    [
        "%!%:%%% a:%!%:%%% b # ;\n@a:@b # ;\n%@b # ;",
        "@P.F.A@a:a A ;\nb:@P.F.A@b A ;\nLEXICON A\n@R.F.A@ # ;",
        "a0@P.F.A@:bb@P.F.A@ A ;\n0@P.F.B@b:@P.F.B@0b A ;\nLEXICON A\n@U.F.A@ # ;",
        "a Root ;\nb+X:b # ;",
        "a+X0Y:a # ;\nb+XY:b # ;",
    ],
)
def test_entries(tmp_path, body):
    assert compare(tmp_path, f"{HEAD}LEXICON Root\n{body}\n", letters=["a", "b", "@", "!:% "], longest=3)


def random_lexc(rng, one_sided):
    """Every cycle reads a letter on both sides, so that HFST's answers are finite."""
    names = ["Root", "A", "B", "C"]
    lines = [HEAD]
    for number, name in enumerate(names):
        lines.append(f"LEXICON {name}")
        for _ in range(rng.randint(2, 5)):
            upper = rng.choices(["a", "b", "c", "h", "+X", "+Y", "+XY", "0", "ch"], k=rng.randint(0, 2))
            lower = rng.choices(["a", "b", "c", "h", "%{A%}", "0", "ch"], k=rng.randint(0, 2))
            following = rng.choice([*names[number + 1 :], "#"])
            if rng.random() < 0.1:
                upper, lower, following = ["a"], ["b"], rng.choice(names)
            flag = rng.choice(FLAGS) if rng.random() < 0.4 else ""
            above, below = rng.choice([(flag, flag), (flag, ""), ("", flag)]) if one_sided else (flag, flag)
            form = f"{above}{''.join(upper)}:{below}{''.join(lower)}"
            lines.append(f'{form} {following} "weight: {rng.choice([0, 0, 1, 2.5])}" ;')
    return "\n".join(lines) + "\n"


@pytest.mark.parametrize("seed", range(8))
def test_random_grammars(tmp_path, seed):
    rng = random.Random(seed)
    assert sum(
        compare(tmp_path, random_lexc(rng, not rules), rules, "abch") for rules in ("", rng.choice(RULES))
    )


def test_weights_as_programs_write_them(tmp_path):
    lexc = 'LEXICON Root\na # "weight:1e1" ;\nb # "weight: 2.5E-1" ;\nc # "eel weight: -.5" ;\n'
    assert compare(tmp_path, lexc) == 6


@pytest.mark.parametrize("word", ["@0@", "@0a", "a@0", "0@", "@00"])
def test_an_at_sign_beside_a_zero_is_written_so_that_both_read_it(tmp_path, word):
    lexc = f"LEXICON Root\n{escape(word)} # ;\n"
    assert read_lexc([("a.lexc", lexc)]).sublexicons["Root"][0].analysis == tuple(word)
    assert compare(tmp_path, lexc, letters="@0a", longest=3) == 2
