import pytest
from hypothesis import given
from hypothesis import strategies as st

from morph.diagnostics import InputError
from morph.grammar.language import Language
from morph.guess.edits import learn, respell
from tests.morph.toy import Bench, grammar, noun

TOY = grammar()
WORDS = [
    *(noun(lemma, None, "j") for lemma in ("papir", "okvir", "klavir", "kavalir", "kurir", "pastir")),
    *(noun(lemma) for lemma in ("dar", "stvor", "korak", "val", "sever", "les")),
    *(noun(lemma, lemma[:-2] + "{e}" + lemma[-1]) for lemma in ("veter", "pesek", "zamasek", "odtenek")),
]


@pytest.fixture
def bench():
    return Bench(TOY, WORDS)


@pytest.mark.parametrize(
    ("clues", "forms"),
    [
        (["krompir"], "krompir krompirja krompirji krompirjov"),
        (["krompir", "krompira"], "krompir krompira krompiri krompirov"),
        (["krompir", "~krompirja"], "krompir krompira krompiri krompirov"),
        (["clanek"], "clanek clanka clanki clankov"),
        (["clanek", "nom,pl=claneki"], "clanek claneka claneki clanekov"),
        (["", "gen,sg=clanka"], "clanek clanka clanki clankov"),
        (["", "vampirji", "vampirjov"], "vampir vampirja vampirji vampirjov"),
        ([" c\u030cas "], "čas časa časi časov"),
        (["a{e}b", "a{e}ba"], "a{e}b a{e}ba a{e}bi a{e}bov"),
    ],
)
def test_the_best_guess(bench, clues, forms):
    assert bench.forms(bench.guess(*clues).candidates[0].word) == forms


def test_the_explanation_names_an_example_and_the_support(bench):
    best = bench.guess("krompir").candidates[0]
    assert best.explanation == "Like papir (j inserted), as 5 other words in -ir."


def test_each_word_teaches_the_next_guess(bench):
    assert bench.guess("tvor").candidates[0].word.alternations == ()
    for lemma in ("motor", "traktor", "faktor"):
        bench.add(noun(lemma, None, "j"))
    assert bench.guess("lektor").candidates[0].word.alternations == ("j",)


def test_a_question_separates_the_candidates_until_one_is_left(bench):
    guess = bench.guess("meter")
    assert sum(candidate.probability for candidate in guess.candidates) == pytest.approx(1)
    question = guess.questions[0]
    assert (question.features, question.label) == ("N;GEN;SG", "genitive singular")
    assert {"metra", "metera", "meterja"} <= set(question.options)
    assert bench.guess("meter", unknown=("gen,sg",)).questions[0].features == "N;NOM;PL"
    assert bench.guess("meter", "gen,sg=metra").questions == ()


def test_inflects_like(bench):
    assert bench.forms(bench.guess("meter", like="papir").candidates[0].word).split()[1] == "meterja"
    with pytest.raises(InputError, match='no word "nothing"'):
        bench.guess("meter", like="nothing")


def test_a_contradiction_names_the_pair_and_shows_both_sides(bench):
    guess = bench.guess("meter", "gen,sg=metra", "nom,pl=meterji")
    assert guess.candidates == ()
    assert 'the genitive singular "metra" and the nominative plural "meterji"' in guess.diagnostics[0].cause
    assert {candidate.unmet[0].form for candidate in guess.nearest} == {"metra", "meterji"}


def test_a_form_that_no_class_makes(bench):
    guess = bench.guess("clovek", "nom,pl=ljudje")
    assert 'No class makes the nominative plural "ljudje"' in guess.diagnostics[0].cause
    assert guess.nearest[0].unmet[0].form == "ljudje"


def test_a_restriction_closes_the_class(bench):
    assert 'No class takes "miza"' in bench.guess("miza").diagnostics[0].cause


def test_a_foreign_letter_is_accepted_with_a_warning(bench):
    guess = bench.guess("wat")
    assert guess.candidates
    assert [(d.severity, d.cause) for d in guess.diagnostics] == [
        ("warning", "The Example alphabet has no w.")
    ]


def test_a_class_without_choices_runs_the_rules_backwards():
    bench = Bench(grammar(toml=('choices = [["-", "fleeting"], ["-", "j"]]', "")))
    assert bench.guess("pes", "psa").candidates[0].word == noun("pes", "p{e}s")
    assert bench.guess("papir", "papirja").candidates[0].word == noun("papir", None, "j")


def test_a_compound_inflects_like_its_known_last_part():
    toy = grammar(
        toml=('boundary = "{>}"', 'boundary = "{>}"\ncompound_boundary = "{#}"'),
        lexc=("%{e%}\n", "%{e%} %{%#%}\n"),
        twolc=("%{e%}:e", "%{%#%}:0 %{e%}:e"),
    )
    best = Bench(toy, WORDS).guess("protisever").candidates[0]
    assert best.word == noun("protisever", "proti{#}sever")
    assert best.explanation == "A compound of sever."


@given(st.text("aeikrs-0%", min_size=1, max_size=7), st.text("aeijkrsov", max_size=3), st.integers(0, 2))
def test_a_candidate_makes_the_forms_that_it_was_guessed_from(lemma, ending, cut):
    bench, form = Bench(TOY, WORDS), lemma[: max(1, len(lemma) - cut)] + ending
    for candidate in bench.guess(lemma, form).candidates + bench.guess("", form).candidates:
        assert {form, candidate.word.lemma} <= set(bench.forms(candidate.word).split())


@pytest.mark.parametrize(
    ("lemma", "stem", "other", "expected"),
    [
        ("taim", "t ˘ a i m {i}", "kontsert", "k o n t s ˘ e r t {i}"),
        ("teke", "@P.a.b@ t e k K1 e", "ehe", "@P.a.b@ e h K1 e"),
        ("elama", "e l a", "jooksma", "j o o k s"),
        ("elama", "e l a", "kala", None),
        ("abielu", "˘ a b i # ˘ e l u", "maru", "m ˘ a r u"),
    ],
)
def test_a_respelling_carries_over_to_another_lemma(lemma, stem, other, expected):
    language = Language(compound_boundary="#")
    made = respell(language, learn(language, lemma, tuple(stem.split())), other)
    assert made == (expected and tuple(expected.split()))
