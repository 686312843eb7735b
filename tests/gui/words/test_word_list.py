from dataclasses import replace

import pytest
from PySide6.QtCore import QDate

from gui.words import word_list
from gui.words.word_model import likeness
from lexdb.lexicon import Lexicon
from morph.grammar.entries import END, Entry

ALL = ["cesta", "čoln", "grad", "korak", "lipa", "papir", "pes", "zid"]


def test_words_are_in_the_languages_alphabet(view, listed):
    assert listed() == ALL
    model = view.word_list.model
    assert [model.index(5, column).data() for column in (0, 1)] == ["papir", "like korak, j inserted"]


@pytest.mark.parametrize(("text", "found"), [("psom", ["pes"]), ("P", ["papir", "pes"]), ("%", [])])
def test_search_by_any_form_or_the_start_of_a_lemma(view, press, listed, text, found):
    press("<Ctrl+F>", text)
    assert listed() == found
    assert (view.pane.table.word.lemma if view.pane.table else None) == next(iter(found), None)
    press("<Esc>")
    assert listed() == ALL


def test_enter_takes_a_fruitless_search_to_the_add_form(view, press):
    press("<Ctrl+F>", "miza", "<Return>")
    assert view.form.fields.base.text() == "miza"
    press("<Return>")
    assert view.word_list.current == view.stored.id


@pytest.mark.parametrize(
    ("control", "value", "found"),
    [
        ("word_class", "N_FEM", ["cesta", "lipa"]),
        ("alternation", "ov", ["grad", "zid"]),
        ("features", "fem", ["cesta", "lipa"]),
        ("ending", "d", ["grad", "zid"]),
        ("pattern", "^p.s", ["pes"]),
        ("status", "draft", []),
        ("date", "today", ALL),
    ],
)
def test_filters(view, press, settle, listed, control, value, found):
    press("<Ctrl+Shift+F>")
    widget = getattr(view.word_list.filters, control)
    if hasattr(widget, "findData"):
        widget.setCurrentIndex(max(widget.findData(value), widget.findText(value)))
    else:
        widget.setText(value)
    settle()
    assert listed() == found
    assert view.word_list.filter_button.text() == "Filter 1"


def test_filter_between_two_days(view, settle, listed):
    filters = view.word_list.filters
    filters.date.setCurrentText("between…")
    filters.until.setDate(QDate.currentDate().addDays(-2))
    settle()
    assert listed() == []


@pytest.mark.parametrize(
    ("control", "text", "message"), [("pattern", "(", "regular"), ("features", "femm", "FEM")]
)
def test_a_bad_filter_is_explained_beside_it(view, settle, control, text, message):
    getattr(view.word_list.filters, control).setText(text)
    settle()
    assert message in view.word_list.notice.text()


def test_several_words_are_deleted_as_one_step(toy, view, press, settle, listed):
    press("<Ctrl+F>", "<Down>", "<Down>", "<Shift+Down>", "<Del>")
    assert listed() == ["cesta", *ALL[3:]]
    assert view.pane.table.word.lemma == "korak"
    assert toy.window.banner.text() == "Deleted 2 words."
    toy.window.banner.offer_button.click()
    settle()
    assert listed() == ALL


def test_word_actions_get_the_selection_and_it_survives_a_change(toy, view, press, trigger, call):
    seen = []
    toy.add_word_action("Merge these", seen.append, least=2)
    press("<Ctrl+F>", "p", "<Return>", "<Ctrl+A>")
    ids = view.word_list.selected()
    call(lambda lexicon: lexicon.edit(ids[0], gloss="paper"))
    trigger("Merge these")
    assert seen == [ids]
    assert len(ids) == 2


def test_a_view_can_list_just_some_words(toy, view, call, settle, listed):
    toy.show_words(call(lambda lexicon: [lexicon.named(w)[0].id for w in ("zid", "lipa")]), "Findings")
    settle()
    assert listed() == ["lipa", "zid"]
    assert view.word_list.count.text() == "Findings · 2 words"


def test_a_long_list_is_read_in_parts_and_its_rows_only_when_shown(toy, view, call, settle, monkeypatch):
    monkeypatch.setattr(word_list, "_IDS_AT_ONCE", 100)

    def fill(lexicon):
        (model,) = lexicon.named("korak")
        with lexicon.change("Fill") as change:
            change.add_all(replace(model, word=replace(model.word, lemma=f"k{n:03}")) for n in range(800))
        return lexicon.find()

    assert call(fill) == list(view.word_list.model.ids)
    unseen = view.word_list.model.index(703, 0)
    assert unseen.data() is None
    settle()
    assert unseen.data() == "k700"


def test_another_programs_change_is_shown(toy, view, press, settle, listed):
    press("<Ctrl+F>", "<Down>")
    with Lexicon.open(toy.path) as other:
        other.delete([other.named("cesta")[0].id])
    toy.look_for_changes()
    settle()
    assert listed() == ALL[1:]
    assert view.pane.table.word.lemma == "čoln"
    assert toy.window.status.summary.text().startswith("7 words")


def test_the_analyse_box_generates_too_and_offers_to_add(view, press):
    press("<Ctrl+L>", "lipa+N+Fem+Pl+Gen")
    assert [view.analyse.results.item(row).text() for row in (0, 1)] == ["lip", "lipa  ·  rare"]
    press("<Return>")
    assert view.stored.word.lemma == "lipa"
    press("<Ctrl+L>", "miza")
    view.analyse.notice.offer_button.click()
    press("<Return>")
    assert view.analyse.results.count() == 2


def test_a_word_without_endings_is_listed_by_its_kind(toy, call):
    stored = call(lambda lexicon: lexicon.named("lipa")[0])
    assert likeness(toy.grammar, replace(stored, word=replace(stored.word, lemma="miza"))) == "like lipa"
    bare = replace(toy.grammar, sublexicons={"N_FEM": (Entry((), (), END),)})
    assert likeness(bare, stored) == "noun, feminine"
