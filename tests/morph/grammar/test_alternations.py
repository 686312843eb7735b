import pytest

from tests.morph.toy import Bench, grammar, noun


@pytest.mark.parametrize(
    ("operations", "forms"),
    [
        ("", "val vala vali valov"),
        ('{ do = "prefix", text = "j", empty = false }', "val valja valji valjov"),
        ('{ do = "prefix", text = "o", empty = true }', "valo vala vali valov"),
        ('{ do = "prefix", text = "ov", cells = ["PL"], except = ["GEN"] }', "val vala valovi valov"),
        ('{ do = "replace", text = "u", cells = ["GEN;SG"] }', "val valu vali valov"),
        ('{ do = "replace", pattern = "^o(.)", text = \'e\\1\' }', "val vala vali valev"),
        ('{ do = "add", text = "je", cells = ["NOM;PL"] }', "val vala vali valje valov"),
        ('{ do = "add", text = "je", cells = ["NOM;PL"], first = true }', "val vala valje vali valov"),
        ('{ do = "add", text = "u", cells = ["GEN;SG"], usage = "rare" }', "val vala valu? vali valov"),
        ('{ do = "remove", cells = ["PL"] }', "val vala"),
        ('{ do = "remove", cells = ["PL"] }, { do = "add", tags = "+Pl+Nom", text = "e" }', "val vala vale"),
        ('{ do = "copy", cells = ["NOM"], from = "GEN" }', "vala vala valov valov"),
        ('{ do = "copy", cells = ["NOM;PL"], from = "GEN;SG" }', "val vala vala valov"),
        ('{ do = "usage", cells = ["PL"], usage = "rare" }', "val vala vali? valov?"),
    ],
)
def test_operations(operations, forms):
    bench = Bench(grammar(f"\n[alternations.x]\noperations = [{operations}]\n"))
    assert bench.forms(noun("val", "val", "x")) == forms


def test_alternations_compose_in_the_order_of_the_word():
    bench = Bench(
        grammar('\n[alternations.ov]\noperations = [{ do = "prefix", text = "ov", cells = ["PL"] }]')
    )
    assert bench.forms(noun("dar", "dar", "j", "ov")) == "dar darja darovji darovjov"
    assert bench.forms(noun("dar", "dar", "ov", "j")) == "dar darja darjovi darjovov"


def test_clitics_follow_an_alternated_ending():
    bench = Bench(grammar(), [noun("papir", "papir", "j")])
    assert bench.analyses("papirjali") == ["papir+N+Sg+Gen+Foc"]
    assert bench.analyses("papirali") == []
