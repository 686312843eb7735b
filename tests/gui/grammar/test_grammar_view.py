import pytest
from PySide6.QtCore import QPoint, Qt, QUrl
from PySide6.QtTest import QTest

from gui.grammar.dialogs import DeleteDialog, NameDialog
from gui.grammar.explanation import ExplanationDialog
from gui.grammar.new_class import NewClassDialog
from gui.shell import FormRef
from lexdb.projects import import_project
from lexdb.workbench import edits
from lexdb.workbench.applying import apply
from morph.grammar.entries import Evidence
from morph.guess.clues import Clues
from tests.morph.twolc import gradation


@pytest.fixture
def view(toy, settle):
    found = toy.show_tab("Grammar")
    settle()
    return found


@pytest.fixture
def forms(call):
    return lambda analysis: call(lambda lexicon: [answer.text for answer in lexicon.generate(analysis)])


@pytest.fixture
def tried(shell, settle):
    """Waits as a user does who has stopped typing."""

    def tried():
        shell.show_tab("Grammar").bench.try_now()
        settle()

    return tried


@pytest.fixture
def retype(shell, tried):
    def retype(old, new):
        text = shell.show_tab("Grammar").bench.text.text
        text.setTextCursor(text.document().find(old))
        assert text.textCursor().hasSelection()
        text.insertPlainText(new)
        text.setFocus()
        tried()

    return retype


@pytest.fixture
def show(view, settle):
    def show(kind, name=""):
        view.open(kind, name)
        settle()
        return view.bench.editors.get(kind)

    return show


def rows(tree):
    items = map(tree.topLevelItem, range(tree.topLevelItemCount()))
    return [[item.text(column) for column in range(tree.columnCount())] for item in items]


def test_a_rule_edit_shows_its_effect_and_is_one_undo_step(toy, view, retype, call, forms, press, settle):
    call(lambda lexicon: lexicon.edit(lexicon.named("pes")[0].id, evidence=(Evidence("psa", "GEN;SG"),)))
    view.bench.try_box.field.setText("pes")
    retype("[ a | ", "[ ")
    assert rows(view.bench.effect.words) == [["✕ pes", "psa → pesa"]]
    assert "break: 1" in view.bench.effect.summary.text()
    assert "pesa" in [spot.text for _, spot in view.bench.try_box.paradigm.grid.spots()]
    assert forms("pes+N+Msc+Sg+Gen") == ["psa"]

    press("<Ctrl+Return>")
    assert forms("pes+N+Msc+Sg+Gen") == ["pesa"]
    assert not view.bench.drafts
    toy.undo()
    settle()
    assert "[ a | " in view.bench.text.text.text


def test_an_error_is_underlined_never_applied_and_survives_a_restart(toy, view, retype, forms, press, settle):
    retype("<=>", "<=> [")
    text = view.bench.text.text
    assert [problem.position.line for problem in text.problems] == [4]
    assert [mark.cursor.selectedText() for mark in text.extraSelections()[1:]] == ["_"]
    assert "Close the [" in view.bench.effect.notice.text()
    press("<Ctrl+Return>")
    assert forms("pes+N+Msc+Sg+Gen") == ["psa"]

    press("typed just before closing", wait=False)
    unfinished, path = text.text, toy.path
    toy.close()
    toy.open(path)
    settle()
    again = toy.show_tab("Grammar")
    settle()
    assert again.bench.text.text.text == unfinished
    assert rows(again.parts.tree)[0][0] == "● Rules"
    again.bench.discard_button.click()
    settle()
    assert "typed" not in again.bench.text.text.text
    toy.window.banner.offer_button.click()
    assert again.bench.text.text.text == unfinished


def test_a_draft_says_when_its_part_has_changed(view, retype, call):
    retype("[ a | ", "[ ")
    call(lambda lexicon: apply(lexicon, edits.set_rules(lexicon, lexicon.grammar.rules.text + "! note\n")))
    assert "has changed since" in view.bench.outdated.text()


def test_the_comparison_can_be_stopped(view, retype, monkeypatch, settle):
    monkeypatch.setattr("gui.grammar.effect._SECONDS_A_STEP", 0)
    effect = view.bench.effect
    effect.progress.valueChanged.connect(lambda done: done == 2 and effect.stop_button.click())
    retype("[ a | ", "[ ")
    assert "in the first 2 of 8 words" in effect.summary.text()
    effect.stop_button.click()
    settle()
    assert effect.summary.text() == "1 word changes forms."


