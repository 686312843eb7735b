from dataclasses import replace

import pytest

from lexdb.records import DRAFTS
from lexdb.review import Queue, approve
from lexdb.wordlists import import_lists
from morph.wordlists.reading import read_list

WORDS = "lemma,gloss\nmiza,table\nhrast,oak\nrast,growth\nbrast\n"


@pytest.fixture
def queue(toy):
    import_lists(toy, [read_list(WORDS, "list", toy.grammar)])
    return Queue().load(toy)


def waiting(queue, lemma):
    return next(one for one in queue.listing() if one.word.lemma == lemma)


def test_approved_words_rerank_the_others_without_a_step_to_undo(toy, queue):
    assert queue.behind == 0 and queue.listing()[-1].word.lemma == "miza"
    assert waiting(queue, "rast").word.alternations == ()
    toy.subscribe(lambda notice: queue.follow(toy, notice))
    for lemma in ("hrast", "brast"):
        approve(toy, waiting(queue, lemma).id, replace(waiting(queue, lemma).word, alternations=("ov",)))
    queue.rerank(toy)
    assert waiting(queue, "rast").word.alternations == ("ov",)
    assert toy.next_undo().label == "Approve brast"
    assert queue.approve_all(toy, queue.above(0)) == 2
    assert toy.named("rast")[0].word.alternations == ("ov",) and queue.listing() == []
    toy.undo()
    assert len(queue.listing()) == 2


def test_a_draft_that_a_person_has_edited_is_not_guessed_again(toy, queue):
    edited = replace(waiting(queue, "rast").word, alternations=("ov",))
    toy.edit(waiting(queue, "rast").id, word=edited)
    queue.load(toy).rerank(toy)
    assert waiting(queue, "rast").word == edited and edited not in [one.word for one in queue.above(0)]


def test_a_draft_that_turns_out_to_be_there_is_merged(toy, queue, learn):
    twin = learn(toy, "rast", "rastovi")
    added = approve(toy, waiting(queue, "rast").id, twin.word)
    assert not added.new and [(s.id, s.gloss) for s in toy.named("rast")] == [(twin.id, "growth")]


def test_the_commands(toy, toy_path, queue, command):
    assert command("review", toy_path).out.splitlines()[-1].split("\t")[1::4] == ["miza", "table"]
    assert command("approve", toy_path, "hrast", "gen,sg=xx").status == 1
    assert "hrastovi" in command("approve", toy_path, "hrast", "nom,pl=hrastovi").out
    assert "Approved: 1. Still waiting: 2." in command("approve", toy_path, "--above", "95%").err
    assert {stored.word.lemma for stored in toy.each(DRAFTS)} == {"rast", "brast"}
    for arguments in (["hrast"], [], ["--above", "200"], ["rast", "--above", "5"], ["rast", "--pick", "9"]):
        assert command("approve", toy_path, *arguments).status == 2
