import pytest

from lexdb.lexicon import Lexicon
from lexdb.projects.exporting import project_files
from lexdb.workbench import edits
from lexdb.workbench.applying import apply
from lexdb.workbench.classes import EndingRow, read_class, set_class
from lexdb.workbench.overview import continuations, overview
from lexdb.workbench.preview import Preview
from lexdb.workbench.texts import grammar_texts, lexc_text
from lexdb.workbench.unfinished import Draft, keep, unfinished
from morph.diagnostics import InputError
from morph.editing.new_class import TableForm
from morph.grammar.entries import Evidence


def tables(lexicon):
    return {s.id: {(f.analysis, f.text) for f in lexicon.table(s.word)} for s in lexicon.each()}


def forms(lexicon, analysis):
    return [answer.text for answer in lexicon.generate(analysis)]


def changed_body(name, old, new):
    def edit(lexicon):
        body = lexc_text(lexicon).body(name)
        assert old in body
        return edits.set_sublexicon(lexicon, name, body.replace(old, new))

    return edit


def changed_rules(old, new):
    return lambda lexicon: edits.set_rules(lexicon, lexicon.grammar.rules.text.replace(old, new))


PREFIX_N = {"operations": [{"do": "prefix", "text": "n", "cells": ["PL"]}]}

EDITS = {
    "rule": ("pack", changed_rules("[ a | ", "[ "), {"pes"}),
    "ending": ("pack", changed_body("N_FEM", "%}am", "%}ami"), {"lipa", "cesta"}),
    "alternation": ("pack", lambda x: edits.set_alternation(x, "ov", PREFIX_N), {"grad", "zid"}),
    "new alternation": ("pack", lambda x: edits.set_alternation(x, "n", PREFIX_N), set()),
    "new sublexicon": ("pack", lambda x: edits.set_sublexicon(x, "Extra", "# ;"), set()),
    "rename class": ("pack", lambda x: edits.rename(x, "N_MSC", "Moški"), set()),
    "rename holder": ("pack", lambda x: edits.rename(x, "Nouns", "Stems"), set()),
    "rename outside": ("pack", lambda x: edits.rename(x, "Clitic", "Li"), set()),
    "rename alternation": ("pack", lambda x: edits.rename(x, "ov", "long", True), set()),
    "delete class": ("pack", lambda x: edits.delete(x, "N_FEM", "N_MSC"), {"lipa", "cesta"}),
    "delete alternation": ("pack", lambda x: edits.delete(x, "j", "", True), {"papir"}),
    "merge alternations": ("pack", lambda x: edits.delete(x, "j", "ov", True), {"papir"}),
    "project rule": ("project", changed_rules("_ ? %^WG:", "_ o %^WG:"), {"laki"}),
    "project ending": ("project", changed_body("SANOA", "%>t", "%>s"), {"sanoa", "asua", "puhua", "kutoa"}),
    "project word": ("project", changed_body("Verbs", "asua+V:asu ", "asua+V:azu "), {"asua"}),
    "project rename": ("project", lambda x: edits.rename(x, "TALO", "HOUSE"), set()),
    "project rename holder": ("project", lambda x: edits.rename(x, "Verbs", "Doing"), set()),
    "project rename outside": ("project", lambda x: edits.rename(x, "K", "CLITIC"), set()),
    "project delete holder": ("project", lambda x: edits.delete(x, "Verbs", "Nouns"), set()),
    "project delete": (
        "project",
        lambda x: edits.delete(x, "KIVI", "TALO"),
        {"laki", "ovi", "pilvi", "talonovi"},
    ),
    "mode": ("finnish", lambda x: edits.set_conflicts(x, "classic"), {"arki", "luku"}),
}


@pytest.mark.parametrize("name", EDITS)
def test_the_preview_is_what_applying_does_and_one_undo_takes_it_back(request, name):
    fixture, make, lemmas = EDITS[name]
    lexicon = request.getfixturevalue(fixture)
    before, texts, edit = tables(lexicon), grammar_texts(lexicon), make(lexicon)
    effects = list(Preview(lexicon, edit).all())
    assert {effect.lemma for effect in effects} == lemmas
    assert (tables(lexicon), grammar_texts(lexicon)) == (before, texts)

    apply(lexicon, edit)
    after = tables(lexicon)
    assert after.keys() == before.keys()
    assert {word_id for word_id in after if after[word_id] != before[word_id]} == {e.word_id for e in effects}
    assert all(lexicon.analyze(text) for table in after.values() for _, text in table)
    if edit.move:
        assert not edit.move.ids(lexicon)
        assert edit.move.old not in {part.name for part in overview(lexicon)}

    assert lexicon.undo().label == edit.label
    assert (tables(lexicon), grammar_texts(lexicon)) == (before, texts)


def test_the_preview_names_changed_forms_and_broken_evidence(pack):
    pack.edit(pack.named("pes")[0].id, evidence=(Evidence("psa", "GEN;SG"), Evidence("psu", "DAT;SG")))
    preview = Preview(pack, changed_rules("[ a | ", "[ ")(pack))
    (effect,) = preview.all()
    assert list(map(str, effect.changes)) == ["genitive singular: psa → pesa"]
    assert effect.broken == (Evidence("psa", "GEN;SG"),)
    assert preview.summary == "1 word changes forms. Confirmed and rejected forms that break: 1."


