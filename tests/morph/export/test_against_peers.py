"""HFST and foma compile the exports to just the pairs that the live transducer makes."""

import subprocess
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

from morph.diagnostics import InputError
from morph.export import surface
from morph.export.lexc import write_lexc
from morph.export.surface import write_surface_lexc
from morph.grammar.entries import Override, Word
from morph.grammar.grammar import Grammar
from morph.grammar.language import Language
from morph.lexc import read_lexc
from morph.packs.folder import builtin, read_pack
from morph.transducer.live import Transducer
from morph.transducer.memory import MemoryWords
from morph.twolc import compile_rules

TOY = Path(__file__).parents[2] / "gui" / "toy_language"
ODD = [
    "Ana-Marija",
    "R2D0",
    "100%",
    "a!b:c;d",
    "<b>",
    "C#",
    "#",
    "0",
    "a b",
    'a"b',
    "@a",
    "a+N",
    "{e}",
    "LEXICON",
    "wé?",
    "a\\b",
    "'",
    "a\u00a0b",
]
HFST = pytest.mark.needs("hfst-lexc", "hfst-twolc", "hfst-compose-intersect", "hfst-fst2strings")


@cache
def sample(language):
    """Words of every class, and with every alternation and kind of override."""
    pack, chosen = read_pack(TOY if language == "toy" else language), {}
    for word in (record.word for record in pack.records):
        kinds = {(o.usage, o.replaces, o.form is None) for o in word.overrides}
        for trait in (word.word_class, *word.alternations, *kinds):
            chosen.setdefault(trait, word)
    words = list(dict.fromkeys(chosen.values()))
    model = next(word for word in words if word.stem == tuple(word.lemma) or word.stem[0] == word.lemma[0])
    odd = ODD if language == "toy" else ODD[:9]
    words += [
        replace(model, lemma=s + model.lemma, analysis=(*s, *model.analysis), stem=(*s, *model.stem))
        for s in odd
    ]
    if language == "toy":
        for text in ODD:
            overrides = (
                Override(("+Pl", "+Nom"), text + "je"),
                Override(("+Pl", "+Gen"), text, "rare", False),
            )
            words.append(Word(text, (*text, "+N", "+Msc"), tuple(text), "N_MSC", "Nouns", ("j",), overrides))
    return pack.grammar, words


