import random
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from benchmarks import crashes
from lexdb import Lexicon
from lexdb.errors import Busy
from lexdb.storage import database
from lexdb.storage.database import Database
from morph.progress import Cancelled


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


def test_commands_at_once_lose_nothing(toy, learn):
    lemmas = ["most", "list", "sod", "most"]
    runs = [
        subprocess.Popen([sys.executable, "-m", "lexdb", "add", toy.path, lemma], stdout=subprocess.DEVNULL)
        for lemma in lemmas
    ]
    learn(toy, "zvon")
    assert [run.wait() for run in runs] == [0] * 4
    assert toy.count() == 12 and all(toy.analyze(f"{lemma}u") for lemma in lemmas)


def test_a_write_that_must_wait_says_so_and_can_be_cancelled(toy, learn, monkeypatch):
    def cancel(step, done, total):
        raise Cancelled

    def let_go(message):
        said.append(message)
        other.driver.rollback()

    monkeypatch.setattr(database, "_SECONDS_UNTIL_TOLD", 0)
    said = []
    toy.when_waiting(let_go)
    with closing(Database(toy.path)) as other:
        other.driver.execute("BEGIN IMMEDIATE")
        with pytest.raises(Cancelled), toy.change("Wait", cancel):
            pass
        assert learn(toy, "most").id
    assert said == ["Waiting for another program to finish writing…"]


def test_a_snapshot_does_not_see_later_commits(toy, learn):
    with Lexicon.open(toy.path) as other, toy.snapshot():
        learn(other, "most")
        assert toy.count() == 8
    assert toy.count() == 9


@pytest.mark.parametrize("work", crashes.WORKS)
def test_a_killed_process_loses_nothing_and_leaves_nothing_half_made(toy_path, work):
    assert crashes.trial(toy_path, work, random.Random(work)).faults == []
