import shutil

import pytest

from lexdb import Evidence, InputError, Lexicon, StoredWord, export
from lexdb.records import Source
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
