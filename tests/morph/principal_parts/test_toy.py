import pytest

from morph.grammar.entries import Evidence
from morph.packs.folder import read_pack
from morph.principal_parts import tables
from morph.principal_parts.rivals import Possibilities
from morph.principal_parts.tables import Options, PrincipalParts
from morph.transducer.live import Transducer
from morph.transducer.memory import MemoryWords
from tests.morph.principal_parts.toy import write_toy


@pytest.fixture
def toy(tmp_path):
    pack = read_pack(write_toy(tmp_path / "toy"))
    words = MemoryWords(pack.grammar, [record.word for record in pack.records])
    return Transducer(pack.grammar, words).paradigms, words


def surveyed(toy):
    [survey] = PrincipalParts(*toy, lambda word_class, most: ()).surveys(Options())
    return survey


@pytest.mark.parametrize(
    ("forms", "expected"),
    [
        ({"GEN": "valon"}, {("valo", "N1"), ("valko", "N4")}),
        ({"GEN": "valon", "PRT": "valoa"}, {("valo", "N1")}),
        ({"GEN": "valon", "PRT": "valkoa"}, {("valko", "N4")}),
        ({"GEN": "kiven"}, {("kive", "N1"), ("kivi", "N7")}),
        ({"GEN": "valon", "PRT": "ovea"}, set()),
    ],
)
def test_finds_every_class_and_base_form_that_fits(toy, forms, expected):
    [noun] = toy[0].grammar.language.types.values()
    possible = Possibilities(*toy, [noun], noun.classes)
    found = possible.fitting([Evidence(form, cell) for cell, form in forms.items()])
    assert {(word.lemma, word.word_class) for word in found} == expected


def test_nominative_and_genitive_are_the_principal_parts(toy):
    survey = surveyed(toy)
    assert [cell.features for cell in survey.cells] == ["NOM", "GEN", "PRT"]
    assert survey.smallest.sets() == [(0, 1)]
    assert {name: own.size for name, own in survey.by_class.items()} == {"N1": 1, "N4": 2, "N7": 2}
    assert survey.inseparable == []


def test_ambiguity_is_the_mean_number_of_classes_left(toy):
    survey = surveyed(toy)
    assert survey.ambiguity[1][1] == 2
    assert survey.ambiguity[0][1] == 1
    assert survey.ambiguity[0][2] == survey.ambiguity[2][0] == pytest.approx(4 / 3)
    [confused] = survey.confusions([0, 2])
    assert (confused.forms, confused.rivals[0].word_class) == (("laatikko", "laatikkoa"), "N1")


def test_a_table_that_is_too_large_says_how_much_was_left_out(toy, monkeypatch):
    monkeypatch.setattr(tables, "MOST_CELLS", 2)
    survey = surveyed(toy)
    assert (len(survey.cells), survey.cells_left_out) == (2, 1)
