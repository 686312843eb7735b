import pytest
from PySide6.QtWidgets import QApplication, QMenu

from gui.text.ignored import IgnoredDialog
from lexdb.text.drafts import current_texts
from lexdb.text.grammars import store_grammar, stored_grammars
from morph.diagnostics import Position
from morph.text.files import Text

RULE = 'SELECT (Gen) IF (-1 ("korak")) ;'


@pytest.fixture
def view(toy, settle, press):
    view = toy.show_tab("Text")
    settle()
    QApplication.clipboard().setText("Korak lipe. 😀 Ladje ladjam ladji <b>hm</b> hm.")
    view.setFocus()
    press("<Ctrl+V>")
    return view


def marked(view):
    return [spot.text for spot in view.page.unknown_spots()]


def rows(tree):
    return [tree.topLevelItem(row) for row in range(tree.topLevelItemCount())]


def test_a_missing_word_is_added_with_two_keys(view, press):
    assert "22.2% of tokens" in view.coverage.text()
    assert marked(view) == ["Ladje", "ladjam", "ladji", "b", "hm", "b", "hm"]
    assert "[ladjam]" in view.missing.contexts.item(0).text()
    press("<Return>")
    assert not view.isVisible()
    press("<Return>")
    assert view.isVisible() and view.missing.list.hasFocus()
    assert "55.5% of tokens" in view.coverage.text()
    assert marked(view) == ["b", "hm", "b", "hm"]


def test_a_word_is_ignored_and_taken_back(view, toy, press, settle):
    press("<Del>")
    assert marked(view) == ["b", "hm", "b", "hm"]
    view.missing.ignored_wanted.emit()
    settle()
    dialog = toy.window.findChild(IgnoredDialog)
    dialog.list.selectAll()
    dialog.restore_button.click()
    settle()
    assert len(marked(view)) == 7


def test_keys_move_through_the_text_and_show_morphemes(view, press):
    view.page.setFocus()
    press("<Right>")
    heads = rows(view.morphemes.list)
    assert [heads[0].child(n).text(0) for n in range(2)] == ["lip", "e"]
    press("n")
    assert view.page.extraSelections()[-1].cursor.selectedText() == "Ladje"
    assert view.readings.list.currentItem().text(1) == "unknown"


def edit(view, settle, text):
    view.rules.editor.appendPlainText(text)
    view.rules.try_now()
    settle()


def test_rules_are_tried_as_typed_and_stored_on_leaving(view, settle, call):
    view.tabs.setCurrentWidget(view.rules)
    view.rules.new_button.click()
    settle()
    edit(view, settle, RULE)
    [removed] = [row for row in rows(view.readings.list) if row.font(1).strikeOut()]
    assert (removed.text(1), removed.text(2)) == ("lipa N Fem Pl Nom", f"8: {RULE}")
    view.page.setFocus()
    settle()
    assert RULE in call(stored_grammars)["rules.cg3"]
    view.rules.editor.go_to(Position(line=1))
    view.readings.list.itemActivated.emit(removed, 1)
    assert view.rules.editor.textCursor().block().text() == RULE

    edit(view, settle, "REMOV (N) ;")
    view.page.setFocus()
    settle()
    assert "rules.cg3:9:1" in view.rules.notice.text()
    assert "REMOV (N)" in call(current_texts)["rules.cg3"]
    assert "REMOV (N)" not in call(stored_grammars)["rules.cg3"]
    assert any(row.font(1).strikeOut() for row in rows(view.readings.list))


def test_typing_is_kept_when_the_lexicon_closes(view, toy, settle, call):
    view.rules.new_button.click()
    settle()
    view.rules.editor.appendPlainText(RULE)
    path = toy.path
    toy.close()
    toy.open(path)
    settle()
    assert RULE in call(stored_grammars)["rules.cg3"]


def test_an_imported_grammar_is_evaluated(view, settle, choose, trigger, tmp_path):
    (tmp_path / "t.conllu").write_text(
        "1\tKorak\tkorak\tNOUN\t_\t_\t_\t_\t_\t_\n2\tlipe\tlipa\tNOUN\t_\tCase=Nom\t_\t_\t_\t_\n"
    )
    (tmp_path / "mine.rlx").write_text(RULE)
    choose(tmp_path / "t.conllu", tmp_path / "mine.rlx", tmp_path / "out.cg3")
    trigger("Open a text…")
    for control in (view.rules.import_button, view.evaluation.button, view.rules.export_button):
        control.click()
        settle()
    assert "Recall: 50.00%" in view.evaluation.summary.text()
    assert [row.text(2) for row in rows(view.evaluation.list)] == [f"1: {RULE}"]
    assert (tmp_path / "out.cg3").read_text() == RULE


def test_a_file_that_is_no_text_leaves_the_open_one(view, choose, trigger, tmp_path):
    (tmp_path / "t.docx").write_bytes(b"PK\x03\x04")
    choose(tmp_path / "t.docx")
    trigger("Open a text…")
    assert "document or an archive" in view.notice.text()
    assert view.page.toPlainText().startswith("Korak")


def test_find_in_the_rules(view, press, settle):
    view.tabs.setCurrentWidget(view.rules)
    view.rules.new_button.click()
    settle()
    press("<Ctrl+F>", "section", "<Esc>")
    assert view.rules.editor.hasFocus() and view.rules.editor.textCursor().selectedText() == "SECTION"


def test_guessing_rests_while_the_view_is_out_of_sight(view, toy, settle):
    toy.show_tab("Words")
    view.read(Text("Another", content="miza hiša most klobuk"))
    settle()
    assert view.missing.status.text() == "Guessing…"
    toy.show_tab("Text")
    settle()
    assert not view.missing.status.text()
    assert all(word.guessed for word in view.missing.model.words)


def test_editing_the_rules_keeps_a_no_break_space(view, call, settle):
    call(lambda lexicon: store_grammar(lexicon, "n", 'LIST Big = "10\u00a0000" ;\r\n'))
    edit(view, settle, RULE)
    assert call(current_texts)["n.cg3"] == f'LIST Big = "10\u00a0000" ;\n\n{RULE}'


@pytest.mark.parametrize(("text", "saved"), [("Korak жук", "koi8-r"), ("Korak è", "cp1252")])
def test_the_encoding_can_be_chosen(view, choose, trigger, settle, tmp_path, text, saved):
    (tmp_path / "t.txt").write_bytes(text.encode(saved))
    choose(tmp_path / "t.txt")
    trigger("Open a text…")
    view.notice.offer_button.click()
    [wanted] = [item for item in view.findChild(QMenu).actions() if saved in item.text()]
    wanted.trigger()
    settle()
    assert view.page.toPlainText().strip() == text
