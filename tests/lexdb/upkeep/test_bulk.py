from dataclasses import replace

import pytest

from lexdb import Evidence, Lexicon
from lexdb.check import check
from lexdb.projects.exporting import project_files
from lexdb.upkeep.bulk import BulkPreview
from morph.diagnostics import InputError
from morph.upkeep.bulk import BulkEdit

LEXC = """\
Multichar_Symbols +N +Prop +Sg +Pl
LEXICON Root
cat+N:cat S ; ! a pet
fox+N:fox S ;
box+N:box ES ;
fly+N:fly S ;
city+N:cit IES ;
LEXICON S
+Sg:0 # ;
+Pl:s # ;
LEXICON ES
+Sg:0 # ;
+Pl:es # ;
LEXICON IES
+Sg:y # ;
+Pl:ies # ;
"""


def texts(lexicon, lemma):
    lexicon.refresh()
    return [form.text for stored in lexicon.named(lemma) for form in lexicon.table(stored.word)]


def test_a_preview_changes_nothing_and_applying_is_one_step(toy, command):
    arguments = ("bulk", toy.path, "--class", "N_MSC", "--add-alternations", "ov")
    status, out, err = command(*arguments)
    assert status == 0 and "korak: alternations none → ov\n  nominative plural: koraki → korakovi" in out
    assert "Words edited: 4 of 6" in err and "Already so: 2" in err and "koraki" in texts(toy, "korak")
    command(*arguments, "--apply")
    assert "korakovi" in texts(toy, "korak") and toy.named("papir")[0].word.alternations == ("j", "ov")
    assert toy.undo().label == "Change the alternations of 4 words"
    assert "koraki" in texts(toy, "korak") and "psi" in texts(toy, "pes")


def test_a_word_that_cannot_take_the_edit_is_left(toy, command):
    status, out, _ = command("bulk", toy.path, "grad", "papir", "--set-alternations", "j", "--apply")
    assert status == 1 and out == "grad: left as it is. The restriction of the alternation j keeps it out.\n"
    assert "gradovi" in texts(toy, "grad")


@pytest.mark.parametrize(
    ("choice", "status", "form", "kept"),
    [("keep", 1, "papira", 1), ("skip", 1, "papirja", 1), ("forget", 0, "papira", 0)],
)
def test_evidence_that_breaks(toy, command, choice, status, form, kept):
    toy.edit(toy.named("papir")[0].id, evidence=(Evidence("papirja", "GEN;SG"),))
    outcome = command("bulk", toy.path, "papir", "--remove-alternations", "j", "--broken", choice, "--apply")
    assert outcome.status == status and "papirja" in outcome.out
    assert form in texts(toy, "papir") and len(toy.named("papir")[0].evidence) == kept


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--set-class", "N_MSC"], "No word is chosen"),
        (["--all"], "changes nothing"),
        (["--all", "--set-class", "N_MASC"], 'Did you mean "N_MSC"'),
        (["--class", "N_MASC", "--add-alternations", "j"], 'Did you mean "N_MSC"'),
        (["--all", "--add-alternations", "ovv"], 'Did you mean "ov"'),
        (["--all", "--add-features", "gen"], "No word type has"),
    ],
)
def test_bad_edits(toy_path, command, arguments, message):
    status, out, err = command("bulk", toy_path, *arguments, "--apply")
    assert (status, out) == (2, "") and message in err


def test_features_bring_the_type_its_class_and_its_evidence(tmp_path):
    with Lexicon.create(tmp_path / "sl.lexdb", "sl") as lexicon:
        (korak,) = lexicon.named("korak")
        lexicon.edit(korak.id, evidence=(Evidence("koraku", "N;MASC;INAN;DAT;SG"),))
        BulkPreview(lexicon, [korak.id], BulkEdit(features_way="add", features="anim")).apply()
        assert [a.text for a in lexicon.generate("korak+N+Msc+Anim+Sg+Acc")] == ["koraka"]
        assert check(lexicon, ["evidence"]) == []
        BulkPreview(lexicon, [korak.id], BulkEdit(features_way="set", features="fem")).apply()
        assert "korakjo" in texts(lexicon, "korak")
        (outcome,) = BulkPreview(lexicon, [korak.id], BulkEdit(features_way="set", features="masc")).all()
        assert "ANIM" in outcome.refusal and "INAN" in outcome.refusal


def test_each_edit_of_a_project_changes_one_line(project, command):
    path = project(LEXC)
    command("bulk", path, "--ending", "x", "--set-class", "ES", "--apply")
    command("bulk", path, "fly", "--set-class", "IES", "--apply")
    command("bulk", path, "cat", "--add-features", "+Prop", "--apply")
    assert command("bulk", path, "cat", "--set-class", "IES", "--apply").status == 1
    wanted = LEXC.replace("fox S", "fox ES").replace("fly S", "fl IES").replace("cat+N", "cat+N+Prop")
    with Lexicon.open(path) as lexicon:
        assert project_files(lexicon)["p.lexc"].decode() == wanted


