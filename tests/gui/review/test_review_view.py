import pytest

from lexdb.records import DRAFTS
from lexdb.wordlists import import_lists
from morph.wordlists.reading import read_list


@pytest.fixture
def review(toy, call, settle):
    def review(text):
        call(lambda lexicon: import_lists(lexicon, [read_list(text, "list", lexicon.grammar)]))
        view = toy.show_tab("Review")
        settle()
        return view

    return review


@pytest.fixture
def forms(call):
    def forms(lemma):
        """Those of the approved word."""
        return call(lambda lx: {f.text for s in lx.named(lemma) if not s.draft for f in lx.table(s.word)})

    return forms


def lemmas(view):
    return [one.word.lemma for one in view.drafts.rows]


def test_the_doubtful_come_first_and_a_right_guess_costs_one_key(toy, review, press, forms):
    view = review("miza\nmost")
    assert lemmas(view) == ["most", "miza"] and toy.window.tabs.tabText(1) == "Review 2"
    press(str(view.card.question.question.options.index("mostovi") + 1), "<Return>")
    assert "mostovom" in forms("most") and view.card.title.text() == "miza"
    press("<Return>")
    assert "mize" in forms("miza") and view.empty.isVisible() and toy.window.tabs.tabText(1) == "Review"
    press("<Ctrl+Z>")
    assert view.card.title.text() == "miza" and view.drafts.hasFocus() and not forms("miza")


def test_keys_that_outrun_the_guesser_keep_their_order(review, press, settle, forms):
    view = review("most\nmiza")
    press("2", "<Return>", "<Return>", "<Return>", wait=False)
    settle()
    assert "mostovi" in forms("most") and forms("miza") and view.empty.isVisible()


def test_skipping_rejecting_and_taking_back(review, press, call):
    view = review("most\nmiza")
    press("<Space>")
    assert lemmas(view) == ["miza", "most"]
    press("<Del>")
    assert lemmas(view) == ["most"] and not call(lambda lexicon: lexicon.named("miza"))
    for back in ("<Backspace>", "<Ctrl+Z>"):
        press("2")
        assert view.card.given.clues.evidence
        press(back)
        assert not view.card.given.clues.evidence and lemmas(view) == ["most"]
    press("<Ctrl+Z>")
    assert view.card.title.text() == "miza"


def test_a_form_is_typed_as_the_answer_or_in_its_cell(review, press, forms):
    view = review("most\nsod")
    first, second = lemmas(view)
    press(f"{first}ovi", "<Return>", "<Return>")
    assert f"{first}ovom" in forms(first)
    press("<Right>")
    view.pane.grid.go_to("GEN;SG")
    press(f"{second}u", "<Return>", "<Return>")
    assert "Not approved" in view.card.notice.text() and not forms(second)
    press("<Ctrl+Return>")
    assert f"{second}u" in forms(second) and f"{second}a" not in forms(second)


def test_a_candidate_is_picked_and_teaches_those_that_wait(review, press):
    view = review("hrast\nbrast\nrast")
    before = view.drafts.rows[-1].probability
    press("<Ctrl+2>")
    assert view.card.offer.candidate.word.alternations == ("ov",)
    press("<Return>")
    assert view.drafts.rows[-1].probability != pytest.approx(before, abs=0.02)


def test_approve_all_counts_and_is_one_step(review, press, call):
    view = review("most\nmiza,mize\nroka,roke")
    assert view.all_button.text() == "Approve all above 99% (2)"
    press("<Ctrl+Shift+A>")
    assert lemmas(view) == ["most"] and not view.all_button.isEnabled()
    press("<Ctrl+Z>")
    assert call(lambda lexicon: lexicon.count(DRAFTS)) == 3 == len(lemmas(view))


def test_a_typing_error_of_the_list_is_dropped_and_stray_typing_approves_nothing(review, press, forms):
    view = review("lemma,gen sg\nmiza,mzie")
    assert view.card.unmet
    press("<Backspace>", "mize", "<Return>")
    assert not view.card.unmet and not forms("miza")
    press("<Return>")
    assert "mize" in forms("miza") and "mzie" not in forms("miza")


def test_rejecting_every_form_of_the_question_is_one_answer(review, press):
    card = review("most").card
    forms = card.question.question.options
    press("0")
    assert [(item.form, item.confirmed) for item in card.given.clues.evidence] == [(f, False) for f in forms]
    press("<Backspace>")
    assert not card.has_answers
