"""The commands that guess, add, show, edit and look up words."""

import json

import pytest

from lexdb.cli import commands


@pytest.fixture
def run(command, toy_path):
    return lambda name, *rest, **options: command(name, toy_path, *rest, **options)


def forms(run, lemma, features):
    shown = json.loads(run("show", lemma, "--json").out)
    return {f["form"]: f["usage"] for f in shown["forms"] if f["features"].endswith(features)}


def test_every_command_has_help(command):
    overview = command("--help").out
    for name in commands():
        assert f"\n  {name} " in overview
        assert command(name, "--help").out.startswith(f"usage: lexdb {name} ")
    assert command("ad")[::2] == (2, 'error: There is no command "ad". Did you mean add?\n')


def test_add_prints_the_table_and_the_word_is_looked_up_as_hfst_prints_it(run):
    added = run("add", "krompir", "--features", "n,Masc", "krompirja")
    assert added.status == 0 and "dative      krompirju  krompirjom" in added.out
    assert run("analyze", text="krompirju\r\n xx\n").out == (
        "krompirju\tkrompir+N+Msc+Sg+Dat\t0.000000\n\nxx\txx+?\tinf\n\n"
    )
    assert run("generate", text="krompir+N+Msc+Pl+Nom").out == "krompir+N+Msc+Pl+Nom\tkrompirji\t0.000000\n\n"


def test_lookup_options(run):
    def answers(*options):
        return run("generate", *options, text="lipa+N+Fem+Pl+Gen").out.split()[1::3]

    assert (answers(), answers("--all"), answers("--all", "--best", 1)) == (["lip"], ["lip", "lipa"], ["lip"])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_lookup_reads_marked_unicode_and_decomposed_accents(run, encoding):
    assert "\tčoln+N+Msc+Sg+Dat\t" in run("analyze", text="c\u030colnu\n".encode(encoding)).out


def test_lookup_names_the_line_that_is_not_unicode(run):
    outcome = run("analyze", text="pes\nčoln\n".encode("cp1250"))
    assert outcome.status == 2 and "standard input:2" in outcome.err


def test_guess_prints_the_json_of_the_contract_and_changes_nothing(run, toy_path):
    before = toy_path.read_bytes()
    guess = json.loads(run("guess", "sever", "--json", "--top", 2, "--not", "sevra").out)
    assert guess["lemma"] == "sever" and guess["ask"] and len(guess["candidates"]) == 2
    best = guess["candidates"][0]
    assert (best["stem"], best["class"]) == ("sever", "N_MSC") and 0 < best["probability"] < 1
    base = {"form": "sever", "analysis": "sever+N+Msc+Sg+Nom", "features": "N;MASC;SG;NOM", "usage": None}
    assert best["forms"][0] == base
    assert json.loads(run("guess", "dat;pl=mizam", "any=mize", "--json").out)["lemma"] == "miza"
    assert toy_path.read_bytes() == before


def test_guess_from_a_file_prints_a_line_for_every_word(run, tmp_path):
    rows = "most\tmostovi\tN;NOM;PL\nmiza\txx\tN;GEN;SG\nsod\tsoda\tN;WRONG\nlist\nmost\tmosta\tN;GEN;SG\n"
    (tmp_path / "words.tsv").write_text(rows, "utf-8")
    outcome = run("guess", "--from", tmp_path / "words.tsv", "--json", "--top", 1)
    found = [
        (g["lemma"], [c["alternations"] for c in g["candidates"]])
        for g in map(json.loads, outcome.out.splitlines())
    ]
    assert found == [("most", [["ov"]]), ("miza", []), ("sod", []), ("list", [[]])]
    assert outcome.status == 1 and "words.tsv:3" in outcome.err


def test_a_word_that_is_there_is_not_added_again_but_a_homonym_is(run):
    for arguments in (["papir"], ["papir", "papirja"], ["any=papirju"], ["papir", "papirja", "--pick", 1]):
        outcome = run("add", *arguments)
        assert outcome.status == 0 and "already there" in outcome.err
    assert len(run("history").out.splitlines()) == 1
    run("add", "papir", "papira")
    assert len(run("show", "papir", "--json").out.splitlines()) == 2
    assert "--homonym" in run("delete", "papir").err
    assert run("delete", "papir", "--homonym", 1).status == 0
    assert forms(run, "papir", "SG;GEN") == {"papira": None}


