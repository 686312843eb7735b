import pytest

from lexdb import Lexicon
from lexdb.projects import import_project
from lexdb.records import StoredWord
from morph.grammar.entries import Word


@pytest.fixture
def project(tmp_path):
    """Imports lexc and rules, and gives the lexicon's path."""

    def project(lexc, rules=None):
        files = [tmp_path / "p.lexc"] + [tmp_path / "p.twolc"] * bool(rules)
        for file, text in zip(files, (lexc, rules), strict=False):
            file.write_text(text, "utf-8")
        with Lexicon.create(tmp_path / "p.lexdb") as lexicon:
            import_project(lexicon, files)
        return tmp_path / "p.lexdb"

    return project


@pytest.fixture
def put(toy):
    """Stores a masculine noun of the toy language as it is given, duplicate or not."""

    def put(lemma, alternations=(), overrides=(), **fields):
        word = Word(lemma, (*lemma, "+N", "+Msc"), tuple(lemma), "N_MSC", "Nouns", alternations, overrides)
        with toy.change(f"Add {lemma}") as change:
            return change.add(StoredWord(word, **fields))

    return put