def test_looking_at_every_part_edits_nothing(view, show, tried):
    for key in list(view.parts):
        show(*key.split("/", 1))
        tried()
        assert (view.key, view.bench.drafts) == (key, {})


def test_a_class_is_edited_as_a_table(view, show, tried, forms, settle):
    editor = show("class", "N_FEM")
    assert (view.members_button.text(), editor.example.text()) == ("2 words", "lipa")
    editor.endings.item(1, 3).setText("{>}y")
    editor.restriction.syllables.setText("2+")
    tried()
    assert rows(view.bench.effect.words) == [["lipa", "lipe → lipy"], ["cesta", "ceste → cesty"]]
    view.bench.apply_button.click()
    settle()
    assert forms("lipa+N+Fem+Sg+Gen") == ["lipy"]
    assert view._shell.grammar.language.classes["N_FEM"].restriction.syllables == (2, 0)


def test_an_alternation_shows_the_endings_before_and_after(view, show, tried):
    editor = show("alternation", "ov")
    assert rows(editor.endings)[0] == ["nominative plural", "{>}i", "→", "{>}ovi"]
    editor.operations.item(0, 1).setText("ev")
    tried()
    assert rows(editor.endings)[0][3] == "{>}evi"
    editor.operations.item(0, 2).setText("NOMM")
    tried()
    assert 'Did you mean "NOM"?' in view.bench.effect.notice.text()
    assert not view.bench.apply_button.isEnabled()


def test_renaming_and_deleting(toy, view, show, press, settle, forms):
    show("class", "N_FEM")
    view.rename_button.click()
    dialog = toy.window.findChild(NameDialog)
    dialog.name.setText("N_MSC")
    QTest.keyClick(dialog.name, Qt.Key.Key_Return)
    settle()
    assert "already" in dialog.notice.text()
    dialog.name.setText("N_A")
    QTest.keyClick(dialog.name, Qt.Key.Key_Return)
    settle()
    assert view.key == "class/N_A"

    view.delete_button.click()
    settle()
    dialog = toy.window.findChild(DeleteDialog)
    assert not dialog.delete_button.isEnabled()
    dialog.heir.setCurrentText("N_MSC")
    settle()
    assert [lemma for lemma, _ in rows(dialog.effect.words)] == ["lipa", "cesta"]
    dialog.delete_button.click()
    settle()
    assert forms("lipa+N+Fem+Sg+Dat") == ["lipu"]
    assert "class/N_A" not in view.parts


def test_a_click_in_the_graph_opens_the_sublexicon(view, show, settle):
    show("graph")
    picture = view.graph.picture
    assert sorted(picture.boxes, key=lambda name: picture.boxes[name].x())[:2] == ["Root", "Nouns"]
    QTest.mouseClick(
        picture, Qt.MouseButton.LeftButton, pos=QPoint(picture.boxes["Clitic"].center().toPoint())
    )
    settle()
    assert view.bench.text.text.text == "# ;\n+Foc:%{%>%}li # ;\n"


def test_tests_are_run_and_a_failure_is_explained(toy, view, show, choose, settle, tmp_path):
    (tmp_path / "t.yaml").write_text("Tests:\n  Nouns:\n    pes+N+Msc+Sg+Gen: [psa, pesa]\n")
    show("tests")
    choose(tmp_path / "t.yaml")
    view.tests.choose_button.click()
    settle()
    assert rows(view.tests.failures)[0] == ["missing form", "pes+N+Msc+Sg+Gen", "pesa", "t.yaml:3"]
    view.tests.failures.itemActivated.emit(view.tests.failures.topLevelItem(0), 0)
    settle()
    assert "pesa is not made" in toy.window.findChild(ExplanationDialog).view.toPlainText()


def test_a_candidate_is_explained_and_its_rule_is_a_link(toy, call, settle):
    word = call(lambda lexicon: lexicon.guess(Clues("oves", (Evidence("ovsa"),))).candidates[0].word)
    (why,) = [action for action in toy.form_actions if "Why" in action.text]
    why.triggered(FormRef("oves+N+Msc+Sg+Gen", "ovsa", word))
    settle()
    dialog = toy.window.findChild(ExplanationDialog)
    assert "ovsa is made" in dialog.view.toPlainText()
    QTest.keyClicks(dialog.form, "<b>")
    settle()
    assert "<b> is not made" in dialog.view.toPlainText()
    why.triggered(FormRef("oves+N+Msc+Sg+Gen", "ovsa", word))
    settle()
    dialog.view.anchorClicked.emit(QUrl("#0"))
    settle()
    assert toy.show_tab("Grammar").bench.text.text.textCursor().block().text().startswith('"The fleeting e')


