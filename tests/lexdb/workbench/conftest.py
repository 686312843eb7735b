import io
import shutil
from pathlib import Path

import pytest

from lexdb.cli import main
from lexdb.lexicon import Lexicon
from lexdb.projects import import_project
from tests.morph.twolc import gradation
from tests.projects import copy_project

TOY_LANGUAGE = Path(__file__).parents[2] / "gui" / "toy_language"


def _template(factory, fill, language=None):
    folder = factory.mktemp("template")
    with Lexicon.create(folder / "made.lexdb", language) as lexicon:
        fill(lexicon, folder)
    return folder / "made.lexdb"


def _import_gradation(lexicon, folder):
    (folder / "k.lexc").write_text(gradation.LEXC, "utf-8")
    (folder / "k.twolc").write_text(gradation.RULES, "utf-8")
    import_project(lexicon, [folder / "k.lexc", folder / "k.twolc"])


def _import_giella(lexicon, folder):
    import_project(lexicon, copy_project("giella", folder), hide=[">", "#"])


@pytest.fixture(scope="session")
def templates(tmp_path_factory):
    return {
        "pack": _template(tmp_path_factory, lambda *_: None, TOY_LANGUAGE),
        "project": _template(tmp_path_factory, _import_giella),
        "finnish": _template(tmp_path_factory, _import_gradation),
    }


def _copy_of(name):
    @pytest.fixture(name=name)
    def opened(templates, tmp_path):
        with Lexicon.open(shutil.copy(templates[name], tmp_path / f"{name}.lexdb")) as lexicon:
            yield lexicon

    return opened


_pack, _project, _finnish = map(_copy_of, ("pack", "project", "finnish"))


@pytest.fixture
def command(capsys, monkeypatch):
    """Runs `lexdb`, and gives its status, its output and its messages."""

    def run(*arguments, text=""):
        monkeypatch.setattr("sys.stdin", io.StringIO(text))
        status = main([str(getattr(argument, "path", argument)) for argument in arguments])
        return status, *capsys.readouterr()

    return run
