"""Lexicons as earlier versions saved them. They are never made again: a migration must keep these true."""

import re
import shutil
from pathlib import Path

import pytest

from lexdb import Clues, Evidence, Lexicon, export
from lexdb.cli import main
from migrations import REVISIONS

HERE = Path(__file__).parent
PACKS, PROJECTS = (sorted(path.name for path in HERE.glob(f"*-{kind}.lexdb")) for kind in ("pack", "project"))


@pytest.fixture
def lexicon(name, tmp_path):
    with Lexicon.open(shutil.copy(HERE / name, tmp_path)) as lexicon:
        lexicon.verify()
        yield lexicon


def forms(lexicon, analysis):
    return {(answer.text, answer.usage) for answer in lexicon.generate(analysis, every_usage=True)}


def test_each_format_has_its_samples():
    assert [name[:4] for name in PACKS] == [name[:4] for name in PROJECTS] == list(REVISIONS)


@pytest.mark.parametrize("name", PACKS + PROJECTS)
def test_a_sample_names_nobody_and_no_folder(lexicon, name):
    assert {step.who for step in lexicon.history()} == {"example"}
    assert not re.search(rb"/(tmp|home|root|work|Users|var)/|[A-Z]:\\\\", (HERE / name).read_bytes())


@pytest.mark.parametrize("name", PACKS)
class TestPack:
    def test_words(self, lexicon):
        words = {stored.word.lemma: stored for stored in lexicon.each()}
        assert " ".join(words) == "cesta človek čoln grad korak krompir lipa miza papir pes"
        assert [lemma for lemma, stored in words.items() if stored.draft] == ["miza"]
        assert (words["krompir"].gloss, words["človek"].note) == ("potato", "Suppletive")
        assert words["krompir"].word.alternations == ("j",)
        assert words["krompir"].evidence == (Evidence("krompirja", "gen,sg"), Evidence("krompira", "", False))

    def test_forms(self, lexicon):
        assert forms(lexicon, "pes+N+Msc+Sg+Gen") == {("psa", None)}
        assert forms(lexicon, "grad+N+Msc+Pl+Nom") == {("gradovi", None)}
        assert forms(lexicon, "človek+N+Msc+Pl+Nom") == {("ljudje", None)}
        assert forms(lexicon, "korak+N+Msc+Pl+Nom") == {("koraki", None), ("koraci", "rare")}
        assert [answer.text for answer in lexicon.analyze("ljudje")] == ["človek+N+Msc+Pl+Nom"]

    def test_the_guesser_has_learnt_from_the_words(self, lexicon):
        assert lexicon.guess(Clues("okvir")).candidates[0].word.alternations == ("j",)

    def test_history(self, lexicon):
        assert lexicon.redo().label == "Edit pes"
        assert lexicon.named("pes")[0].gloss == "dog"
        assert len(list(iter(lexicon.undo, None))) == 8
        assert " ".join(s.word.lemma for s in lexicon.each()) == "cesta čoln grad korak lipa papir pes zid"
        assert forms(lexicon, "korak+N+Msc+Pl+Nom") == {("koraki", None)}
        assert lexicon.sources("cg") == []

    def test_the_constraint_grammar_and_ignored_words(self, lexicon, tmp_path, capsys):
        (tmp_path / "text.txt").write_text("lipe", "utf-8")
        assert main(["tag", str(lexicon.path), str(tmp_path / "text.txt")]) == 0
        assert main(["ignore", str(lexicon.path)]) == 0
        assert capsys.readouterr().out.split() == ['"<lipe>"', '"lipa"', "N", "Fem", "Sg", "Gen", "itd"]


@pytest.mark.parametrize("name", PROJECTS)
class TestProject:
    def test_words_and_forms(self, lexicon):
        assert lexicon.count() == 19
        assert {stored.word.word_class for stored in lexicon.named("laki")} == {"TALO", "KIVI"}
        assert forms(lexicon, "halko+N+Sg+Gen") == {("halon", None)}
        assert forms(lexicon, "palo+N+Pl+Gen") == {("palojen", None), ("paloin", "rare")}
        assert lexicon.guess(Clues("salo", (Evidence("salon"),))).candidates[0].word.word_class == "TALO"

    def test_the_files_come_back_with_the_added_word(self, lexicon, tmp_path):
        def nouns(folder):
            export(lexicon, tmp_path / folder)
            return (tmp_path / folder / "stems" / "nouns.lexc").read_bytes().splitlines(keepends=True)

        patched = nouns("after")
        assert lexicon.undo().label == "Add palo"
        original = nouns("before")
        assert b"".join(original) == lexicon.source("stems/nouns.lexc").data
        assert [line.split()[0] for line in patched if line not in original] == [b"palo+N:palo"]
