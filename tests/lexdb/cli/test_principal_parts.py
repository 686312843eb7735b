import json

import pytest

from lexdb.cli import main
from morph.principal_parts import sets, survey
from tests.morph.principal_parts.toy import PROJECT, write_toy


@pytest.fixture
def parts(tmp_path, capsys):
    path = tmp_path / "toy.lexdb"
    main(["new", str(path), "--language", str(write_toy(tmp_path / "toy"))])

    def parts(*options, path=path):
        capsys.readouterr()
        return main(["principal-parts", str(path), *options]), *capsys.readouterr()

    return parts


def test_json_has_the_cells_the_classes_and_the_sets(parts):
    status, out, _ = parts("--json")
    found = json.loads(out)
    assert (status, found["cells"], found["classes"]) == (0, ["NOM", "GEN", "PRT"], 3)
    assert found["sets"] == [["NOM", "GEN"]]


def test_text_names_the_words_that_need_each_cell(parts):
    assert (
        "NOM: ovi (N7): oven could also be of ove (N1)"
        in parts("--classes", "1,ovi", "--cells", "nom gen")[1]
    )


def test_classes_that_the_cells_cannot_part_are_listed(parts):
    found = json.loads(parts("--json", "--cells", "nom", "prt", "--classes", "1-4")[1])
    assert found["inseparable"] == [{"classes": ["N4", "N1"], "word": "laatikko", "rival": "laatikko"}]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--classes", "N5"], 'no class "N5"'),
        (["--cells", "dat"], "no feature"),
        (["--cells", "nom,gen"], "No table"),
    ],
)
def test_a_mistake_gets_a_message(parts, options, message):
    status, out, err = parts(*options)
    assert (status, out) == (2, "")
    assert message in err


def test_a_search_that_is_too_large_says_so(parts, monkeypatch):
    monkeypatch.setattr(survey, "smallest_sets", lambda differences, *_: sets.smallest_sets(differences, 0))
    status, out, err = parts("--json")
    assert (status, json.loads(out)["exact"]) == (1, False)
    assert "too large for an exact answer" in err


def test_an_imported_lexicon_has_principal_parts_too(parts, tmp_path):
    path, source = tmp_path / "imported.lexdb", tmp_path / "toy.lexc"
    source.write_text(PROJECT, "utf-8")
    main(["new", str(path)])
    assert parts(path=path)[0] == 2
    main(["import", str(path), str(source)])
    assert json.loads(parts("--json", path=path)[1])["sets"] == [["+Nom", "+Gen"]]
