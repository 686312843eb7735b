import random
import re

import pytest

from morph.cg import runner
from morph.cg.parser import parse_grammar, read_grammar
from morph.diagnostics import InputError
from tests.morph.cg.random_grammars import Maker, ours


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("SELCT N ;", '"SELCT" is not a keyword here. Did you mean SELECT?'),
        ("SELECT Nouns ;", 'The set "Nouns" is not defined. Did you mean Noun?'),
        ("SELECT Noun (*1 Noun BARIER Noun) ;", "Did you mean BARRIER?"),
        ("SELECT Noun (NEGAT 1 Noun) ;", "Did you mean NEGATE?"),
        ("SELECT Noun (1 Noun ;", 'Expected ")"'),
        ("SELECT () ;", "Expected a tag"),
        ("LIST Noun = V ;", "defined twice"),
        ('LIST X = "open ;', "not closed"),
        ('LIST X = "(a"r ;', "cannot be read"),
        ("SETPARENT Noun TO (1 Noun) ;", "SETPARENT is not supported"),
        ("ADDRELATION (x) Noun TO (1 Noun) ;", "ADDRELATION is not supported"),
        ("REMCOHORT Noun ;", "REMCOHORT is not supported"),
        ("DELIMIT Noun ;", "DELIMIT is not supported"),
        ("EXTERNAL ONCE /bin/true Noun ;", "EXTERNAL is not supported"),
        ("REMOVE UNSAFE Noun ;", "option UNSAFE is not supported"),
        ("SELECT Noun (p Noun) ;", "dependency or relation position p is not supported"),
        ("SELECT Noun (r:subj Noun) ;", "position r:subj is not supported"),
        ("SELECT (VAR:x) ;", "VAR: is not supported"),
        ("INCLUDE other.cg3 ;", "only in a grammar that is a file"),
        ("SELECT Noun (" + "1 Noun LINK " * 100 + "1 Noun) ;", "links more than 60"),
        ("SELECT Noun (" + "(" * 5000 + " ;", "links more than 60"),
    ],
    ids=lambda value: value[:24],
)
def test_a_mistake_is_named_with_its_line(statement, message):
    with pytest.raises(InputError) as raised:
        parse_grammar(f"LIST Noun = N ;\n# note\n{statement}\nSELECT Noun ;", "g.cg3")
    [found] = raised.value.diagnostics
    assert (found.position.file, found.position.line) == ("g.cg3", 3)
    assert message in str(found)


def test_a_set_operator_in_brackets_gets_a_warning():
    [found] = parse_grammar('LIST A = a ;\nSELECT ("-" a) ;\nSELECT A OR (A - A) ;').warnings
    assert found.position.line == 3 and '"-" is read as a tag' in found.cause


def test_all_mistakes_are_reported_at_once():
    with pytest.raises(InputError) as raised:
        parse_grammar("SET A = B ;\nSELECT A ;\nREMOV A ;\nMOVE A ;")
    assert [found.position.line for found in raised.value.diagnostics] == [1, 3, 4]


def test_slips_that_vislcg3_lets_pass_give_warnings():
    grammar = parse_grammar('"<a> REMOVE (V) (1 ("b")) ;\nSELECT (N)\nEND\nanything')
    assert [rule.kind for rule in grammar.rules] == ["REMOVE", "SELECT"]
    assert [found.position.line for found in grammar.warnings] == [1, 2]


def test_files_in_other_encodings_and_includes(tmp_path):
    (tmp_path / "sets.cg3").write_text('LIST Õ = "õun" ;\r\n', encoding="utf-16")
    (tmp_path / "main.cg3").write_text("INCLUDE sets.cg3 ;\nSELECT Õ ;", encoding="utf-8-sig")
    assert read_grammar(tmp_path / "main.cg3").rules[0].target.entries[0][0].text == '"õun"'
    (tmp_path / "sets.cg3").write_text("INCLUDE main.cg3 ;")
    with pytest.raises(InputError, match="includes itself"):
        read_grammar(tmp_path / "main.cg3")


def test_damaged_grammars_run_or_give_a_message(monkeypatch):
    monkeypatch.setattr(runner, "MAX_PASSES", 10)
    chance, outcomes = random.Random(1), set()
    spare = [
        '"',
        "(",
        ")",
        ";",
        "\\",
        "^",
        "$$",
        "&&",
        "*",
        '""r',
        "SUB:",
        "T:",
        "#",
        "\n",
        "LINK",
        "∆",
        '"$1"v',
    ]
    for seed in range(400):
        maker = Maker(seed)
        pieces = re.findall(r"\w+|\W", maker.grammar())
        for _ in range(chance.randint(1, 2)):
            at = chance.randrange(len(pieces))
            pieces[at : at + chance.randint(0, 2)] = [chance.choice(spare + pieces[:20])]
        try:
            outcomes.add(bool(ours("".join(pieces), maker.stream(6))))
        except InputError as error:
            assert all(found.position.line for found in error.diagnostics)
            outcomes.add("refused")
    assert outcomes == {True, "refused"}
