import random
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from benchmarks import crashes
from lexdb import Lexicon
from lexdb.errors import Busy
from lexdb.storage.database import Database


def test_another_programs_words_and_grammar_are_noticed(toy, learn):
    notices = []
    toy.subscribe(notices.append)
    assert not toy.analyze("mostu") and not toy.refresh()
    with Lexicon.open(toy.path) as other:
        learn(other, "most")
        assert toy.analyze("mostu")
        with other.change("Edit the dative") as change:
            change.put_text("endings.lexc", other.source("endings.lexc").text.replace("%}u ", "%}e "))
        assert toy.analyze("moste")
        toy.undo()
        assert other.analyze("mostu")
    assert [(n.grammar, n.everything) for n in notices] == [(False, True), (True, True), (True, False)]


def test_writers_at_once_lose_nothing_and_add_no_word_twice(toy, learn):
    def work(letter):
        with Lexicon.open(toy.path) as lexicon:
            for number in range(1, 6):
                learn(lexicon, f"{letter * number}ak")
                lexicon.add(shared)
                with lexicon.change("Count") as change:
                    change.set_setting("count", lexicon.setting("count", 0) + 1)

    shared = learn(toy, "most").word
    toy.undo()
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(work, "bdgl"))
    assert toy.count() == 8 + 20 + 1 and toy.setting("count") == 20


def test_a_long_write_holds_up_other_writers_but_no_reader(toy, learn):
    with toy.change("Long"), Lexicon.open(toy.path) as reader, closing(Database(toy.path)) as writer:
        learn(toy, "most")
        assert reader.analyze("psa") and not reader.analyze("mostu")
        with pytest.raises(Busy), writer.writing(patience=0.01):
            pass


def test_a_snapshot_does_not_see_later_commits(toy, learn):
    with Lexicon.open(toy.path) as other, toy.snapshot():
        learn(other, "most")
        assert toy.count() == 8
    assert toy.count() == 9


@pytest.mark.parametrize("work", crashes.WORKS)
def test_a_killed_process_loses_nothing_and_leaves_nothing_half_made(toy_path, work):
    assert crashes.trial(toy_path, work, random.Random(work)).faults == []
