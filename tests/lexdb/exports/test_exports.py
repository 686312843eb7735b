import shutil
import subprocess

import pytest

from lexdb import Evidence, InputError, Lexicon, StoredWord, export
from lexdb.check import accept, check
from lexdb.records import Source
from lexdb.text.grammars import store_grammar, stored_grammars
from lexdb.text.words import ignored_forms, set_ignored
from lexdb.usage import set_usage


def texts(exported):
    return {path.name: path.read_text("utf-8") for path in exported.files}


def test_lexc_is_the_same_in_any_order_of_adding_and_a_new_word_is_one_line(toy, learn, tmp_path):
    before = texts(export(toy, tmp_path / "out"))["lexicon.lexc"].splitlines()
    assert before[0].startswith("! Toy") and "LEXICON N_MSC/j" in before
    words = list(toy.each())
    toy.delete(toy.find())
    for stored in reversed(words):
        toy.add(stored.word)
    learn(toy, "prestolonaslednik", "prestolonasledniki")
    after = texts(export(toy, tmp_path / "out"))["lexicon.lexc"].splitlines()
    after.remove("prestolonaslednik+N+Msc:prestolonaslednik N_MSC ;")
    assert after == before


@pytest.mark.parametrize("name", ["lexc", "lexc-surface", "folder", "unimorph"])
def test_drafts_stay_out_unless_asked_for(toy, tmp_path, name):
    toy.edit(toy.named("čoln")[0].id, draft=True)
    plain = export(toy, tmp_path / "out", name)
    assert plain.drafts_left_out == 1 and "čoln" not in str(texts(plain))
    assert "čoln" in str(texts(export(toy, tmp_path / "out", name, drafts=True)))


def test_a_folder_comes_back_without_loss(toy, learn, tmp_path):
    odd = learn(toy, "# a;b|c=t", "# a;b|c=ta")
    toy.edit(odd.id, gloss="tab\there", note="two\nlines", evidence=(Evidence("x", "GEN;SG", False),))
    set_usage(toy, odd.id, ("+Pl", "+Nom"), "ljudje", "rare")
    first = texts(export(toy, tmp_path / "first", "folder"))
    with Lexicon.create(tmp_path / "again.lexdb", tmp_path / "first") as again:
        kept = [[(s.word, s.evidence, s.gloss, s.note) for s in lexicon.each()] for lexicon in (toy, again)]
        assert kept[0] == kept[1] and again.sources() == toy.sources()
        assert texts(export(again, tmp_path / "second", "folder")) == first


def test_unimorph_has_a_row_for_each_form(toy, tmp_path):
    rows = texts(export(toy, tmp_path / "all.tsv", "unimorph"))["all.tsv"].splitlines()
    assert len(rows) == 6 * 6 + 2 * 7 and "pes\tpsa\tN;MASC;SG;GEN" in rows


def test_a_file_that_was_edited_elsewhere_stops_the_export(toy, tmp_path):
    folder = tmp_path / "language"
    export(toy, folder, "folder")
    with Lexicon.create(tmp_path / "again.lexdb", folder) as again:
        (folder / "words.tsv").write_text("mine", "utf-8")
        for lexicon in (toy, again):
            with pytest.raises(InputError, match="words.tsv.*has changed"):
                export(lexicon, folder, "folder")
    assert (folder / "words.tsv").read_text("utf-8") == "mine"
    assert "korak" in texts(export(toy, folder, "folder", force=True))["words.tsv"]


def test_an_export_replaces_no_lexicon_and_stays_in_its_folder(toy, tmp_path):
    other = shutil.copy(toy.path, tmp_path / "other.lexdb")
    for out, name in [
        (toy.path, "unimorph"),
        (other, "unimorph"),
        (tmp_path, "unimorph"),
        (tmp_path / "a", "xml"),
    ]:
        with pytest.raises(InputError):
            export(toy, out, name)
    with toy.change("A file with an odd name") as change:
        change.put_source(Source("../outside.cg3", b"", "cg"))
    with pytest.raises(InputError, match="outside"):
        export(toy, tmp_path / "out", "folder")
    assert not (tmp_path / "out").exists() and not (tmp_path / "outside.cg3").exists()
    toy.verify()


def test_duplicates_are_written_once(toy, tmp_path):
    with toy.change("Twice") as change:
        change.add(StoredWord(toy.named("pes")[0].word))
    assert texts(export(toy, tmp_path / "out"))["lexicon.lexc"].count("pes+N") == 1


@pytest.mark.parametrize(
    "name", ["att", "att-inverted", "foma", "foma-inverted", "hfstol", "hfstol-generator"]
)
def test_a_transducer_leaves_drafts_out_and_is_the_same_each_time(toy, tmp_path, name):
    def made(drafts=False):
        return export(toy, tmp_path / "out", name, drafts).files[0].read_bytes()

    whole, word_id = made(), toy.named("čoln")[0].id
    toy.edit(word_id, draft=True)
    assert made(drafts=True) == whole != (approved := made())
    toy.delete([word_id])
    assert made() == approved


@pytest.mark.needs("hfst-lookup", "hfst-txt2fst", "flookup")
@pytest.mark.parametrize(
    ("name", "reader", "analyses"),
    [
        ("hfstol", "hfst-lookup -q out", True),
        ("hfstol-generator", "hfst-lookup -q out", False),
        ("att", "hfst-txt2fst out -o a </dev/null && hfst-lookup -q a", False),
        ("att-inverted", "hfst-txt2fst out -o a </dev/null && hfst-lookup -q a", True),
        ("foma", "flookup out", True),
        ("foma-inverted", "flookup out", False),
    ],
)
def test_each_transducer_faces_as_the_manual_says(toy, tmp_path, name, reader, analyses):
    export(toy, tmp_path / "out", name)
    given, wanted = ("psa", "pes+N+Msc+Sg+Gen")[:: 1 if analyses else -1]
    done = subprocess.run(
        reader, shell=True, cwd=tmp_path, input=given + "\n", capture_output=True, text=True
    )
    assert f"{given}\t{wanted}" in done.stdout


