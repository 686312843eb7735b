from itertools import islice, repeat

import pytest

from morph.cg import contexts, runner
from morph.cg.cohorts import Cohort, Reading
from morph.cg.engine import HARD_LIMIT, Engine
from morph.cg.parser import parse_grammar
from morph.cg.stream import read_stream
from morph.diagnostics import InputError
from tests.morph.cg.examples import EXAMPLES, HEADER, stream
from tests.morph.cg.random_grammars import Maker, ours


@pytest.mark.parametrize(("rules", "given", "wanted"), EXAMPLES.values(), ids=EXAMPLES)
def test_examples(rules, given, wanted):
    assert ours(HEADER + rules, stream(given)).replace("\n\n", "\n") == stream(wanted)


def test_masks_agree_with_walking(monkeypatch):
    cases = [(maker.grammar(), maker.stream(40)) for maker in map(Maker, range(30))]
    monkeypatch.setattr(runner, "MAX_PASSES", 20)
    quick = [ours(*case) for case in cases]
    monkeypatch.setattr(runner, "is_ordinary", lambda context: False)
    assert quick == [ours(*case) for case in cases]


def test_a_removed_reading_names_its_rule_through_several_grammars():
    cohorts = [Cohort("a", tuple(Reading("a", (tag,), origins=(n,)) for n, tag in enumerate("NVA")))]
    for name, text in (("one", "\nREMOVE:verbs (V) ;"), ("two", "SUBSTITUTE (N) (X) (N) ; SELECT (X) ;")):
        cohorts = list(Engine(parse_grammar(text, name)).apply(cohorts))
    assert [(r.tags, r.origins) for r in cohorts[0].readings] == [(("X",), (0,))]
    removers = [(r.tags, r.trace[-1].position.file, r.trace[-1].label) for r in cohorts[0].removed]
    assert removers == [(("V",), "one", "REMOVE:2:verbs"), (("A",), "two", "SELECT:1")]


def test_an_endless_stream_is_cut_into_windows():
    cohorts = Engine(parse_grammar(HEADER)).apply(repeat(Cohort("a", (Reading("a"),))))
    ends = [place for place, cohort in enumerate(islice(cohorts, 1200), 1) if cohort.last]
    assert ends == [HARD_LIMIT, 2 * HARD_LIMIT]


def test_rules_that_undo_each_other_give_a_warning():
    engine = Engine(parse_grammar("SECTION\nADD (@a @b) (N) ;\nREMOVE (@a) ;", "loop.cg3"))
    assert len(list(engine.apply(read_stream(stream("a:N").splitlines())))) == 1
    assert [str(found.position) for found in engine.warnings] == ["loop.cg3:3:1"]


def test_a_rule_that_copies_for_ever_is_stopped():
    with pytest.raises(InputError, match="2:1: error: This COPY rule never stops"):
        ours("SECTION\nCOPY ITERATE (x) (N) ;", stream("a:N"))


def test_contexts_that_explode_are_stopped(monkeypatch):
    monkeypatch.setattr(contexts, "MAX_STEPS", 5000)
    rule = "REMOVE (V) (" + "**0 $$Case LINK " * 8 + "0 (never)) ;"
    with pytest.raises(InputError, match="3:1: error: .* too many combinations"):
        ours(HEADER + rule, stream("a:V/N" + " b:nom" * 20))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('\t"a" N', "1: error: This reading follows no word form"),
        ('"<a>"\n\t"a" N\n\t\t"b" N\n\t\t"c" N', "4: error: A reading can have only one sub-reading"),
        ("<STREAMCMD:SETVAR:x>", "1: error: The stream command SETVAR is not supported"),
    ],
)
def test_bad_streams(text, message):
    with pytest.raises(InputError, match=message):
        list(read_stream(text.splitlines()))


def test_a_grammar_saved_with_decomposed_accents_matches_composed_text():
    cohort = Cohort("meč", (Reading("meč", ("N",)), Reading("meti", ("V",))))
    [left] = Engine(parse_grammar('SELECT ("mec\u030c") ;')).apply([cohort])
    assert [reading.lemma for reading in left.readings] == ["meč"]


def test_a_lemma_in_angle_brackets_is_kept():
    [left] = Engine(parse_grammar(HEADER)).apply([Cohort("<B>", (Reading("<b>", ("Sym",)),))])
    assert left.readings == (Reading("<b>", ("Sym",)),)
