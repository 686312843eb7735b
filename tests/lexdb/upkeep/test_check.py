import json

import pytest

from lexdb import Evidence, Lexicon
from lexdb.check import Checking, check, fix
from morph.diagnostics import InputError
from morph.grammar.entries import Override
from morph.packs.folder import builtin
from morph.progress import Cancelled
from tests.morph.twolc import gradation

GEN, DAT = ("+Sg", "+Gen"), ("+Sg", "+Dat")
HEAD = "Multichar_Symbols +N +Sg +Pl +Gen @P.C.ON@ @R.C.ON@\nLEXICON Root\nNouns ;\n"
NOUN = "LEXICON Noun\n+N+Sg:0 # ;\n+N+Pl:s # ;\n"
IN_IR = ["bakir", "emir", "fakir", "okvir", "klavir", "pastir", "vampir", "tapir", "safir"]


def found(lexicon):
    return [(finding.kind, finding.about) for finding in check(lexicon)]


@pytest.fixture
def lines(command):
    def lines(path):
        outcome = command("check", path, "--json")
        rows = [json.loads(line) for line in outcome.out.splitlines()]
        assert outcome.status == bool(rows)
        return [(row["kind"], row["sublexicon"] or " ".join(row["lemmas"]), row) for row in rows]

    return lines


@pytest.mark.parametrize("language", builtin())
def test_a_fresh_pack_is_clean_with_its_words_and_without(language, tmp_path):
    with Lexicon.create(tmp_path / "new.lexdb", language) as lexicon:
        assert list(map(str, check(lexicon))) == []
        lexicon.delete(lexicon.find())
        assert list(map(str, check(lexicon))) == []


def test_a_blank_lexicon_is_clean(command, tmp_path):
    command("new", tmp_path / "blank.lexdb")
    assert command("check", tmp_path / "blank.lexdb") == (0, "", "Nothing is wrong.\n")


@pytest.mark.parametrize(
    ("evidence", "words"),
    [
        (Evidence("mostu", "GEN;SG"), 'confirmed genitive singular "mostu" is not made. It is now mosta.'),
        (Evidence("mosta", "GEN;SG", confirmed=False), 'rejected genitive singular "mosta" is made'),
        (Evidence("moste", "VOC;SG"), "a cell that is gone"),
    ],
)
def test_evidence_that_fails(toy, put, evidence, words):
    put("most", evidence=(Evidence("mostov"), evidence))
    (finding,) = check(toy)
    assert finding.kind == "evidence" and words in finding.cause


def test_forms_lost_to_a_conflict_name_both_rules(project, command):
    path = project(gradation.LEXC, gradation.RULES)
    status, out, _ = command("check", path)
    _, arki, luku = out.splitlines()
    assert status == 1
    assert all(text in arki for text in ("p.lexc:7", "arki+N+Sg+Gen", '"k drops"', '"k to j"'))
    assert all(text in luku for text in ("luku+N+Sg+Gen", '"k drops"', '"k to v"'))
    for mode in ("classic", "weighted"):
        command("conflicts", path, "--set", mode)
        assert command("check", path).status == 0


def test_words_with_no_forms_and_empty_cells(project, lines):
    rules = 'Alphabet a b c d g o s t x z ;\nRules\n"no x"\nx:x /<= _ ;\n"no zs"\ns:s /<= z _ ;\n'
    path = project(f"{HEAD}LEXICON Nouns\ncat Noun ;\nox Noun ;\ncoz Noun ;\ndog Nuon ;\n{NOUN}", rules)
    rows = {(kind, about): row for kind, about, row in lines(path)}
    assert rows.keys() == {("formless", "ox"), ("formless", "dog"), ("empty", "coz")}
    assert '"no x"' in rows["formless", "ox"]["cause"] and rows["formless", "ox"]["line"] == 6
    assert rows["formless", "dog"]["remedy"] == "Did you mean Noun?"
    assert '"no zs"' in rows["empty", "coz"]["cause"]


def test_a_gap_of_many_words_is_one_finding(project, lines):
    stems = "".join(f"{'a' * n}z Noun ;\n" for n in range(1, 13))
    rules = 'Alphabet a s z ;\nRules\n"no zs"\ns:s /<= z _ ;\n'
    ((kind, _, row),) = lines(project(f"{HEAD}LEXICON Nouns\n{stems}a Noun ;\n{NOUN}", rules))
    assert kind == "empty" and len(row["lemmas"]) == 12 and "12 of the 13" in row["cause"]


def test_a_class_that_lacks_an_ending(project, lines):
    classes = "".join(f"LEXICON {n}\n+Sg:0 # ;\n+Pl:{n} # ;\n" + "+Gen:n # ;\n" * (n != "c") for n in "abc")
    path = project(f"{HEAD}LEXICON Nouns\nk+N:k a ;\nl+N:l b ;\nm+N:m c ;\n{classes}")
    assert [row[:2] for row in lines(path)] == [("empty", "c")]


