"""Guessing in imported grammars that inflect before the stem, or finish the lemma in the class."""

import pytest

from lexdb.lexicon import Lexicon
from lexdb.projects import import_project
from morph.grammar.entries import Evidence
from morph.guess.clues import Clues
from tests.projects import copy_style


@pytest.mark.parametrize(
    ("style", "lemma", "given", "form", "analysis"),
    [
        ("classes", "mpukala", Evidence("wapukala"), "wapukalani", "<pl>mpukala<n><loc>"),
        ("classes", "kilomo", Evidence("vilomo", "<pl>"), "vilomoni", "<pl>kilomo<n><loc>"),
        ("classes", "kulinda", Evidence("ulilinda", "p2,past"), "kulinde", "<inf>kulinda<v><subj>"),
        ("prefixes", "mosilam", Evidence("sosilam"), "sosilamak", "mosilam+N+A+D+Px2Sg+Pl"),
        ("prefixes", "takow", Evidence("e-takot"), "e-takoyan", "PV/e+takow+V+AI+Cnj+1Sg"),
        ("endings", "lupo", Evidence("lupi", "+Sg+Gen"), "luporum", "lupo+N+Pl+Gen"),
    ],
)
def test_a_word_from_two_forms(tmp_path, style, lemma, given, form, analysis):
    with Lexicon.create(tmp_path / "a.lexdb") as lexicon:
        import_project(lexicon, copy_style(style, tmp_path), hide=["<", ">"])
        candidates = lexicon.guess(Clues(lemma, (given,))).candidates
    best = {made.analysis: made for made in candidates[0].forms}
    assert (best[analysis].text, best[analysis].features) == (form, analysis.replace(lemma, ""))
    assert not any("/ka" in made for made in best)
    assert all(lemma + lemma[-1] not in made.analysis for one in candidates for made in one.forms)
