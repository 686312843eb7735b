import pytest
from PySide6.QtCore import Qt

from gui.principal_parts.dialog import PrincipalPartsDialog
from tests.morph.principal_parts.toy import write_toy


def lines(view):
    return [view.item(n).text() for n in range(view.count())]


@pytest.fixture
def dialog(shell, settle, trigger, tmp_path):
    shell.create(tmp_path / "toy.lexdb", str(write_toy(tmp_path / "toy")))
    settle()
    trigger("Principal parts…")
    return shell.window.findChild(PrincipalPartsDialog)


def untick(picker, row):
    picker.popup.popup(picker.pos())
    picker.items.item(row).setCheckState(Qt.Unchecked)
    picker.popup.close()


def test_shows_the_sets_and_why_each_form_is_needed(dialog):
    assert dialog.verdict.text().startswith("2 forms tell 3 classes apart")
    assert "1.  nominative\n2.  genitive" in lines(dialog.sets)
    assert any("Without the genitive" in line for line in lines(dialog.details))
    assert lines(dialog.inseparable) == ["Forms tell every class apart."]


def test_a_click_on_a_square_lists_the_classes_that_it_confuses(dialog, qtbot):
    heat_map = dialog.heat_map
    square = heat_map.visualRect(heat_map.model().index(1, 1))
    qtbot.mouseClick(heat_map.viewport(), Qt.LeftButton, pos=square.center())
    assert dialog.heading.text().startswith("Genitive: 2.00 classes")
    assert "valo (N1): valon could also be of valko (N4)" in lines(dialog.details)
    qtbot.keyClick(heat_map, Qt.Key_Left)
    assert lines(dialog.details) == ["No class is confused."]


def test_cells_and_classes_can_be_left_out(dialog, settle):
    untick(dialog.cells, 1)
    settle()
    assert dialog.cells.text() == "Cells: 2 of 3"
    assert any("laatikko (N4)" in line for line in lines(dialog.inseparable))
    untick(dialog.classes, 1)
    settle()
    assert list(dialog.survey.by_class) == ["N1", "N7"]


def test_a_change_offers_to_work_it_out_again(dialog, call, settle):
    call(lambda lexicon: lexicon.delete([lexicon.named("ovi")[0].id]))
    assert "has changed" in dialog.notice.text()
    dialog.notice.offer_button.click()
    settle()
    assert dialog.survey and not dialog.notice.text()


def test_a_blank_lexicon_says_what_to_do(shell, settle, trigger, tmp_path):
    shell.create(tmp_path / "blank.lexdb")
    settle()
    trigger("Principal parts…")
    assert "import a grammar" in shell.window.findChild(PrincipalPartsDialog).verdict.text()
