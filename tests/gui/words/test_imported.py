"""The Words view over a lexc project, which has no language.toml."""

import pytest

from gui.export.dialog import ExportDialog
from lexdb.projects import import_project

LEXC = """Multichar_Symbols +N +Sg +Pl +Nom +Gen
LEXICON Root
Nouns ;
LEXICON Nouns
bus+N:bus ES ;
cat+N:cat S ;
dog+N:dog S ;
fox+N:fox ES ;
hen+N:hen S ;
LEXICON S
+Sg+Nom:0 # ;
+Pl+Nom:s # ;
LEXICON ES
+Sg+Nom:0 # ;
+Pl+Nom:es # ;
"""


@pytest.fixture
def source(tmp_path):
    (tmp_path / "project").mkdir()
    (tmp_path / "project" / "nouns.lexc").write_text(LEXC, "utf-8")
    return tmp_path / "project" / "nouns.lexc"


def test_a_word_from_two_forms_is_one_new_line(shell, settle, call, press, tmp_path, source):
    shell.create(tmp_path / "project.lexdb")
    settle()
    press("box")
    assert "no classes" in shell.words_view().form.notice.text()
    press("<Esc>")
    call(lambda lexicon: import_project(lexicon, [source]))
    press("box", "<Tab>", "boxes", "<Return>", "<Ctrl+E>")
    shell.window.findChild(ExportDialog).export_button.click()
    settle()
    assert shell.window.banner.text().startswith("Wrote")
    lines = source.read_text("utf-8").splitlines()
    lines.remove("box+N:box ES ;")
    assert lines == LEXC.splitlines()


def test_an_empty_table_says_why(shell, settle, call, press, tmp_path, source):
    source.write_text(LEXC.replace("hen S", "hen GONE"), "utf-8")
    shell.create(tmp_path / "project.lexdb")
    settle()
    call(lambda lexicon: import_project(lexicon, [source]))
    press("<Ctrl+F>", "hen")
    assert "no LEXICON GONE" in shell.words_view().pane.notice.text()
    press("<Esc>", "cat")
    assert shell.words_view().pane.notice.isHidden()
