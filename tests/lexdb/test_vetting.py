from dataclasses import replace

import pytest

from lexdb import Evidence, InputError


@pytest.mark.parametrize(
    ("changes", "evidence", "message"),
    [
        ({"word_class": "N_MASC"}, (), 'no class "N_MASC".*"N_MSC"'),
        ({"alternations": ("jj",)}, (), 'no alternation "jj".*"j"'),
        ({}, [Evidence("psa", "GEN;SNG")], 'no feature "SNG"'),
        ({}, [Evidence(" ")], "form is empty"),
    ],
)
def test_a_word_that_the_grammar_cannot_mean_is_refused(toy, changes, evidence, message):
    [pes], revision = toy.named("pes"), toy.revision
    with pytest.raises(InputError, match=message):
        toy.add(replace(pes.word, **changes), evidence)
    with pytest.raises(InputError, match=message):
        toy.edit(pes.id, word=replace(pes.word, **changes), evidence=evidence)
    assert toy.revision == revision


def test_a_lemma_cannot_part_from_its_analysis(toy):
    [pes] = toy.named("pes")
    with pytest.raises(InputError, match='still be analysed as "pes"'):
        toy.edit(pes.id, word=replace(pes.word, lemma="oves"))


def test_spaces_and_decomposed_accents_do_not_matter(toy):
    [stored] = toy.with_form(" c\u030colna ")
    assert toy.edit(stored.id, evidence=[Evidence(" c\u030colna ")]).evidence == (Evidence("čolna"),)