def test_a_word_that_only_ends_compounds_is_not_formless(project, lines):
    nouns = "LEXICON Nouns\ncat Noun ;\n@R.C.ON@ Last ;\nLEXICON Last\nmonger Noun ;\n"
    assert lines(project(f"{HEAD}{nouns}{NOUN}@P.C.ON@ Nouns ;\n")) == []


def test_words_that_flags_keep_out_are_one_finding(project, lines):
    nouns = "LEXICON Nouns\ncat Noun ;\n@R.C.ON@ Last ;\nLEXICON Last\nmonger Noun ;\nwright Noun ;\n"
    assert [row[:2] for row in lines(project(HEAD + nouns + NOUN))] == [("formless", "monger wright")]


def test_idle_and_missing_sublexicons(project, lines):
    idle = "LEXICON Old\nox Older ;\n< a+ > Older ;\nLEXICON Older\n+N:0 # ;\n"
    rows = lines(project(f"{HEAD}LEXICON Nouns\ncat Noun ;\n{NOUN}+Gen:s Clitc ;\n{idle}"))
    causes = {about: row["cause"] for _, about, row in rows}
    assert list(causes) == ["Noun", "Old", "Older"]
    assert "Clitc" in causes["Noun"] and "unused" in causes["Old"]
    assert "unreachable: only Old " in causes["Older"]


def test_fix_merges_duplicates_and_drops_covered_overrides(toy, put, command):
    put("korak", gloss="step", evidence=(Evidence("koraka"),))
    put("korak", alternations=("ov",))
    put("most", overrides=(Override(GEN, "mosta"), Override(DAT, "mosti")))
    put("sin", overrides=(Override(("+Pl", "+Nom"), "sinovi"), Override(("+Pl", "+Dat"), "sinovom")))
    forms = {(f.analysis, f.text) for stored in toy.each() for f in toy.table(stored.word)}
    assert found(toy) == [("duplicate", "korak"), ("override", "most"), ("override", "sin")]
    assert command("check", toy.path, "--fix").status == 0
    toy.refresh()
    assert found(toy) == []
    assert forms == {(f.analysis, f.text) for stored in toy.each() for f in toy.table(stored.word)}
    assert [(s.gloss, len(s.evidence)) for s in toy.named("korak")] == [("step", 1), ("", 0)]
    assert toy.named("most")[0].word.overrides == (Override(DAT, "mosti"),)
    assert (toy.named("sin")[0].word.alternations, toy.named("sin")[0].word.overrides) == (("ov",), ())
    toy.undo()
    assert len(found(toy)) == 3


def test_a_fix_refuses_a_word_edited_since(toy, put):
    word_id = put("korak")
    findings = check(toy)
    toy.edit(word_id, word=toy.named("grad")[0].word)
    with pytest.raises(InputError, match="has been changed"):
        fix(toy, findings)


def test_an_unlikely_word_until_it_is_confirmed_or_marked(toy, put, command):
    for lemma in IN_IR:
        put(lemma, ("j",))
    odd = put("krompir")
    (finding,) = check(toy)
    assert (finding.kind, finding.better.alternations) == ("unlikely", ("j",))
    assert "is krompira, and would there be krompirja" in finding.cause
    assert command("check", toy.path, "--fix").status == 1
    assert command("check", toy.path, "--accept", "krompir").status == 0
    assert command("check", toy.path) == (0, "", "Nothing is wrong. Marked as right: 1.\n")
    assert command("check", toy.path, "--accept", "papir").status == 2
    assert command("check", toy.path, "--forget-accepted").status == 1
    toy.edit(odd, evidence=(Evidence("krompira"),))
    assert found(toy) == []


def test_progress_can_cancel(toy):
    def stop(*_):
        raise Cancelled

    with pytest.raises(Cancelled):
        check(toy, progress=stop)
    checking = Checking(toy)
    assert checking.more(0) == [] and not checking.finished


def test_show_says_why_a_table_is_empty(project, command):
    path = project("LEXICON Root\ncat # ;\ndog Missing ;\n")
    assert "There is no LEXICON Missing" in command("show", path, "dog").out


COMPOUNDING = """\
Multichar_Symbols +N +Sg +Pl +Cmp @P.First.On@ @R.First.On@
LEXICON Root
@P.First.On@fox+N:@P.First.On@fox S ; cat+N:cat S ; dog+N:dog S ; box+N:box ES ; tax+N:tax ES ;
LEXICON S
+Sg:0 # ; +Pl:s # ; @R.First.On@+Cmp:@R.First.On@- Root ;
LEXICON ES
+Sg:0 # ; +Pl:es # ;
"""


def test_a_fix_keeps_the_compounds_of_a_word(project, command):
    path = project(COMPOUNDING)
    assert command("edit", path, "fox", "+Pl=foxes", "--override").status == 0
    command("check", path, "--fix")
    assert "fox+N+Cmpcat+N+Sg" in command("analyze", path, text="fox-cat\n").out
