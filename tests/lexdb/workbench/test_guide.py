"""Follows docs/new-language.md."""

from pathlib import Path

import pytest

from lexdb.lexicon import Lexicon
from tests.docs.pages import follow
from tests.morph.twolc.forms import differences

GUIDE = Path(__file__).parents[3] / "docs" / "new-language.md"


def test_the_guide_gives_a_language_that_stands_alone(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    follow(GUIDE.read_text("utf-8"))
    with Lexicon.create("copy.lexdb", tmp_path / "turkish") as copy:
        assert [answer.text for answer in copy.analyze("okullardan")] == ["okul+N+Pl+Abl"]
        assert not copy.analyze("rollar")


@pytest.mark.needs("hfst-twolc", "hfst-compose-intersect")
@pytest.mark.parametrize("letters", ["", "a b ch ' 0 -"])
def test_hfst_compiles_the_rules_of_a_new_language(command, tmp_path, letters):
    path = tmp_path / "new.lexdb"
    command("new", path)
    assert command("grammar", path, "start", "New", "--letters", letters, "--apply")[0] == 0
    rules = command("grammar", path, "show", "rules.twolc")[1]
    assert differences(tmp_path, rules, [("a", "{>}", "'", "x")]) == {}
