"""The command among pipes, locales and other shells."""

import os
import subprocess
import sys

import pytest

from lexdb import Lexicon

posix = pytest.mark.skipif(os.name != "posix", reason="needs a POSIX shell and locale")


def run(*arguments, **options):
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "stdin": subprocess.DEVNULL}
    return subprocess.run([sys.executable, "-m", "lexdb", *arguments], **streams | options)


@pytest.fixture
def closed_pipe():
    reading, writing = os.pipe()
    os.close(reading)
    yield writing
    os.close(writing)


def test_a_closed_pipe_ends_a_listing_quietly(toy_path, closed_pipe):
    done = run("list", toy_path, stdout=closed_pipe)
    assert (done.returncode, done.stderr) == (141, b"")


def test_a_change_that_was_made_never_has_the_status_of_an_error(toy_path, closed_pipe):
    assert run("add", toy_path, "most", "mosta", stdout=closed_pipe).returncode == 1
    with Lexicon.open(toy_path) as lexicon:
        assert lexicon.named("most")


def test_an_error_that_nobody_hears_is_still_an_error(tmp_path, closed_pipe):
    assert run("list", tmp_path / "none.lexdb", stderr=closed_pipe).returncode == 2


@posix
def test_closed_streams_are_like_empty_ones(toy_path):
    line = '"$0" -m lexdb analyze "$1" <&- >&- && "$0" -m lexdb show "$1" none 2>&-'
    done = subprocess.run(["sh", "-c", line, sys.executable, toy_path], capture_output=True)
    assert (done.returncode, done.stdout, done.stderr) == (1, b"", b"")


@posix
def test_an_ascii_locale_takes_and_gives_utf8(toy_path):
    locale = os.environ | {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    assert "čolnom".encode() in run("show", toy_path, "čoln".encode(), env=locale).stdout
    refused = run("show", toy_path, "čoln".encode("cp1250"), env=locale)
    assert refused.returncode == 2 and b"is not UTF-8" in refused.stderr


def test_wildcards_are_expanded_for_a_shell_that_does_not(command, toy_path, tmp_path):
    for word in ("most", "vrt"):
        (tmp_path / f"{word}.txt").write_text(word, "utf-8")
    assert "To review: 2." in command("import", toy_path, tmp_path / "*.txt").err
    assert "*.csv: error" in command("import", toy_path, tmp_path / "*.csv").err


def test_an_empty_path_is_not_the_current_folder(command, toy_path, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    status, _, err = command("export", toy_path, "")
    assert status == 2 and "the path is empty" in err and not list(tmp_path.glob("*.lexc"))
    assert 'no language or folder ""' in command("new", "a.lexdb", "--language", "").err


def test_an_export_goes_to_standard_output_or_by_its_name(command, toy_path, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    status, out, _ = command("export", toy_path, "-", "--format", "unimorph")
    command("export", toy_path, "out.tsv")
    assert status == 0 and "pes\tpsa\t" in out and out == (tmp_path / "out.tsv").read_text("utf-8")
    assert command("export", toy_path, "-").status == 2
    assert not (tmp_path / "-").exists()


def test_a_file_in_the_way_of_a_folder_is_called_that(command, toy_path):
    assert "a file stands where its folder should be" in command("export", toy_path, toy_path / "a.att").err
