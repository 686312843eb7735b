import pytest

from morph.diagnostics import InputError
from morph.grammar.alphabet import clean_form, foreign_letters, sort_key
from morph.grammar.language import Language
from morph.grammar.layout import lay_out
from tests.morph.toy import Bench, grammar, noun

LANGUAGE = Language(letters=("a", "c", "č", "d", "e", "h", "ch", "z", "t"))


def test_words_sort_by_the_alphabet_of_the_language():
    words = ["3a", "ac", "Ad", "cz", "ča", "da", "éa", "ed", "ha", "cha", "za", "ta", "wa"]
    shuffled = words[::-1]
    assert sorted(shuffled, key=lambda word: sort_key(LANGUAGE, word)) == words


def test_spaces_and_decomposed_accents_do_not_matter():
    assert clean_form("\u00a0 c\u030caj \n") == "čaj"


@pytest.mark.parametrize(
    ("text", "cause"), [(" ", "empty"), ("a" * 201, "limit is 200"), ("a\tb", "U\\+0009")]
)
def test_what_is_no_form(text, cause):
    with pytest.raises(InputError, match=cause):
        clean_form(text)


def test_foreign_letters_are_letters_alone():
    assert foreign_letters(LANGUAGE, "Čé-3 wé") == ["é", "w"]


@pytest.mark.parametrize("text", ["GEN;PL", "pl,gen", " Gen ; pl ", "+Pl+Gen"])
def test_features_in_any_order_and_case(text):
    assert grammar().features.parse(text) == {"GEN", "PL"}


def test_an_unknown_feature_gets_a_suggestion():
    with pytest.raises(InputError, match="genn.*GEN"):
        grammar().features.parse("genn")


def test_a_cell_outside_the_layout_is_listed_after_the_grid():
    toy = grammar(toml=('rows = ["NOM", "GEN"]', 'rows = ["NOM"]'))
    word = noun("val")
    grid, rest = lay_out(toy, word, Bench(toy).transducer.paradigms.table(word))
    assert (grid.rows, grid.columns) == (["nominative"], ["singular", "plural"])
    assert grid.places[0, 1][0].forms[0].text == "vali"
    assert [places[0].forms[0].text for places in rest.places.values()] == ["vala", "valov"]