@cache
def live_pairs(language):
    grammar, words = sample(language)
    transducer = Transducer(grammar, MemoryWords(grammar, words))
    pairs = set()
    for word in words:
        paths = [
            (entry.analysis, entry.lexical, entry.continuation)
            for entry in transducer.endings.entries_of(word)
        ]
        for analysis, lexical, name in paths:
            if name == "#":
                branches = transducer.surface.finish(transducer.surface.rules.start, lexical)
                pairs |= {("".join(analysis), form) for form, _ in branches}
            else:
                following = transducer.endings.sublexicon(name)
                paths += [(analysis + e.analysis, lexical + e.lexical, e.continuation) for e in following]
    for analysis, form in sorted(pairs)[:: len(pairs) // 50]:
        assert analysis in [answer.text for answer in transducer.analyze(form)]
    return pairs


def compile_as_the_head_says(files, folder, program):
    for name, text in files.items():
        (folder / name).write_text(text, "utf-8")
    for line in files["lexicon.lexc"].splitlines():
        if line.startswith("!   ") and program in line:
            subprocess.run(line[1:], shell=True, cwd=folder, check=True, capture_output=True)


def output(folder, *command):
    return subprocess.run(command, cwd=folder, check=True, capture_output=True, encoding="utf-8").stdout


def att_pairs(text, most=200):
    """The pairs of a transducer in AT&T text, of at most so many steps."""
    arcs, finals = {}, set()
    plain = {"@0@": "", "@_EPSILON_SYMBOL_@": "", "@_SPACE_@": " "}
    for row in (line.split("\t") for line in text.split("\n") if line):
        if len(row) < 4:
            finals.add(row[0])
        else:
            arcs.setdefault(row[0], []).append((row[1], *(plain.get(side, side) for side in row[2:4])))
    pairs, stack = set(), [("0", "", "", 0)]
    while stack:
        state, upper, lower, steps = stack.pop()
        if state in finals:
            pairs.add((upper, lower))
        if steps < most:
            stack += [(to, upper + a, lower + b, steps + 1) for to, a, b in arcs.get(state, ())]
    return pairs


def hfst_pairs(files, folder):
    compile_as_the_head_says(files, folder, "hfst-")
    return att_pairs(output(folder, "hfst-fst2txt", "generator.hfst"))


def foma_pairs(files, folder):
    compile_as_the_head_says(files, folder, "foma")
    output(folder, "foma", "-e", "load stack generator.foma", "-e", "write att generator.att", "-s")
    return att_pairs((folder / "generator.att").read_text("utf-8"))


@HFST
@pytest.mark.parametrize("language", ["toy", *builtin()])
def test_hfst_compiles_lexc_and_rules(language, tmp_path):
    assert hfst_pairs(write_lexc(*sample(language)), tmp_path) ^ live_pairs(language) == set()


@pytest.mark.needs("hfst-lexc", "foma")
@pytest.mark.parametrize("language", ["toy", *builtin()])
def test_hfst_and_foma_compile_surface_lexc(language, tmp_path):
    files = write_surface_lexc(*sample(language))
    assert hfst_pairs(files, tmp_path) ^ live_pairs(language) == set()
    assert foma_pairs(files, tmp_path) ^ live_pairs(language) == set()


def grammar_of(lexc, rules, conflicts="strict", hidden=""):
    read, language = read_lexc([("a.lexc", lexc)]), Language(imported=True, hidden=frozenset(hidden))
    return Grammar(
        read.sublexicons, tuple(read.multichar), compile_rules(rules, conflicts=conflicts), language
    )


def lookup(files, *analyses):
    """What the exported lexc generates, read back with no rules."""
    grammar = grammar_of(files["lexicon.lexc"], "")
    transducer = Transducer(grammar, MemoryWords(grammar))
    return [[answer.text for answer in transducer.generate(analysis)] for analysis in analyses]


COMPOUNDS = """Multichar_Symbols +Pl @P.Long.On@ @D.Long@
LEXICON Root
an Next ; pa Next ; <[o|u] n> Next "weight: 2" ;
LEXICON Next
# ; @D.Long@+Pl:@D.Long@s # ; @P.Long.On@:@P.Long.On@%> Root ;
"""
ASSIMILATION = 'Alphabet a o u p s n n:m %> ; Rules "n" n:m <=> _ %> p ;'


def test_surface_lexc_keeps_cycles_and_resolves_flags():
    files = write_surface_lexc(grammar_of(COMPOUNDS, ASSIMILATION, hidden=">"), [])
    assert "@" not in files["lexicon.lexc"]
    assert lookup(files, "anpaonanpa", "un+Pl", "anpa+Pl") == [["ampaonampa"], ["uns"], []]


@HFST
def test_the_head_says_how_to_drop_hidden_symbols(tmp_path):
    grammar = grammar_of("LEXICON Root\nan:an%> Next ;\nLEXICON Next\npa # ;\n# ;", ASSIMILATION, hidden=">")
    assert hfst_pairs(write_lexc(grammar, []), tmp_path) == {("anpa", "ampa"), ("an", "an")}


@pytest.mark.needs("foma")
def test_with_weighted_rules_each_analysis_keeps_its_best_forms(tmp_path):
    lexc = """Multichar_Symbols +Gen
    LEXICON Root
    luku:luKu Case ; arka:arKa Case ; arka+Gen:arKun # "weight: 3" ;
    LEXICON Case
    +Gen:n # ;"""
    rules = 'Alphabet a l n r u K:0 K:v K:k ; Rules "drop" K:0 <= _ ? n ; "v" K:v <=> u _ u n ;'
    files = write_surface_lexc(grammar_of(lexc, rules, "weighted"), [])
    assert foma_pairs(files, tmp_path) == {("luku+Gen", "luvun"), ("arka+Gen", "aran")}


def test_a_grammar_that_would_grow_too_large_is_refused(monkeypatch):
    monkeypatch.setattr(surface, "MOST_ENTRIES", 5)
    with pytest.raises(InputError, match="att"):
        write_surface_lexc(grammar_of(COMPOUNDS, ASSIMILATION), [])
