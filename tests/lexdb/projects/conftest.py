import pytest

from lexdb.lexicon import Lexicon
from lexdb.projects import import_project
from tests.projects import copy_project


@pytest.fixture
def lexicon(tmp_path):
    with Lexicon.create(tmp_path / "toy.lexdb") as made:
        yield made


@pytest.fixture
def giella(lexicon, tmp_path):
    """The paths of the project that `lexicon` has imported."""
    paths = copy_project("giella", tmp_path)
    import_project(lexicon, paths, hide=[">", "#"])
    return paths


@pytest.fixture
def apertium(lexicon, tmp_path):
    paths = copy_project("apertium", tmp_path)
    import_project(lexicon, paths)
    return paths