def test_the_name_of_the_file_chooses_the_format_and_filters_choose_words(toy_path, tmp_path, command):
    assert command("export", toy_path, tmp_path / "toy.hfstol").status == 0
    assert (tmp_path / "toy.hfstol").read_bytes().startswith(b"HFST\0")
    command("export", toy_path, tmp_path / "some.csv", "--ending", "a")
    assert "lipa" in (text := (tmp_path / "some.csv").read_text("utf-8")) and "korak" not in text
    refused = command("export", toy_path, tmp_path / "some.att", "--ending", "a")
    assert refused.status == 2 and "whole lexicon" in refused.err


@pytest.mark.needs("hfst-lexc", "hfst-twolc", "hfst-compose-intersect")
def test_with_weighted_rules_lexc_warns_truly_and_foma_says_what_it_keeps(tmp_path, command):
    (tmp_path / "a.lexc").write_text("LEXICON Root\nluku:luKun # ;\narka:arKan # ;\n")
    (tmp_path / "a.twolc").write_text(
        'Alphabet a l n r u K:0 K:v ;\nRules\n"drop" K:0 <= _ ? n ;\n"v" K:v <=> u _ u n ;\n'
    )
    path = tmp_path / "a.lexdb"
    command("new", path)
    command("import", path, tmp_path / "a.lexc", tmp_path / "a.twolc", "--conflicts", "weighted")
    assert command("generate", path, "-n", 1, text="luku\n").out.startswith("luku\tluvun")
    warned = command("export", path, tmp_path / "out")
    assert (
        warned.status == 1 and '"v" and "drop" conflict' in warned.err and "lexc-surface or att" in warned.err
    )
    compiled = (
        "hfst-lexc a.lexc -o l && hfst-twolc a.twolc -o r"
        " && hfst-compose-intersect -1 l -2 r | hfst-fst2strings"
    )
    made = subprocess.run(compiled, shell=True, cwd=tmp_path / "out", capture_output=True, text=True).stdout
    assert "arka:aran" in made and "luku" not in made
    noted = command("export", path, tmp_path / "a.foma")
    assert noted.status == 0 and "only its best forms" in noted.err


def test_a_folder_keeps_what_the_user_has_decided(toy, tmp_path):
    for name in ("remove", "map"):
        store_grammar(toy, name, 'DELIMITERS = "<.>" ;')
    set_ignored(toy, ["Xyz"])
    with toy.change("Decide") as change:
        change.set_conflicts("classic")
        change.add(StoredWord(toy.named("pes")[0].word))
    accept(toy, check(toy, ["duplicate"]))
    assert not export(toy, tmp_path / "out", "folder").diagnostics
    with Lexicon.create(tmp_path / "again.lexdb", tmp_path / "out") as again:
        assert list(stored_grammars(again)) == ["remove.cg3", "map.cg3"]
        assert (again.conflicts, ignored_forms(again)) == ("classic", {"xyz"})
        assert len(again.named("pes")) == 2 and not check(again, ["duplicate"])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{\n"ignored": {,}}', "settings.json:2: error: This is not JSON"),
        ("[]", "between { and }"),
        ('{"conflict": "strict"}', 'Did you mean "conflicts"'),
        ('{"conflicts": "mild"}', 'cannot be "mild"'),
        ('{"ignored": ["a"]}', '"ignored" cannot be'),
    ],
)
def test_spoilt_settings_make_no_lexicon(toy, tmp_path, command, text, message):
    export(toy, tmp_path / "out", "folder")
    (tmp_path / "out" / "settings.json").write_text(text)
    refused = command("new", tmp_path / "again.lexdb", "--language", tmp_path / "out")
    assert refused.status == 2 and message in refused.err and not (tmp_path / "again.lexdb").exists()


@pytest.mark.parametrize("lemma", ['"most"', '"most', 'mo"st'])
def test_quotation_marks_come_back_from_unimorph(toy, learn, tmp_path, command, lemma):
    stored = learn(toy, lemma)
    export(toy, tmp_path / "one.tsv", "unimorph", ids=[stored.id])
    toy.delete([stored.id])
    assert command("import", toy.path, tmp_path / "one.tsv").status == 0
    toy.refresh()
    assert [toy.table(again.word) for again in toy.named(lemma)] == [toy.table(stored.word)]


@pytest.mark.needs("hfst-lexc", "hfst-invert", "hfst-lookup", "foma", "flookup")
@pytest.mark.parametrize(
    "reader",
    [
        "hfst-lexc lexicon.lexc | hfst-invert -o a && echo Platos | hfst-lookup -q a",
        "foma -e 'read lexc lexicon.lexc' -e 'save stack a' -s && echo Platos | flookup a",
    ],
)
def test_surface_lexc_analyses_a_form_with_the_letters_of_a_tag(tmp_path, command, reader):
    (tmp_path / "a.lexc").write_text("Multichar_Symbols Pl\nLEXICON Root\nPlato N ;\nLEXICON N\nPl:s # ;\n")
    command("new", tmp_path / "a.lexdb")
    command("import", tmp_path / "a.lexdb", tmp_path / "a.lexc")
    command("export", tmp_path / "a.lexdb", tmp_path / "out", "--format", "lexc-surface")
    done = subprocess.run(reader, shell=True, cwd=tmp_path / "out", capture_output=True, text=True)
    assert "Platos\tPlatoPl" in done.stdout
