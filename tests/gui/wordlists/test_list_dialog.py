import threading

import pytest
from PySide6.QtWidgets import QApplication

from gui.wordlists.dialog import ListDialog
from gui.wordlists.report import ReportDialog


@pytest.fixture
def paste(toy, trigger):
    def paste(text):
        QApplication.clipboard().setText(text)
        trigger("Words from the clipboard…")
        return toy.window.findChild(ListDialog)

    return paste


@pytest.fixture
def select(settle):
    def select(box, text):
        box.setCurrentIndex(box.findText(text))
        box.activated.emit(box.currentIndex())
        settle()

    return select


def test_an_ambiguous_column_is_corrected_and_the_words_go_to_review(toy, paste, select, settle, call):
    dialog = paste("most\tbridge\n")
    assert "forms or glosses" in dialog.notice.text() and not dialog.import_button.isEnabled()
    select(dialog.table.choices[1], "gloss")
    dialog.import_button.click()
    settle()
    assert call(lambda lexicon: lexicon.named("most"))[0].gloss == "bridge"
    assert toy.show_tab("Review").card.title.text() == "most" and "To review: 1" in toy.window.banner.text()


def test_a_file_is_previewed_and_its_rejected_rows_are_listed(toy, choose, trigger, select, settle, tmp_path):
    (tmp_path / "a.csv").write_bytes("Lemma;Gen. sg.;Note\nkovač;kovača;café\nsod;-a\n".encode("cp1250"))
    choose(tmp_path / "a.csv")
    trigger("Word list or table…")
    dialog = toy.window.findChild(ListDialog)
    select(dialog.encoding, "Central European (cp1250)")
    assert [box.currentText() for box in dialog.table.choices] == ["base form", "genitive singular", "note"]
    assert dialog.table.item(2, 0).text() == "kovač" and "only an ending" in dialog.table.item(3, 3).text()
    dialog.import_button.click()
    settle()
    assert [one.rows[0].line for one in toy.window.findChild(ReportDialog).model.outcomes] == [3]


def test_cancel_stops_the_import_and_keeps_the_dialog(toy, paste, settle, call):
    dialog, gate = paste("most\nmiza"), threading.Event()
    toy.ask(lambda _: gate.wait(30))
    dialog.import_button.click()
    dialog.reject()
    gate.set()
    settle()
    assert dialog.isVisible() and dialog.import_button.isEnabled() and call(lambda lx: lx.count()) == 8
