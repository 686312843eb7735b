import pytest
from PySide6.QtWidgets import QApplication

from gui.shell import FormRef
from gui.widgets.paradigm import ParadigmPane
from gui.words.entry_dialog import EntryDialog
from lexdb.lexicon import Lexicon


def test_typing_in_a_cell_edits_the_word_once_it_is_saved(view, press, go_to, forms, shown):
    go_to("korak", "NOM;PL")
    before = view.stored.id
    press("korakovi", "<Return>")
    assert [spot.text for spot in shown("DAT;PL")] == ["korakovom"]
    assert forms("korak", "DAT;PL") == ["korakom"]
    press("<Return>")
    assert forms("korak", "DAT;PL") == ["korakovom"]
    assert view.stored.id == before


def test_escape_cancels_an_edit(view, press, go_to, shown):
    go_to("korak", "NOM;PL")
    press("korakovi", "<Return>", "<Esc>")
    assert view.form.given.editing is None
    assert [spot.text for spot in shown("NOM;PL")] == ["koraki"]


def test_escape_in_a_cell_leaves_only_the_cell(view, press, go_to):
    go_to("korak", "NOM;PL")
    press("kor", "<Esc>")
    assert view.pane.grid.hasFocus()
    assert view.form.given.is_empty


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        (["<Alt+P>"], ["lip", "lipa"]),
        (["<Alt+N>"], ["lip", "lipa nonstandard"]),
        (["<Del>"], ["lip"]),
        (["<Alt+A>", "lipov", "<Return>"], ["lip", "lipov", "lipa rare"]),
    ],
)
def test_one_action_changes_a_parallel_form_of_one_word(view, press, go_to, forms, shown, keys, expected):
    go_to("lipa", "GEN;PL", "lipa")
    press(*keys)
    assert sorted(forms("lipa", "GEN;PL")) == sorted(expected)
    assert len(shown("GEN;PL")) == len(expected)
    assert forms("cesta", "GEN;PL") == ["cest", "cesta rare"]


def test_an_emptied_cell_can_be_filled_again(view, press, go_to, forms, shown):
    go_to("korak", "DAT;PL")
    press("<Del>")
    assert [spot.form for spot in shown("DAT;PL")] == [None]
    press("korakom", "<Return>", "<Return>")
    assert forms("korak", "DAT;PL") == ["korakom"]


def test_an_edit_keeps_the_overrides_that_it_does_not_touch(view, press, go_to, forms):
    go_to("korak", "DAT;SG")
    press("<Alt+A>", "koraki", "<Return>", "<Alt+R>")
    before = forms("korak", "DAT;SG")
    view.pane.grid.go_to("NOM;PL")
    press("korakje", "<Return>", "<Ctrl+Return>")
    assert forms("korak", "NOM;PL") == ["korakje"]
    assert forms("korak", "DAT;SG") == before


def test_a_misspelt_base_form_is_corrected_in_place(view, press, listed):
    press("<Ctrl+F>", "zid", "<Return>", "<F2>", "<Shift+Tab>", "<Ctrl+A>", "vid", "<Return>")
    assert "vid" in listed()
    assert "zid" not in listed()


def test_a_gloss_is_saved_to_its_own_word_on_leaving(toy, view, press, call):
    press("<Ctrl+F>", "pes")
    view.remarks.gloss.setFocus()
    press("dog", "<Ctrl+F>", "lipa")
    assert view.remarks.gloss.text() == ""
    assert call(lambda lexicon: lexicon.named("pes")[0].gloss) == "dog"


def test_a_note_that_is_being_typed_survives_closing(toy, view, press, settle):
    path = toy.path
    press("<Ctrl+F>", "pes")
    view.remarks.note.setFocus()
    press("check this", "<Ctrl+W>")
    with Lexicon.open(path) as lexicon:
        assert lexicon.named("pes")[0].note == "check this"


def test_the_stem_and_class_can_be_written_by_hand(toy, view, press, settle, forms):
    press("<Ctrl+F>", "korak", "<Shift+F2>")
    dialog = toy.window.findChild(EntryDialog)
    dialog.alternations.setText("ovv")
    assert "no alternation" in dialog.notice.text()
    dialog.alternations.setText("ov")
    settle()
    assert {spot.text for _, spot in dialog.pane.grid.spots() if spot.changed} == {"korakovi", "korakovom"}
    dialog.save_button.click()
    assert forms("korak", "NOM;PL") == ["korakovi"]


def test_endings_are_set_apart_and_the_source_is_shown(view, press, shown):
    press("<Ctrl+F>", "psa")
    (spot,) = shown("GEN;SG")
    assert (spot.form.text[spot.form.split :], spot.description) == ("a", "genitive singular: psa")
    assert "pes+N+Msc:p%{e%}s N_MSC ;" in view.pane.source.text()


def test_forms_beyond_the_table_come_on_demand(view, press, settle):
    press("<Ctrl+F>", "korak")
    texts = lambda: {spot.text for _, spot in view.pane.grid.spots()}  # noqa: E731
    assert "korakali" not in texts()
    view.pane.more_button.click()
    settle()
    assert "korakali" in texts()
    view.pane.more_button.click()
    assert "koraka" in texts()


def test_a_copied_table_has_parallel_forms_together_and_stays_text(view, press):
    press("=<i>a", "<Return>", "<F6>", "<Ctrl+Shift+C>")
    copied = QApplication.clipboard().mimeData()
    assert copied.text().splitlines()[0] == "\tsingular\tplural"
    assert copied.text().splitlines()[2] == "genitive\t'=<i>e\t'=<i>, =<i>a (rare)"
    assert "=&lt;i&gt;e" in copied.html()
    QApplication.clipboard().clear()


def test_a_plugin_acts_on_the_current_form(toy, view, press):
    seen = []
    toy.add_form_action("Look", seen.append, "Ctrl+J")
    press("<Ctrl+F>", "pes")
    pane = ParadigmPane(toy)
    pane.show_table(view.pane.table)
    pane.grid.go_to("GEN;SG")
    next(action for action in pane.grid.actions() if action.text() == "Look").trigger()
    assert seen == [FormRef("pes+N+Msc+Sg+Gen", "psa", view.stored.word, view.stored.id)]


def test_the_edit_of_a_word_that_another_program_deletes_becomes_an_addition(view, toy, press, settle, call):
    press("<Ctrl+F>", "zid", "<Return>", "<F2>")
    with Lexicon.open(toy.path) as other:
        other.delete([stored.id for stored in other.named("zid")])
    toy.look_for_changes()
    settle()
    assert view.form.heading.text() == "Add a word" and "deleted" in toy.window.banner.text()
    press("<Return>")
    assert call(lambda lexicon: lexicon.named("zid"))
