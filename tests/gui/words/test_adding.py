import pytest
from PySide6.QtWidgets import QWidget

from morph.grammar.entries import Evidence
from morph.guess.clues import Clues, Question


def count(call):
    return call(lambda lexicon: lexicon.count())


def test_two_forms_and_enter_add_a_word_that_is_analysed_at_once(view, press, forms, shown):
    press("krompir", "<Tab>", "krompirja")
    assert [(spot.text, spot.confirmed) for spot in shown("GEN;SG")] == [("krompirja", True)]
    press("<Return>")
    assert forms("krompir", "DAT;SG") == ["krompirju"]
    assert view.form.fields.base.hasFocus()
    assert view.form.fields.base.text() == view.form.fields.compared.text() == ""
    assert view.form.notice.text().startswith("Added krompir")
    assert view.word_list.selected() == [view.stored.id]
    press("<Ctrl+L>", "krompirju")
    assert view.analyse.results.item(0).text() == "krompir+N+Msc+Sg+Dat"


def test_a_typist_who_outruns_the_guesser_loses_nothing(view, press, settle, forms):
    press("sever", "<Tab>", "severja", "<Return>", "miza", "<Tab>", "miz", "<Return>", wait=False)
    settle()
    assert forms("sever", "DAT;SG") == ["severju"]
    assert forms("miza", "DAT;PL") == ["mizam"]


def test_a_word_that_failed_unseen_comes_back(view, press, settle, call):
    press("stol", "<Tab>", "xyz", "<Return>", wait=False)
    settle()
    assert (view.form.fields.base.text(), view.form.fields.compared.text()) == ("stol", "xyz")
    assert "was not stored" in view.form.notice.text()
    assert count(call) == 8


def test_a_failed_word_does_not_overwrite_the_next(toy, view, press, settle):
    press("stol", "<Tab>", "xyz", "<Return>", "miza", wait=False)
    settle()
    assert view.form.fields.base.text() == "miza"
    toy.window.banner.offer_button.click()
    assert view.form.fields.base.text() == "stol"


def test_the_second_form_follows_the_word_type(view, press):
    press("miza")
    assert view.form.fields.compared.placeholderText() == "genitive plural"
    press("<Esc>", "stol")
    assert view.form.fields.compared.placeholderText() == "genitive singular"


def test_a_second_form_from_another_cell_is_taken_and_said_to_be(view, press):
    press("sever", "<Tab>", "severju")
    assert "taken as the dative singular" in view.form.notice.text()
    assert view.form.offer.candidate.word.alternations[0] == "j"


def test_a_word_is_guessed_without_its_base_form(view, press, forms):
    press("<Tab>", "koncu", "<Return>")
    assert "koncu" in forms(view.stored.word.lemma, "DAT;SG")


def test_one_key_answers_the_question(view, press, forms, shown):
    press("most", "<Tab>", "mosta")
    question = view.form.question.question
    assert all(spot.differs for spot in shown(question.features))
    assert not any(spot.differs for spot in shown("DAT;SG"))
    wanted = next(number for number, form in enumerate(question.options, 1) if "ov" in form)
    press("<Tab>", str(wanted))
    assert view.form.question.question is None
    press("<Return>")
    assert forms("most", "NOM;PL") == ["mostovi"]


def test_dont_know_asks_for_another_cell(view, press):
    press("most", "<Tab>", "mosta", "<Tab>")
    first = view.form.question.question.features
    press("?")
    assert view.form.question.question.features != first


def test_a_rejected_form_is_kept_as_evidence_and_can_be_taken_back(view, press):
    press("most", "<Tab>", "mosta", "<Tab>")
    form = view.form.question.question.options[0]
    press("~1")
    assert [(item.form, item.confirmed) for item in view.form.given.clues.evidence] == [(form, False)]
    assert form not in {f.text for offer in view.form.outcome.offers for f in offer.candidate.forms}
    view.form.fields.evidence.setFocus()
    view.form.fields.evidence.setCurrentRow(0)
    press("<Del>")
    assert view.form.question.question.options[0] == form


def test_inflects_like(view, press, forms):
    press("most")
    view.form.fields.like.setFocus()
    press("nobody")
    assert 'no word "nobody"' in view.form.notice.text()
    press("<Ctrl+A>", "grad", "<Return>")
    assert forms("most", "NOM;PL") == ["mostovi"]


@pytest.mark.parametrize("wait", [True, False])
def test_ctrl_and_a_digit_pick_a_candidate(view, press, settle, wait):
    press("most")
    second = view.form.outcome.offers[1].candidate.word
    press("<Esc>")
    press("most", "<Ctrl+2>", "<Return>", wait=wait)
    settle()
    assert view.stored.word == second