@pytest.mark.parametrize(
    "arguments, status, message",
    [
        (["add", "miza", "gen,sg=xx"], 1, "No class makes"),
        (["add", " "], 2, "empty"),
        (["add", "miza", "gen,sg="], 2, "empty"),
        (["add", "miza", "--features", "femm"], 2, "FEM"),
        (["add", "miza", "voc=mizo"], 2, 'no feature "voc"'),
        (["add", "a" * 201], 2, "limit is 200"),
        (["add", "a\tb"], 2, "control character"),
        (["add", "a\udcffb"], 2, "is not UTF-8"),
        (["add", "miza", "--pick", 9], 2, "no candidate 9"),
        (["add", "miza", "--pick", 0], 2, "above 0"),
        (["add", "miza", "--gloss", "\udcff"], 2, "is not UTF-8"),
        (["guess"], 2, "Give either"),
        (["guess", "--from", "nowhere.tsv"], 2, "nowhere.tsv: error"),
        (["show", "psa"], 1, "Did you mean pes?"),
        (["edit", "pes", "--class", "N_MSK"], 2, "N_MSC"),
        (["edit", "pes", "--alternations", "xx"], 2, "no alternation"),
        (["edit", "pes", "gen,sg=xx"], 1, "--override"),
        (["usage", "lipa", "lipe", "rare"], 2, "Name one cell"),
        (["usage", "lipa", "xx", "rare"], 2, "name its cell"),
        (["list", "--since", "yesterday"], 2, "not a date"),
        (["undo"], 1, "nothing to undo"),
        (["redo"], 1, "nothing to redo"),
        (["revert", 5], 2, "no change number 5"),
    ],
)
def test_bad_input_gets_a_message_and_changes_nothing(run, toy_path, arguments, status, message):
    before = toy_path.read_bytes()
    outcome = run(*arguments)
    assert outcome.status == status and message in outcome.err and outcome.out == ""
    assert toy_path.read_bytes() == before


def test_a_missing_lexicon_is_not_made(command, tmp_path):
    assert command("show", tmp_path / "none.lexdb", "pes").status == 2
    assert list(tmp_path.iterdir()) == []


def test_a_blank_lexicon_says_what_it_needs(command, tmp_path):
    path = tmp_path / "blank.lexdb"
    assert command("new", path).status == 0
    assert "no classes yet" in command("add", path, "most").err
    assert command("analyze", path, text="a").out == "a\ta+?\tinf\n\n"
    assert command("export", path, tmp_path / "out").status == 2


def test_a_foreign_letter_is_accepted_with_a_warning(run):
    outcome = run("add", " we\u0301b ", "wéba")
    assert outcome.status == 0 and "has no w or é" in outcome.err
    assert forms(run, "wéb", "SG;DAT") == {"wébu": None}


def test_forms_that_no_class_makes_are_kept_as_overrides_on_request(run):
    assert run("add", "človek", "nom,pl=ljudje", "--override").status == 0
    assert forms(run, "človek", "PL;NOM") == {"ljudje": None}


def test_edit_guesses_again_and_replaces_the_evidence_of_that_cell(run):
    run("add", "most", "nom,pl=mosti", "--gloss", "bridge")
    assert run("edit", "most", "nom,pl=mostovi").status == 0
    assert forms(run, "most", "PL;DAT") == {"mostovom": None}
    assert "no longer agree" in run("edit", "most", "--alternations", "").err
    run("edit", "most", "gen,sg=mostu", "--override", "--status", "draft")
    assert forms(run, "most", "SG;GEN") == {"mostu": None}
    assert run("list", "--overridden").out == "most\t+N+Msc\tN_MSC\tov\tdraft\tbridge\n"
    assert [line.split("\t")[3] for line in run("history", "most").out.splitlines()] == [
        "Edit most",
        "Edit most",
        "Add most",
    ]


def test_usage_marks_adds_and_removes_forms(run):
    run("usage", "korak", "nom,pl=koraci", "nonstandard")
    assert forms(run, "korak", "PL;NOM") == {"koraki": None, "koraci": "nonstandard"}
    run("usage", "korak", "koraci", "absent")
    run("usage", "korak", "koraku", "absent")
    assert forms(run, "korak", "PL;NOM") == {"koraki": None} and forms(run, "korak", "SG;DAT") == {}
    run("usage", "korak", "dat,sg=koraku", "preferred")
    assert run("list", "--overridden", "--count").out == "0\n"


def test_proposed_usage_is_shown_and_then_accepted(run, tmp_path):
    run("usage", "korak", "nom,pl=koraci", "preferred")
    (tmp_path / "counts.txt").write_text("22 koraci\n7 koraki\n", "utf-8")
    proposal = "korak\tN;MASC;PL;NOM\tkoraki becomes rare\tkoraci 22, koraki 7\n"
    assert run("propose-usage", tmp_path / "counts.txt").out == proposal
    assert 'no word "koark"' in run("propose-usage", tmp_path / "counts.txt", "--only", "koark").err
    assert forms(run, "korak", "PL;NOM") == {"koraki": None, "koraci": None}
    assert run("propose-usage", tmp_path / "counts.txt", "--accept").out == proposal
    assert forms(run, "korak", "PL;NOM") == {"koraki": "rare", "koraci": None}


def test_backup_and_restore(run):
    backup = run("backup").out.strip()
    run("delete", "pes")
    assert backup in run("backup", "--list").out
    assert run("restore").status == 0 and run("show", "pes").status == 0


def test_overrides_that_were_asked_for_are_no_error(command, toy_path):
    status, out, err = command("add", toy_path, "človek", "nom,pl=ljudje", "--override")
    assert status == 0 and "ljudje" in out
    assert "warning: No class makes" in err and "error" not in err
