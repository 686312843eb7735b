import threading

import pytest
from PySide6.QtCore import Qt

from gui.projects.importing import ImportDialog
from gui.projects.parts import tick
from gui.projects.settings import SettingsDialog
from morph.grammar.entries import Word
from tests.projects import FILES, copy_project


@pytest.fixture
def paths(tmp_path):
    return copy_project("giella", tmp_path)


@pytest.fixture
def dialog(shell, paths, choose, trigger, tmp_path):
    choose(paths[0].parent, tmp_path / "new.lexdb")
    trigger("Lexc project…")
    return shell.window.findChild(ImportDialog)


@pytest.fixture
def click(settle):
    def click(button):
        button.click()
        settle()

    return click


@pytest.fixture
def imported(dialog, click):
    click(dialog.go)
    click(dialog.go)


def test_import_proposes_the_boundaries_and_hides_them(shell, dialog, click, call):
    listed = [dialog.files.item(number).text().replace("\\", "/") for number in range(dialog.files.count())]
    assert tuple(listed) == FILES["giella"]
    click(dialog.go)
    assert "Read 18 words" in dialog.notice.text() and dialog.hidden.chosen() == ["#", ">"]
    click(dialog.go)
    assert shell.window.findChild(ImportDialog) is None
    assert call(lambda lexicon: lexicon.analyze("lain"))[0].text == "laki+N+Sg+Gen"


def test_an_error_is_listed_and_the_import_can_be_tried_again(shell, dialog, paths, click):
    good = paths[2].read_text()
    paths[2].write_text(good.replace("asu SANOA ;", "asu SANOA"))
    click(dialog.go)
    assert dialog.problems.toPlainText().startswith("stems/verbs.lexc:3:2: The entry")
    assert not shell.grammar.sublexicons
    paths[2].write_text(good.replace("asu SANOA", "asu SANOAA"))
    click(dialog.go)
    assert "Did you mean SANOA?" in dialog.problems.toPlainText() and shell.grammar.sublexicons


def test_cancel_leaves_the_lexicon_blank(shell, dialog, settle, tmp_path):
    shell.create(tmp_path / "blank.lexdb")
    settle()
    held = threading.Event()
    shell.ask(lambda _: held.wait(30))
    dialog.go.click()
    dialog.leave.click()
    held.set()
    settle()
    assert "Stopped" in dialog.notice.text() and dialog.go.isEnabled() and not shell.grammar.sublexicons


def test_writing_back_and_reading_again(shell, imported, paths, call, trigger):
    call(lambda lexicon: lexicon.add(Word("melo", (*"melo", "+N"), tuple("melo"), "TALO", "Nouns")))
    paths[2].write_text(paths[2].read_text() + "istua+V:istu SANOA ;\n")
    trigger("Back to the project's files")
    assert "changed since it was read" in shell.window.banner.text()
    trigger("Project's files again")
    assert "1 new" in shell.window.banner.text()
    trigger("Back to the project's files")
    assert "melo+N" in paths[1].read_text() and "Wrote nouns.lexc" in shell.window.banner.text()


def test_corrections(shell, imported, trigger, click):
    trigger("Project settings…")
    dialog = shell.window.findChild(SettingsDialog)
    dialog.types.comparative.setCurrentIndex(dialog.types.comparative.findData("+Pl+Par"))
    dialog.types.types.setCurrentRow(1)
    (item,) = dialog.tags.findItems("+Use/Rare", Qt.MatchFlag.MatchExactly)
    tick(item, 4, True)
    click(dialog.apply)
    language = shell.grammar.language
    assert language.types["+N"].comparative == ({"+Pl", "+Par"},) and language.types["+V"].base == ({"+Inf"},)
    assert language.usages["+Use/Rare"] == "nonstandard" and language.hidden == {">", "#"}


def test_a_folder_without_a_project_is_reported_in_the_dialog(shell, choose, trigger, tmp_path):
    (tmp_path / "empty").mkdir()
    choose(tmp_path / "empty")
    trigger("Lexc project…")
    assert "lexc" in shell.window.findChild(ImportDialog).notice.text()
    assert not shell.window.banner.text()