def test_what_is_applied_is_what_was_shown(toy):
    (korak,) = toy.named("korak")
    preview = BulkPreview(toy, toy.find(), BulkEdit(alternations_way="add", alternations=("ov",)))
    list(preview.all())
    toy.delete([korak.id])
    with pytest.raises(InputError, match="since the preview"):
        preview.apply()
    assert "psi" in texts(toy, "pes")


def test_merging_keeps_every_form_and_remark(toy, put, command):
    put(
        "most",
        gloss="bridge",
        note="old",
        evidence=(Evidence("mosti"), Evidence("mostovi", "", False)),
        draft=True,
    )
    put("most", ("ov",), gloss="must", note="old", evidence=(Evidence("mostovi"),))
    before = set(texts(toy, "most"))
    assert "Forms kept as overrides: 2" in command("merge", toy.path, "most").err
    assert set(texts(toy, "most")) == before
    (most,) = toy.named("most")
    assert (most.gloss, most.note, most.draft) == ("bridge; must", "old", False)
    assert most.evidence == (Evidence("mosti"), Evidence("mostovi"))
    assert "only one" in command("merge", toy.path, "most").err
    toy.undo()
    assert command("merge", toy.path, "most", 1, 3).status == 2
    command("merge", toy.path, "most", 2, 1)
    toy.refresh()
    assert toy.named("most")[0].word.alternations == ("ov",)


def test_the_history_of_a_deleted_word(toy_path, command):
    command("delete", toy_path, "pes")
    assert command("history", toy_path, "pes").out.endswith("Delete pes\n")
    assert command("history", toy_path, "maček").status == 2


@pytest.mark.parametrize("order", [(1, 2), (2, 1)])
def test_merging_takes_an_alternation_that_makes_the_forms_of_both(tmp_path, command, order):
    path = tmp_path / "sl.lexdb"
    command("new", path, "--language", "sl", "--empty")
    command("add", path, "krompir", "krompirja", "--not", "krompira", "--features", "n,masc,inan")
    command("add", path, "krompir", "krompira", "--not", "krompirja", "--features", "n,masc,inan")
    with Lexicon.open(path) as lexicon:
        before = set(texts(lexicon, "krompir"))
    assert command("merge", path, "krompir", *order).err == "Merged 2 words.\n"
    with Lexicon.open(path) as lexicon:
        (kept,) = lexicon.named("krompir")
        assert "j-too" in kept.word.alternations and set(texts(lexicon, "krompir")) == before


FINISHING = """\
Multichar_Symbols +N +Sg +Pl
LEXICON Root
kas A ; lun A ; mur O ; mapa:map BARE ;
LEXICON A
a+N+Sg:a # ; a+N+Pl:e # ;
LEXICON O
o+N+Sg:o # ; o+N+Pl:i # ;
LEXICON BARE
+N+Sg:a # ; +N+Pl:as # ;
"""


@pytest.mark.parametrize(
    ("lemma", "word_class", "then", "plural"),
    [("kasa", "O", "kaso", "kasi"), ("kasa", "BARE", "kasa", "kasas"), ("mapa", "A", "mapa", "mape")],
)
def test_a_lemma_follows_the_class_that_finishes_it(
    project, command, tmp_path, lemma, word_class, then, plural
):
    path = project(FINISHING)
    edited = command("edit", path, lemma, "--class", word_class)
    assert edited.status == 0 and (f'makes it "{then}"' in edited.err) == (then != lemma)
    command("export", path, tmp_path / "out")
    command("new", tmp_path / "again.lexdb")
    command("import", tmp_path / "again.lexdb", tmp_path / "out" / "p.lexc")
    for each in (path, tmp_path / "again.lexdb"):
        with Lexicon.open(each) as lexicon:
            assert [stored.word.lemma for stored in lexicon.with_form(plural)] == [then]
            assert [answer.text for answer in lexicon.analyze(plural)] == [f"{then}+N+Pl"]


def test_neither_bulk_nor_the_api_parts_a_lemma_from_its_analysis(project, command):
    path = project(FINISHING)
    assert command("bulk", path, "kasa", "--set-class", "O", "--apply").status == 1
    assert command("bulk", path, "kasa", "--set-class", "BARE", "--apply").status == 0
    with Lexicon.open(path) as lexicon:
        assert [answer.text for answer in lexicon.analyze("kasas")] == ["kasa+N+Pl"]
        (luna,) = lexicon.named("luna")
        with pytest.raises(InputError, match='would be analysed as "luno"'):
            lexicon.edit(luna.id, word=replace(luna.word, word_class="O"))
        lexicon.edit(luna.id, word=replace(luna.word, word_class="O", lemma="luno"))


def test_a_corrected_word_stays_in_its_sublexicon(project, command):
    lexc = LEXC.replace(
        "LEXICON Root\n", "LEXICON Root\nRare ; Nouns ;\nLEXICON Rare\nlynx+N:lynx S ;\nLEXICON Nouns\n"
    )
    path = project(lexc)
    assert command("edit", path, "lynx", "lynxes").status == 0
    with Lexicon.open(path) as lexicon:
        assert [(s.word.word_class, s.word.sublexicon) for s in lexicon.named("lynx")] == [("ES", "Rare")]
