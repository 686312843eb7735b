"""A small lexicon, and the command run in this process."""

import io
import shutil
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

from lexdb import Clues, Evidence, Lexicon
from lexdb.cli import main

TOY_LANGUAGE = Path(__file__).parent.parent / "gui" / "toy_language"


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture(scope="session")
def toy_original(tmp_path_factory):
    path = tmp_path_factory.mktemp("original") / "toy.lexdb"
    Lexicon.create(path, TOY_LANGUAGE).close()
    return path


@pytest.fixture
def toy_path(toy_original, tmp_path):
    """korak, pes, papir, grad, čoln, zid, lipa and cesta."""
    return Path(shutil.copy(toy_original, tmp_path))


@pytest.fixture
def toy(toy_path):
    with Lexicon.open(toy_path) as lexicon:
        yield lexicon


@pytest.fixture(scope="session")
def learn():
    def learn(lexicon, lemma, *forms):
        """Adds the best guess, and returns the stored word."""
        evidence = tuple(map(Evidence, forms))
        return lexicon.add(lexicon.guess(Clues(lemma, evidence)).candidates[0].word, evidence).stored

    return learn


@pytest.fixture
def command(capsys, monkeypatch):
    def command(*arguments, text=""):
        data = text if isinstance(text, bytes) else text.encode()
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(data))))
        outcome = Outcome(main(list(map(str, arguments))), *capsys.readouterr())
        assert "Traceback" not in outcome.err, outcome.err
        return outcome

    return command