def test_the_preview_comes_in_parts(pack):
    preview = Preview(pack, changed_body("N_MSC", "%}u ", "%}ju ")(pack))
    first = preview.more(0)
    assert not preview.finished
    assert "in the first 1 of 8 words" in preview.summary
    assert len(first + list(preview.all())) == 6


def test_the_preview_looks_past_the_table_when_a_clitic_changes(pack):
    effect = next(Preview(pack, changed_body("Clitic", "li", "le")(pack)).all())
    assert any(change.before[0][:-1] + "e" == change.after[0] for change in effect.changes)


def test_gains_and_losses_are_told_apart(pack):
    gaining = Preview(pack, changed_body("N_FEM", "+Pl+Dat", "+Pl+Dat:x # ;\n+Pl+Dat")(pack))
    losing = Preview(pack, changed_body("N_FEM", "+Pl+Dat", "! ")(pack))
    assert [{effect.kind for effect in preview.all()} for preview in (gaining, losing)] == [
        {"gains"},
        {"loses"},
    ]


@pytest.mark.parametrize("fixture", ["pack", "project"])
def test_an_edit_tells_of_the_warnings_that_it_brings(request, fixture):
    lexicon, name = request.getfixturevalue(fixture), {"pack": "N_FEM", "project": "KIVI"}[fixture]
    (found,) = Preview(lexicon, changed_body(name, "+Sg+Nom", "x Nowhere ;\n+Sg+Nom")(lexicon)).warnings
    assert "Nowhere" in found.cause


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (changed_rules("<=>", "<>"), "rules.twolc:4"),
        (changed_body("N_FEM", "Clitic ;", "Clitic"), "endings.lexc:17"),
        (lambda x: edits.set_alternation(x, "j", {"operations": [{"do": "prefx"}]}), 'Did you mean "prefix"'),
        (
            lambda x: edits.set_alternation(x, "j", {"operations": [{"do": "replace", "pattern": "("}]}),
            "regular",
        ),
        (lambda x: edits.set_file(x, "language.toml", "name = 'x'"), "takes away the alternation"),
        (lambda x: edits.set_file(x, "other.lexc", ""), "not a file of the grammar"),
        (lambda x: edits.delete(x, "N_FEM"), "in use by 2 words"),
        (lambda x: edits.delete(x, "Clitic"), "in use by the sublexicon N_MSC"),
        (lambda x: edits.delete(x, "j", alternation=True), "in use by 1 word."),
        (lambda x: edits.delete(x, "N_FEM", "Gone"), "no sublexicon Gone"),
        (lambda x: edits.delete(x, "Root", "Nouns"), "Root cannot be deleted"),
        (lambda x: edits.rename(x, "N_FEM", "N_MSC"), "already"),
        (lambda x: edits.rename(x, "N_FEM", "a b"), "cannot be the name"),
        (lambda x: edits.rename(x, "j", "fleeting", True), "already"),
        (lambda x: edits.start_language(x, "Another"), "has a language already"),
    ],
    ids=range(15),
)
def test_a_faulty_edit_is_refused_and_the_transducer_stays(pack, make, words):
    texts, transducer, revision = grammar_texts(pack), pack.transducer, pack.revision
    with pytest.raises(InputError) as caught:
        apply(pack, make(pack))
    assert words in str(caught.value)
    assert (grammar_texts(pack), pack.transducer, pack.revision) == (texts, transducer, revision)


def test_an_edit_does_not_overwrite_a_newer_one(pack):
    first, second = (changed_body(name, "%}i ", "%}y ")(pack) for name in ("N_FEM", "N_MSC"))
    apply(pack, first)
    with pytest.raises(InputError, match="has changed since"):
        apply(pack, second)


def test_renaming_follows_the_description(pack):
    apply(pack, edits.rename(pack, "N_MSC", "Moški"))
    apply(pack, edits.rename(pack, "ov", "long", alternation=True))
    language = pack.grammar.language
    assert list(language.classes) == ["Moški", "N_FEM"]
    assert language.types["masculine"].classes == ("Moški",)
    assert language.classes["Moški"].choices[1] == ("-", "long")
    assert continuations(pack)["Nouns"] == ["Moški", "N_FEM"]


def test_renaming_in_a_project_changes_just_the_names_and_keeps_what_was_done_here(project):
    project.edit(project.named("ovi")[0].id, note="a door")
    project.delete([project.named("pilvi")[0].id])
    before = project_files(project)
    apply(project, edits.rename(project, "KIVI", "STONE"))
    assert project_files(project) == {name: data.replace(b"KIVI", b"STONE") for name, data in before.items()}
    assert project.named("ovi")[0].note == "a door"


