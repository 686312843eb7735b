import json

import pytest

from lexdb import Clues
from lexdb.records import DRAFTS
from lexdb.wordlists import import_lists
from morph.diagnostics import InputError
from morph.progress import Cancelled, quiet
from morph.wordlists.reading import read_list

MIXED = "My words\nlemma;gen sg;gloss\nmost;mosta;bridge\npes;psa\nmost\nmiza;xx\nsod;-a\nmiza;mize;table\n"


def bring(lexicon, text, progress=quiet):
    return import_lists(lexicon, [read_list(text, "list", lexicon.grammar)], progress)


def test_every_row_is_accounted_for_and_one_undo_takes_all_back(toy):
    summary = bring(toy, MIXED)
    assert [(outcome.rows[0].line, outcome.fate) for outcome in summary.outcomes] == [
        (1, "passed over"),
        (3, "to review"),
        (4, "already there"),
        (5, "already there"),
        (6, "to review"),
        (7, "rejected"),
        (8, "to review"),
    ]
    misfit, *others = toy.each(DRAFTS, "doubt")
    assert misfit.probability == 0 and "xx" in {form.text for form in toy.table(misfit.word)}
    assert {(stored.word.lemma, stored.gloss) for stored in others} == {("most", "bridge"), ("miza", "table")}
    assert bring(toy, MIXED).count("already there") == 5
    toy.undo()
    assert toy.count() == 8


def test_a_whole_table_is_approved_and_part_of_one_is_guessed(toy):
    header = "nom sg,gen sg,dat sg,nom pl,gen pl,dat pl\n"
    bring(toy, header + "most,mosta,mostu,mostovi,mostov,mostovom\nsod,soda\n,lipice,lipici")
    assert not toy.named("most")[0].draft and toy.named("most")[0].word.alternations == ("ov",)
    assert toy.named("sod")[0].draft and toy.named("lipica")[0].draft


def test_a_later_list_settles_a_draft(toy):
    bring(toy, "lemma,gloss\nmost,bridge\nsod,barrel")
    bring(toy, "most\tmostovi\tN;MASC;NOM;PL")
    bring(toy, "lemma,nom pl\nsod,sodovi")
    (most,), (sod,) = toy.named("most"), toy.named("sod")
    assert (most.draft, most.gloss, most.word.alternations) == (False, "bridge", ("ov",))
    assert (sod.draft, sod.gloss, sod.word.alternations) == (True, "barrel", ("ov",))


def test_homonyms_and_usages_of_a_table_are_kept(toy):
    rows = ("mir,mira,N;GEN;SG,,", "mir,miru,N;GEN;SG,rare,", "mir,mirja,N;GEN;SG,,2")
    bring(toy, "\n".join(("lemma,form,features,usage,homonym", *rows)))
    tables = [
        {f.text: f.usage for f in toy.table(s.word) if f.cell == ("+Sg", "+Gen")} for s in toy.named("mir")
    ]
    assert tables == [{"mira": None, "miru": "rare"}, {"mirja": None}]


def test_a_cancelled_or_useless_import_changes_nothing(toy):
    def cancel(step, done, total):
        if done == 2:
            raise Cancelled

    with pytest.raises(Cancelled):
        bring(toy, "most\nsod\nmiza", cancel)
    with pytest.raises(InputError, match="list:1.*No class takes"):
        bring(toy, "okno")
    assert toy.count() == 8 and toy.next_undo() is None


def test_drafts_teach_nothing_and_stay_out_of_exports(toy, toy_path, command, tmp_path):
    before = toy.guess(Clues("rast"))
    bring(toy, "most,mostovi\nlist,listovi\nhrast,hrastovi")
    assert toy.guess(Clues("rast")) == before
    for options, there in (((), False), (("--drafts",), True)):
        command("export", toy_path, tmp_path / "out.tsv", "--format", "unimorph", *options)
        assert ("hrastovi" in (tmp_path / "out.tsv").read_text("utf-8")) == there


def test_the_command_previews_corrects_and_reports(command, toy_path, tmp_path):
    path = tmp_path / "words.csv"
    path.write_text(MIXED, "utf-8")
    preview = command("import", toy_path, path, "--preview")
    assert 'column 2 "gen sg": genitive singular' in preview.out and "GEN;SG=mosta" in preview.out
    assert command("list", toy_path, "--count").out == "8\n"
    outcome = command("import", toy_path, path, "--columns", "base,-,note", "--report")
    assert outcome.status == 0 and "words.csv:1: passed over: My words" in outcome.err
    assert [line.split("\t")[1:3] for line in outcome.out.splitlines()[2:4]] == [
        ["already there", "pes"],
        ["already there", "most"],
    ]
    assert command("import", toy_path, "-", text="človek,ljudje").status == 2


def test_guess_reads_the_same_lists(command, toy_path):
    outcome = command(
        "guess", toy_path, "--from", "-", "--json", text="Word;Nom. pl.\nmost;mostovi\n".encode("utf-16")
    )
    assert [c["alternations"] for c in json.loads(outcome.out)["candidates"]] == [["ov"]]


def test_a_sign_in_a_base_form_is_pointed_out(toy):
    (found,) = bring(toy, "most\nsod?\ne-pošta").diagnostics
    assert found.position.line == 2 and '"sod?" has ?' in found.cause
