from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QLabel

from gui.check.panel import CheckPanel
from gui.export.dialog import ExportDialog
from gui.upkeep.bulk_dialog import BulkDialog
from gui.upkeep.merge_dialog import MergeDialog
from lexdb.exports import FORMATS
from morph.grammar.entries import Evidence


@pytest.fixture
def view(toy):
    return toy.words_view()


@pytest.fixture
def double(view, call):
    def double(lemma, **fields):
        def work(lexicon):
            with lexicon.change("Double") as change:
                return change.add(replace(lexicon.named(lemma)[0], **fields))

        return call(work)

    return double


def test_the_panel_leads_to_each_finding_and_mends(toy, view, double, press, call, settle):
    double("pes", gloss="dog")
    call(lambda x: x.edit(x.named("zid")[0].id, evidence=(Evidence("zidu", "GEN;SG"),)))
    press("<F7>")
    panel = toy.window.findChild(CheckPanel)
    assert panel.summary.text() == "2 findings."
    press("<Down>")
    assert view.stored.word.lemma == "zid" and "zidu" in panel.details.toPlainText()
    panel.accept_button.click()
    settle()
    press("<End>")
    assert len(view.word_list.model.ids) == 2 and panel.fix_button.text() == "Merge"
    panel.fix_button.click()
    settle()
    assert [s.gloss for s in call(lambda x: x.named("pes"))] == ["dog"]
    press("<F7>")
    assert panel.summary.text() == "✓ Nothing is wrong."
    toy.close()
    assert not panel.isVisible()


def test_the_panel_leads_to_a_sublexicon(toy, press, call):
    def spoil(lexicon):
        with lexicon.change("Spoil") as change:
            change.put_text("endings.lexc", lexicon.source("endings.lexc").text + "\nLEXICON Idle\n# ;\n")

    call(spoil)
    press("<F7>", "<End>")
    assert toy.show_tab("Grammar").key == "sublexicon/Idle"
    assert toy.window.findChild(CheckPanel).list.hasFocus()


def test_a_check_can_be_cancelled(toy, press, settle):
    press("<F7>", wait=False)
    panel = toy.window.findChild(CheckPanel)
    panel.stepper.cancel_button.click()
    settle()
    assert panel.summary.text().startswith("Cancelled")


def test_a_bulk_edit_shows_its_forms_first(toy, view, press, call, settle):
    view.word_list.table.setFocus()
    press("<Ctrl+A>", "<Ctrl+B>")
    dialog = toy.window.findChild(BulkDialog)
    assert not dialog.apply_button.isEnabled()
    dialog.alternations.setText("nothing")
    dialog.preview()
    settle()
    assert "no alternation" in dialog.notice.text() and not dialog.apply_button.isEnabled()
    dialog.alternations.setText("ov")
    dialog.alternations_way.setCurrentText("Remove")
    settle()
    first = dialog.words.topLevelItem(0)
    assert first.text(0).startswith("grad") and [first.child(0).text(n) for n in (1, 2)] == [
        "gradovi",
        "gradi",
    ]
    assert call(lambda x: x.analyze("gradovi"))
    dialog.apply_button.click()
    settle()
    assert toy.window.banner.text() == "Changed 2 words." and not call(lambda x: x.analyze("gradovi"))


def test_merging_the_selected_words(toy, view, double, press, call, settle):
    view.word_list.table.setFocus()
    press("<Ctrl+A>", "<Ctrl+M>")
    assert "different base forms" in toy.window.banner.text()
    double("pes", note="again")
    press("<Ctrl+F>", "pes", "<Return>", "<Ctrl+A>", "<Ctrl+M>")
    toy.window.findChild(MergeDialog).merge_button.click()
    settle()
    assert [s.note for s in call(lambda x: x.named("pes"))] == ["again"]


def test_exporting_the_listed_words(toy, view, press, settle, tmp_path):
    press("<Ctrl+F>", "lip", "<Ctrl+Shift+E>")
    dialog = toy.window.findChild(ExportDialog)
    assert dialog.scope.currentText() == "The 1 listed word"
    dialog.format.setCurrentText("Word list as CSV")
    dialog.export()
    settle()
    assert len((tmp_path / "toy-words.csv").read_text("utf-8").splitlines()) == 2


def test_every_format_is_offered_with_a_place_of_its_own(toy, press):
    press("<Ctrl+E>")
    dialog, places = toy.window.findChild(ExportDialog), set()
    for index in range(dialog.format.count()):
        dialog.format.setCurrentIndex(index)
        places.add(dialog.target.text())
    assert len(places) == len(FORMATS)


def test_going_to_a_form_explains_it(toy, view, press, settle):
    press("<Ctrl+F>", "pes", "<Return>", "<Right>")
    view.pane.grid.go_to("GEN;SG")
    settle()
    assert view.pane.source.text().startswith("p{e}s + {>}a → psa · N_MSC · “The fleeting e drops")


def test_markup_stays_text_in_every_label_and_tooltip(toy, view, double, press, call):
    word = call(lambda x: x.named("korak")[0].word)
    odd = replace(word, lemma="<b>k", analysis=(*"<b>k", *word.tags), stem=tuple("<b>k"))
    double("korak", word=odd, gloss="<b>g")
    double("<b>k")
    press("<F7>", "<End>", "<Return>", "<Ctrl+A>", "<Ctrl+M>")
    widgets = QApplication.allWidgets()
    labels = [w for w in widgets if isinstance(w, QLabel) and "<b>" in w.text()]
    assert labels and all(label.textFormat() == Qt.TextFormat.PlainText for label in labels)
    assert not [widget for widget in widgets if "<b>" in widget.toolTip()]


def test_a_check_that_finds_nothing_takes_one_line(toy, press):
    press("<F7>")
    panel = toy.window.findChild(CheckPanel)
    assert not panel.list.isVisible() and panel.height() < 50
    press("<Esc>")
    assert not panel.isVisible()
