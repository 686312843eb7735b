"""Follows docs/new-language.md. In a console block, `...` ends the output that is compared."""

import re
import shlex
from pathlib import Path

import pytest

from lexdb.lexicon import Lexicon
from tests.morph.twolc.forms import differences

GUIDE = Path(__file__).parents[3] / "docs" / "new-language.md"


def follow(command):
    for heading, body in re.findall(r"^```([^\n]+)\n(.*?)^```", GUIDE.read_text("utf-8"), re.M | re.S):
        if saved := re.search(r'(title|append)="(.+)"', heading):
            with open(saved[2], "w" if saved[1] == "title" else "a", encoding="utf-8") as file:
                file.write(body)
            continue
        for line, expected in re.findall(r"^\$ lexdb (.*)\n((?:[^$].*\n)*)", body, re.M):
            arguments, _, target = line.partition(" > ")
            status, out, messages = command(*shlex.split(arguments))
            assert status == ("is not made" in expected), (line, messages)
            if target:
                Path(target).write_text(out, "utf-8")
            elif expected.endswith("...\n"):
                assert out.startswith(expected.removesuffix("...\n")), line
            elif expected:
                assert out == expected, line


def test_the_guide_gives_a_language_that_stands_alone(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    follow(command)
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