def test_a_class_is_edited_as_a_table(pack):
    form, before = read_class(pack, "N_FEM"), lexc_text(pack).body("N_FEM").splitlines()
    assert set_class(pack, "N_FEM", form).is_empty
    form.rows[1].ending = "{>}y"
    del form.rows[5]
    form.rows.append(EndingRow("N_FEM", None, "+Pl+Dat+Use/Rare", "{>}ama", "#"))
    form.values |= {"example": "cesta", "restriction": {"ending": "[^i]a"}}
    apply(pack, set_class(pack, "N_FEM", form))
    assert lexc_text(pack).body("N_FEM").splitlines() == [
        before[0],
        "+Sg+Gen:%{%>%}y   Clitic ;",
        *before[2:5],
        before[6],
        "+Pl+Dat+Use/Rare:%{%>%}ama # ;",
        "",
    ]
    known = pack.grammar.language.classes["N_FEM"]
    assert (known.example, known.restriction.admits("lia", 1)) == ("cesta", False)


def test_a_class_of_a_project_lists_the_sublexicons_that_it_shares(project):
    form = read_class(project, "KIVI")
    assert list(dict.fromkeys(row.sublexicon for row in form.rows)) == ["KIVI", "OBLIQUE"]
    next(row for row in form.rows if row.tags == "+Pl+Nom").ending = "^WG>d"
    form.values["label"] = "stem in -e"
    apply(project, set_class(project, "KIVI", form))
    assert forms(project, "talo+N+Pl+Nom") == ["talod"]
    assert project.grammar.language.classes["KIVI"].label == "stem in -e"


def table(*rows):
    return [TableForm(form, tuple(features.split(";"))) for form, features in map(str.split, rows)]


def test_a_class_from_a_table_joins_its_word_type_and_takes_its_clitics(pack):
    rows = table("kost N;FEM;NOM;SG", "kosti N;FEM;genitive;singular", "kostem n;fem;dat;pl")
    apply(pack, edits.add_class(pack, "kost", rows, "N_KOST"))
    assert pack.grammar.language.types["feminine"].classes == ("N_FEM", "N_KOST")
    assert forms(pack, "kost+N+Fem+Pl+Dat+Foc") == ["kostemli"]


def test_a_class_from_a_table_in_a_project(project):
    apply(project, edits.add_class(project, "mies", table("mies +N+Sg+Nom", "miehen +N;+Sg;+Gen")))
    assert forms(project, "mies+N+Sg+Gen") == ["miehen"]
    assert b"mies+N:mie " in project_files(project)["stems/nouns.lexc"]


@pytest.mark.parametrize(
    ("lemma", "rows", "words"),
    [
        ("kost", ["kosti N;FEM;GEN;SG"], "not in the table"),
        ("mtu", ["mtu N;FEM;NOM;SG", "watu N;FEM;NOM;PL"], "do not begin alike"),
        ("kost", ["kost SG", "kosti PL"], "share no feature"),
    ],
)
def test_a_table_that_shows_no_class_is_refused(pack, lemma, rows, words):
    with pytest.raises(InputError, match=words):
        apply(pack, edits.add_class(pack, lemma, table(*rows)))


def test_a_new_class_is_proved_by_synthesis(pack):
    apply(pack, edits.set_rules(pack, pack.grammar.rules.text + '"o to e" o:e <=> č %{%>%}: _ ;'))
    with pytest.raises(InputError, match="would give nočem"):
        apply(pack, edits.add_class(pack, "noč", table("noč N;FEM;NOM;SG", "nočom N;FEM;DAT;PL")))


def test_unfinished_text_survives_a_restart_and_an_undo(pack):
    apply(pack, edits.rename(pack, "Clitic", "Li"))
    keep(pack, "file/rules.twolc", Draft('"half a ru'))
    pack.undo()
    pack.close()
    with Lexicon.open(pack.path) as again:
        assert unfinished(again) == {"file/rules.twolc": Draft('"half a ru')}
        keep(again, "file/rules.twolc", None)
        assert unfinished(again) == {}


def test_the_grammar_command_previews_until_it_is_told_to_apply(pack, command, tmp_path):
    assert "class\tN_FEM\t2\tlipa, stem in -a\n" in command("grammar", pack, "list")[1]
    (tmp_path / "new").write_text(command("grammar", pack, "show", "N_FEM")[1].replace("%}am", "%}ami"))
    status, out, _ = command("grammar", pack, "set", "N_FEM", tmp_path / "new")
    assert (status, forms(pack, "lipa+N+Fem+Pl+Dat")) == (0, ["lipam"])
    assert "lipa changes forms\n  dative plural: lipam → lipami\n" in out
    assert command("grammar", pack, "set", "N_FEM", tmp_path / "new", "--apply")[0] == 0
    assert forms(pack, "lipa+N+Fem+Pl+Dat") == ["lipami"]
    assert command("grammar", pack, "delete", "j", "--apply")[0] == 2
    assert command("grammar", pack, "delete", "j", "-", "--apply")[0] == 0
    assert forms(pack, "papir+N+Msc+Sg+Gen") == ["papira"]
    assert command("grammar", pack, "rename", "N_FEM")[0] == 2
    assert command("grammar", pack, "show", "N_FAM")[0] == 2