def test_conflicts_are_listed_and_the_mode_is_previewed(shell, call, settle, tried, forms, tmp_path):
    (tmp_path / "k.lexc").write_text(gradation.LEXC)
    (tmp_path / "k.twolc").write_text(gradation.RULES)
    shell.create(tmp_path / "k.lexdb")
    settle()
    call(lambda lexicon: import_project(lexicon, [tmp_path / "k.lexc", tmp_path / "k.twolc"]))
    view = shell.show_tab("Grammar")
    view.open("mode")
    settle()
    assert rows(view.bench.conflicts.report)[1] == ["k to v", "k drops", "h u _ u h", "special case", "1"]
    view.bench.conflicts.modes["weighted"].click()
    assert "lighter rule" in view.bench.conflicts.detail.text()
    tried()
    assert sorted(rows(view.bench.effect.words)) == [["arki", "+ arjen"], ["luku", "+ luvun"]]
    view.bench.apply_button.click()
    settle()
    assert forms("luku+N+Sg+Gen") == ["luvun", "luun", "lukun"]


def fill(dialog, *table):
    for r, forms in enumerate(table):
        for c, form in enumerate(forms.split()):
            dialog.table.item(r, c).setText(form)


def test_a_language_from_nothing_as_in_the_guide(shell, trigger, choose, call, settle, tmp_path):
    trigger("New language…")
    dialog = shell.window.findChild(NewClassDialog)
    dialog.language.setText("Turkish")
    dialog.word_type.setCurrentText("noun")
    dialog.rows.setText("nominative, locative, ablative")
    dialog.columns.setText("singular, plural")
    dialog.make_button.click()
    assert "The table is empty" in dialog.notice.text()
    fill(dialog, "ev evler", "evde evlerde", "evden evlerden")
    choose(tmp_path / "tr.lexdb")
    dialog.make_button.click()
    settle()
    guessed = call(lambda lexicon: lexicon.guess(Clues("göz")).candidates[0].forms)
    assert [f.text for f in guessed if set(f.features.split(";")) == {"N", "PL", "ABL"}] == ["gözlerden"]
    assert call(lambda lexicon: lexicon.next_undo().label) == "Start Turkish"


def test_a_class_for_a_known_word_type_starts_with_its_cells(toy, settle, forms):
    dialog = NewClassDialog(toy)
    dialog.word_type.setCurrentIndex(1)
    dialog.word_type.activated.emit(1)
    assert dialog.table.verticalHeaderItem(1).text() == "genitive"
    fill(dialog, "kost kosti", "kosti kosti", "kosti kostem")
    dialog.make_button.click()
    settle()
    assert forms("kost+N+Fem+Pl+Dat") == ["kostem"]


def test_find_stays_in_the_view(view, show, press):
    view.bench.text.setFocus()
    press("<Ctrl+F>", "fleeting")
    assert view.bench.text.text.textCursor().selectedText() == "fleeting"
    show("class", "N_FEM")
    view.setFocus()
    press("<Ctrl+F>")
    assert view.parts.filter.hasFocus()


def test_a_gained_form_is_named_alone_and_marked_as_a_change(view, retype):
    view.bench.try_box.field.setText("pes")
    retype("<=>", "=>")
    assert rows(view.bench.effect.words) == [["pes", "+ pesa  (5 cells)"]]
    spots = [spot for _, spot in view.bench.try_box.paradigm.grid.spots()]
    assert [spot.text for spot in spots if not spot.changed] == ["pes"]
    assert not any(spot.differs for spot in spots)


def test_discarding_leaves_the_focus_in_the_editor(view, retype, settle):
    retype("<=>", "=>")
    view.bench.discard_button.setFocus()
    view.bench.discard_button.click()
    settle()
    assert view.bench.text.text.hasFocus()


def test_the_keys_of_the_bench_work_from_the_list_of_parts(view, retype, press, forms):
    retype("[ a | ", "[ ")
    view.parts.setFocus()
    press("<Ctrl+J>")
    assert view.bench.try_box.field.hasFocus()
    view.parts.setFocus()
    press("<Ctrl+Return>")
    assert forms("pes+N+Msc+Sg+Gen") == ["pesa"]
