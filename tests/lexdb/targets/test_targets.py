"""Targets follow the lexicon, are superseded, survive failures, and wait for their user's agreement."""

import shutil
import subprocess
import sys
import time
from dataclasses import replace

import pytest

from lexdb import InputError, Lexicon, export, targets
from lexdb.exports import FORMATS
from lexdb.exports.formats import Made
from lexdb.targets import building
from lexdb.targets.local import Local


@pytest.fixture(autouse=True)
def own_state(monkeypatch, tmp_path):
    monkeypatch.setenv("STEMWRIGHT_STATE", str(tmp_path / "state"))


@pytest.fixture
def started(monkeypatch):
    """Takes the place of the background process, and lists its starts."""
    paths = []
    monkeypatch.setattr(building, "_start", paths.append)
    return paths


def states(lexicon):
    return [status.state for status in targets.statuses(lexicon)]


def make_with(monkeypatch, make):
    monkeypatch.setitem(FORMATS, "unimorph", replace(FORMATS["unimorph"], make=make))


def test_a_command_starts_a_process_that_outlives_it(toy, tmp_path, monkeypatch):
    out = tmp_path / "made" / "toy.att"
    with monkeypatch.context() as patch:
        patch.setattr(targets.named, "wake", lambda _: None)
        patch.setattr(targets, "wake", lambda _: None)
        targets.add(toy, out, "att")
    targets.update(toy)
    before = out.read_bytes()
    subprocess.run(
        [sys.executable, "-m", "lexdb", "delete", toy.path, "pes"], check=True, capture_output=True
    )
    deadline = time.monotonic() + 120
    while states(toy) != ["up to date"] or Local(toy).busy():
        assert states(toy) != ["out of date"] and time.monotonic() < deadline
        time.sleep(0.1)
    assert before != out.read_bytes() == export(toy, tmp_path / "now.att", "att").files[0].read_bytes()


def test_many_changes_start_one_process(toy, tmp_path, started):
    targets.add(toy, tmp_path / "toy.tsv", "unimorph")
    for word_id in toy.find()[:3]:
        toy.delete([word_id])
    assert (len(started), states(toy)) == (1, ["waiting"])
    building.serve(started[0])
    assert states(toy) == ["up to date"]
    toy.undo()
    assert (len(started), states(toy)) == (2, ["waiting"])


def test_a_newer_change_supersedes_a_build_and_does_not_wait_for_it(toy, tmp_path, monkeypatch, started):
    begun, finished = [], []

    def make(job):
        begun.append(len(job.words))
        if len(begun) == 1:
            assert states(toy) == ["building"]
            toy.delete(toy.find()[:1])
        job.progress("Working", 0, 0)
        finished.append(len(job.words))
        return Made({"": str(len(job.words))})

    make_with(monkeypatch, make)
    monkeypatch.setattr(building, "_SECONDS_BETWEEN_LOOKS", 0)
    targets.add(toy, tmp_path / "count", "unimorph")
    building.serve(toy.path)
    assert (begun, finished, (tmp_path / "count").read_text()) == ([8, 7], [7], "7")


@pytest.mark.parametrize(
    "error", [InputError("Too large.", "Shrink it."), MemoryError(), KeyError("a fault")]
)
def test_a_failed_build_leaves_the_previous_file(toy, tmp_path, monkeypatch, started, error):
    out = tmp_path / "toy.tsv"
    targets.add(toy, out, "unimorph")
    targets.update(toy)
    before = out.read_bytes()

    def fail(job):
        raise error

    with monkeypatch.context() as patch:
        make_with(patch, fail)
        toy.delete(toy.find()[:1])
        building.serve(toy.path)
    (status,) = targets.statuses(toy)
    assert status.state == "failed" and status.detail and out.read_bytes() == before
    assert [status.state for status in targets.update(toy)] == ["up to date"] and out.read_bytes() != before


def test_a_deleted_file_is_out_of_date(toy, tmp_path, started):
    targets.add(toy, tmp_path / "toy.tsv", "unimorph")
    building.serve(toy.path)
    (tmp_path / "toy.tsv").unlink()
    assert states(toy) == ["out of date"]


@pytest.mark.parametrize("elsewhere", ["another machine", "another folder"])
def test_a_received_lexicon_writes_nothing_until_allowed(
    toy_path, tmp_path, command, monkeypatch, started, elsewhere
):
    command("targets", toy_path, "--add", tmp_path / "toy.tsv", "--format", "unimorph")
    started.clear()
    if elsewhere == "another machine":
        monkeypatch.setenv("STEMWRIGHT_STATE", str(tmp_path / "theirs"))
    else:
        (tmp_path / "mail").mkdir()
        toy_path = tmp_path / "mail" / shutil.copy(toy_path, tmp_path / "mail")
    out = toy_path.with_name("toy.tsv")
    command("delete", toy_path, "pes")
    refused = command("targets", toy_path, "--update")
    assert (refused.status, refused.out) == (1, f"{out}\tunimorph\tnot allowed\n")
    assert not started and not out.exists()
    assert command("targets", toy_path, "--allow", "--update").out == f"{out}\tunimorph\tup to date\n"
    assert "korak" in out.read_text("utf-8")


def test_agreement_covers_only_the_target_that_was_shown(toy, tmp_path, started):
    targets.add(toy, tmp_path / "toy.tsv", "unimorph")
    with toy.change("Changed by someone else") as change:
        change.set_setting("targets", [["mine.txt", "unimorph", False], ["toy.tsv", "att", False], 7, ["x"]])
    assert [status.state for status in targets.update(toy)] == ["not allowed"] * 2
    assert not (tmp_path / "mine.txt").exists()


def test_the_command_adds_removes_and_refuses(toy_path, tmp_path, command, started):
    out = tmp_path / "toy.hfstol"
    assert "no targets" in command("targets", toy_path).err
    assert command("targets", toy_path, "--add", out, "--update").out == f"{out}\thfstol\tup to date\n"
    for wrong in (["--add", toy_path, "--format", "att"], ["--remove", "other"], ["--drafts"]):
        assert command("targets", toy_path, *wrong).status == 2
    assert command("targets", toy_path, "--remove", out).out == "" and out.exists()
    command("undo", toy_path)
    with Lexicon.open(toy_path) as lexicon:
        assert [status.target.name for status in targets.statuses(lexicon)] == ["toy.hfstol"]
