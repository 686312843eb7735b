import pytest

from morph.diagnostics import InputError
from morph.grammar.entries import Override
from tests.morph.toy import Bench, given, grammar, noun

NOM_PL, GEN_SG = ("+Pl", "+Nom"), ("+Sg", "+Gen")
BENCH = Bench(
    grammar(
        '\n[alternations.u]\noperations = [{ do = "add", text = "u", cells = ["GEN;SG"], usage = "rare" }]\n',
        toml=('["-", "j"]]', '["-", "j"], ["-", "u"]]'),
    )
)


@pytest.mark.parametrize(
    ("lemma", "forms", "word"),
    [
        ("sever", ["N;NOM;SG=sever"], noun("sever")),
        ("veter", ["N;GEN;SG=vetra"], noun("veter", "vet{e}r")),
        ("papir", ["N;GEN;SG=papirja"], noun("papir", None, "j")),
        ("sad", ["N;GEN;SG=sada", "N;GEN;SG=sadu"], noun("sad", None, "u")),
    ],
)
def test_the_simplest_word_that_makes_the_forms(lemma, forms, word):
    assert BENCH.fitter.fit(lemma, given(*forms)) == (word, ())


def test_what_no_class_makes_becomes_an_override_and_is_reported():
    fit = BENCH.fitter.fit("pes", given("N;GEN;SG=psa", "N;GEN;PL=psov", "N;NOM;PL=kuzki"))
    assert fit.word == noun("pes", "p{e}s", overrides=(Override(NOM_PL, "kuzki"),))
    assert fit.unmet == given("N;NOM;PL=kuzki")


def test_a_parallel_form_joins_the_regular_one():
    fit = BENCH.fitter.fit("brat", given("N;NOM;PL=brati", "N;NOM;PL=bratje"))
    assert fit.word.overrides == (Override(NOM_PL, "bratje", replaces=False),)


def test_a_lemma_that_no_class_admits_keeps_its_forms():
    fit = BENCH.fitter.fit("miza", given("N;NOM;SG=miza", "N;GEN;SG=mize"))
    assert BENCH.forms(fit.word).split()[:2] == ["miza", "mize"]


def test_a_rejected_form_goes():
    assert BENCH.forms(BENCH.fitter.with_overrides(noun("val"), given("~vali"))) == "val vala valov"


def test_a_form_both_given_and_rejected_is_refused():
    with pytest.raises(InputError, match="both given and rejected"):
        BENCH.fitter.with_overrides(noun("val"), given("nom,pl=vali", "~vali"))


def test_a_change_of_usage_takes_an_alternation_where_there_is_one_and_can_be_taken_back():
    marked = BENCH.fitter.with_usage(noun("sad"), GEN_SG, "sadu", "rare")
    assert marked == noun("sad", None, "u")
    assert BENCH.fitter.with_usage(marked, GEN_SG, "sadu", "absent") == noun("sad")


def test_a_change_of_usage_takes_an_override_otherwise_and_can_be_taken_back():
    marked = BENCH.fitter.with_usage(noun("sad"), NOM_PL, "sadi", "rare")
    assert marked.overrides == (Override(NOM_PL, "sadi", "rare"),)
    assert BENCH.fitter.with_usage(marked, NOM_PL, "sadi", "preferred") == noun("sad")


def test_a_usage_that_no_tag_marks_is_refused():
    with pytest.raises(InputError, match="No tag .* nonstandard"):
        BENCH.fitter.with_usage(noun("sad"), NOM_PL, "sadi", "nonstandard")


def test_a_form_cannot_stand_in_two_cases_at_once():
    with pytest.raises(InputError, match="which cell"):
        BENCH.fitter.with_overrides(noun("val"), given("nom,gen=valu"))
