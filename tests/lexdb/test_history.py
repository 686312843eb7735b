from dataclasses import replace

import pytest

from lexdb import InputError, Lexicon


def test_undo_and_redo_survive_a_restart(toy_path, learn):
    with Lexicon.open(toy_path) as lexicon:
        added = learn(lexicon, "most", "mostovi")
    with Lexicon.open(toy_path) as lexicon:
        assert lexicon.undo().label == "Add most"
        assert lexicon.undo() is None and lexicon.count() == 8
    with Lexicon.open(toy_path) as lexicon:
        assert lexicon.redo().label == "Add most"
        assert lexicon.redo() is None and lexicon.named("most") == [added]


def test_a_new_change_ends_redo_and_reuses_no_id(toy, learn):
    most = learn(toy, "most")
    toy.undo()
    assert learn(toy, "list").id > most.id
    assert toy.next_redo() is None
    assert [step.state for step in toy.history()] == ["done", "abandoned", "fixed"]


def test_each_word_has_its_history_with_who_and_when(toy, learn, monkeypatch):
    monkeypatch.setenv("STEMWRIGHT_USER", "Ana")
    most = learn(toy, "most")
    learn(toy, "list")
    toy.delete([most.id])
    steps = toy.history(most.id)
    assert [(step.label, step.who) for step in steps] == [("Delete most", "Ana"), ("Add most", "Ana")]
    assert steps[1].when == most.created


def test_revert_takes_back_one_change_and_keeps_the_later_ones(toy, learn):
    pes = toy.named("pes")[0]
    toy.edit(pes.id, gloss="cat")
    wrong = toy.next_undo()
    toy.edit(pes.id, note="fleeting e")
    learn(toy, "most")
    toy.revert(wrong.id)
    assert (toy.word(pes.id).gloss, toy.word(pes.id).note) == ("", "fleeting e") and toy.named("most")
    assert toy.undo().label == "Revert: Edit pes" and toy.word(pes.id).gloss == "cat"


def test_revert_brings_back_a_deleted_word_and_removes_an_added_one(toy, learn):
    pes = toy.named("pes")[0]
    toy.delete([pes.id])
    learn(toy, "most")
    added, deleted, _ = toy.history()
    toy.revert(deleted.id)
    toy.revert(added.id)
    assert toy.named("pes") == [pes] and not toy.named("most") and toy.analyze("psa")


def test_revert_refuses_what_a_later_change_built_on(toy, learn):
    most = learn(toy, "most")
    toy.edit(most.id, gloss="bridge")
    toy.edit(most.id, gloss="a bridge")
    last, edited, added, created = toy.history()
    for step in (added, edited):
        with pytest.raises(InputError, match=f"change {last.id},"):
            toy.revert(step.id)
    for number in (created.id, 99):
        with pytest.raises(InputError):
            toy.revert(number)
    assert len(toy.history()) == 4
    for step in (last, edited, added):
        toy.revert(step.id)
    assert not toy.named("most")


def test_revert_refuses_to_take_a_class_from_under_its_words(toy):
    with toy.change("New class") as change:
        change.put_text("endings.lexc", toy.source("endings.lexc").text + "LEXICON N_NEW\n+Sg+Nom:0 # ;\n")
    step, pes = toy.next_undo(), toy.named("pes")[0]
    toy.edit(pes.id, word=replace(pes.word, word_class="N_NEW"))
    with pytest.raises(InputError, match="N_NEW"):
        toy.revert(step.id)
    assert toy.analyze("pes")


def test_a_source_comes_back_byte_for_byte_and_memos_are_left_alone(toy):
    before = toy.sources()
    with toy.change("Edit") as change:
        change.put_text("rules.twolc", before[2].text + "! č\r\n")
        change.put_text("mine.cg3", "SECTION\n")
        toy.memos.set("unfinished", "text")
    after = toy.sources()
    toy.undo()
    assert toy.sources() == before and toy.memos.get("unfinished") == "text"
    toy.redo()
    assert toy.sources() == after and after[-1].role == "cg"