def test_forms_that_no_class_makes_are_stored_only_as_overrides(view, press, call, forms, shown):
    press("človek", "<Tab>", "človeka", "<F6>")
    view.pane.grid.go_to("NOM;PL")
    press("ljudje", "<Return>")
    assert '"ljudje"' in view.form.notice.text()
    assert [(spot.unmet, spot.remark) for spot in shown("NOM;PL")] == [(True, "given: ljudje")]
    press("<Return>")
    assert count(call) == 8
    press("<Ctrl+Return>")
    assert forms("človek", "NOM;PL") == ["ljudje"]


def test_a_contradiction_names_the_pair(toy, view, settle):
    toy.add_word(Clues("sever", (Evidence("severja", "GEN;SG"), Evidence("severu", "DAT;SG"))))
    settle()
    assert all(part in view.form.notice.text() for part in ("contradict", "severja", "severu"))
    assert all("does not fit" in view.form.candidates.item(row).text() for row in range(2))


def test_a_duplicate_changes_nothing_and_a_homonym_is_a_second_word(view, press, call):
    press("papir", "<Tab>", "papirja")
    assert "already" in view.form.notice.text()
    press("<Return>")
    assert "Nothing was changed" in view.form.notice.text()
    assert count(call) == 8
    press("papir", "<Tab>", "papira", "<Return>")
    assert len(call(lambda lexicon: lexicon.named("papir"))) == 2


@pytest.mark.parametrize(
    ("text", "message"), [("", "Type a base form"), ("  ", "Type a base"), ("k" * 201, "200")]
)
def test_bad_input_gets_a_message_and_changes_nothing(view, press, call, text, message):
    press(text, "<Return>")
    assert message in view.form.notice.text()
    assert count(call) == 8


@pytest.mark.parametrize(
    ("typed", "lemma"),
    [(" c\u030cebelar ", "čebelar"), ("<b>x&y", "<b>x&y"), ("0%!:; #k", "0%!:; #k"), ("Watt", "Watt")],
)
def test_odd_words_are_stored_and_shown_intact(view, press, typed, lemma):
    press(typed, "<Return>")
    assert view.stored.word.lemma == view.pane.title.text() == lemma


def test_a_foreign_letter_is_still_pointed_out_after_adding(view, press):
    press("watt", "<Return>")
    assert view.form.notice.tone == "warning"
    assert "no w" in view.form.notice.text()


def test_usage_and_gloss_can_be_given_before_adding(view, press, forms):
    press("miza", "<F6>")
    view.pane.grid.go_to("DAT;SG")
    press("<Alt+R>")
    view.remarks.gloss.setFocus()
    press("table")
    view.form.setFocus()
    press("<Return>")
    assert forms("miza", "DAT;SG") == ["mizi rare"]
    assert view.stored.gloss == "table"
    press("hiša", "<Return>")
    assert view.stored.gloss == ""


def test_undo_and_redo_work_from_the_empty_form(toy, view, press, call):
    press("miza", "<Return>", "<Ctrl+Z>")
    assert count(call) == 8
    assert toy.window.banner.text() == "Undone: Add miza"
    assert "Added" not in view.form.notice.text()
    press("<Ctrl+Shift+Z>")
    assert count(call) == 9


@pytest.mark.parametrize(("keys", "tab"), [(["<Return>"], "Extra"), (["<Esc>", "hiša", "<Return>"], "Words")])
def test_a_word_sent_from_another_tab_leads_back_there(toy, press, keys, tab):
    toy.add_tab("Extra", lambda _: QWidget(), order=99)
    toy.add_word(Clues("miza"), back_to="Extra")
    press(*keys)
    assert toy.window.tabs.names[toy.window.tabs.currentIndex()] == tab


@pytest.mark.parametrize(("key", "confirmed"), [("1", True), ("2", False)])
def test_a_question_with_one_form_takes_yes_or_no(view, press, key, confirmed):
    press("most")
    card = view.form.question
    card.ask(Question("NOM;PL", "nominative plural", ("mostovi",)))
    assert card.text.text() == "To be sure, is “mostovi” the nominative plural?"
    card.setFocus()
    press(key)
    assert view.form.given.clues.evidence == (Evidence("mostovi", "NOM;PL", confirmed),)


def test_a_misfit_shows_the_cell_that_a_loose_form_would_override(view, press, settle, forms):
    view.start_word(Clues("človek", (Evidence("ljudje"),)))
    settle()
    (spot,) = (spot for _, spot in view.pane.grid.spots() if spot.unmet)
    assert spot.remark == "given: ljudje"
    press("<Ctrl+Return>")
    assert forms("človek", spot.features) == ["ljudje"]


def test_a_form_of_the_question_is_rejected_from_its_menu(view, press):
    press("most", "<Tab>", "mosta")
    question = view.form.question.question
    view.form.question.options[1].actions()[0].trigger()
    assert view.form.given.clues.evidence == (Evidence(question.options[1], question.features, False),)


def test_zero_rejects_every_form_of_the_question(view, press):
    press("most", "<Tab>", "mosta", "<Tab>")
    asked = view.form.question.question
    press("0")
    assert view.form.given.clues.evidence == tuple(Evidence(f, asked.features, False) for f in asked.options)
