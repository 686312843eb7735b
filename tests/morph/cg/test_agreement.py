"""Our engine and vislcg3 write the same stream, byte for byte."""

import pytest

from tests.morph.cg.examples import EXAMPLES, HEADER, stream
from tests.morph.cg.random_grammars import Maker, ours, theirs

pytestmark = pytest.mark.needs("vislcg3")


@pytest.mark.parametrize(("rules", "given"), [example[:2] for example in EXAMPLES.values()], ids=EXAMPLES)
def test_examples(rules, given, tmp_path):
    assert ours(HEADER + rules, stream(given)) == theirs(HEADER + rules, stream(given), tmp_path)


@pytest.mark.parametrize(
    "features",
    [
        "scan not",
        "scan edit map",
        "scan span",
        "sub edit",
        "scan unify not",
        "scan choice",
        "scan brackets edit",
        "scan rare",
    ],
)
def test_random_grammars(features, tmp_path):
    for seed in range(12):
        maker = Maker(seed, features.split())
        grammar, given = maker.grammar(), maker.stream()
        assert ours(grammar, given) == theirs(grammar, given, tmp_path), grammar


@pytest.mark.parametrize("soft", ["", 'SOFT-DELIMITERS = "<,>" ;'])
def test_windows_without_an_end_are_cut_alike(soft, tmp_path):
    grammar = f'DELIMITERS = "<.>" ; {soft}\nADD (first) (*) (-1 (>>>)) ;'
    given = stream(" ".join(",:P" if place in (100, 250, 700) else "a:N" for place in range(1300)))
    assert ours(grammar, given) == theirs(grammar, given, tmp_path)


def test_text_between_cohorts_and_traces(tmp_path):
    grammar = HEADER + "SECTION\nREMOVE:name (V) ;\nMAP (@a @b) (N) ;"
    given = 'title\n"<a b>" static\n\t"a b" N\n\t"a b" V\n: text\n"<bare>"\n"<">"\n\t""" P\n'
    assert ours(grammar, given, trace=True) == theirs(grammar, given, tmp_path, "--trace")
