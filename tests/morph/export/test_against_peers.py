"""HFST and foma compile the exports to just the pairs that the live transducer makes."""

import subprocess

import pytest

from morph.diagnostics import InputError
from morph.export import surface
from morph.export.lexc import write_lexc
from morph.export.surface import write_surface_lexc
from morph.packs.folder import builtin
from morph.transducer.live import Transducer
from morph.transducer.memory import MemoryWords
from tests.morph.export.samples import (
    ASSIMILATION,
    COMPOUNDS,
    att_pairs,
    grammar_of,
    live_pairs,
    output,
    sample,
)

HFST = pytest.mark.needs("hfst-lexc", "hfst-twolc", "hfst-compose-intersect", "hfst-fst2strings")


def compile_as_the_head_says(files, folder, program):
    for name, text in files.items():
        (folder / name).write_text(text, "utf-8")
    for line in files["lexicon.lexc"].splitlines():
        if line.startswith("!   ") and program in line:
            subprocess.run(line[1:], shell=True, cwd=folder, check=True, capture_output=True)


def hfst_pairs(files, folder, language=None):
    compile_as_the_head_says(files, folder, "hfst-")
    return att_pairs(output(folder, "hfst-fst2txt", "generator.hfst"), language)


def foma_pairs(files, folder, language=None):
    compile_as_the_head_says(files, folder, "foma")
    output(folder, "foma", "-e", "load stack generator.foma", "-e", "write att generator.att", "-s")
    return att_pairs((folder / "generator.att").read_text("utf-8"), language)


@pytest.mark.parametrize("language", ["toy", *builtin()])
def test_the_samples_have_usage_tags(language):
    tags = sample(language)[0].language.usages
    assert any(tag in analysis for tag in tags for analysis, _ in live_pairs(language))


@HFST
@pytest.mark.parametrize("language", ["toy", *builtin()])
def test_hfst_compiles_lexc_and_rules(language, tmp_path):
    assert hfst_pairs(write_lexc(*sample(language)), tmp_path, language) ^ live_pairs(language) == set()


@pytest.mark.needs("hfst-lexc", "foma")
@pytest.mark.parametrize("language", ["toy", *builtin()])
def test_hfst_and_foma_compile_surface_lexc(language, tmp_path):
    files = write_surface_lexc(*sample(language))
    assert hfst_pairs(files, tmp_path, language) ^ live_pairs(language) == set()
    assert foma_pairs(files, tmp_path, language) ^ live_pairs(language) == set()


def lookup(files, *analyses):
    """What the exported lexc generates, read back with no rules."""
    grammar = grammar_of(files["lexicon.lexc"], "")
    transducer = Transducer(grammar, MemoryWords(grammar))
    return [[answer.text for answer in transducer.generate(analysis)] for analysis in analyses]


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
    # As in a paradigm, the lexicon's own weight drops no form.
    assert foma_pairs(files, tmp_path) == {("luku+Gen", "luvun"), ("arka+Gen", "aran"), ("arka+Gen", "arun")}


def test_a_grammar_that_would_grow_too_large_is_refused(monkeypatch):
    monkeypatch.setattr(surface, "MOST_ENTRIES", 5)
    with pytest.raises(InputError, match="att"):
        write_surface_lexc(grammar_of(COMPOUNDS, ASSIMILATION), [])
