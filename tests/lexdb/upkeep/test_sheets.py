import csv

import openpyxl
import pytest

from lexdb import Lexicon
from morph.diagnostics import InputError
from morph.export import sheets
from tests.lexdb.conftest import TOY_LANGUAGE


@pytest.fixture
def exported(toy, put, command, tmp_path):
    put("=1+1", gloss="<b>", note="@SUM(A1); \x01")
    put("<b>", gloss="=2+2")

    def exported(name, *options):
        path = tmp_path / f"out.{name.removeprefix('words-')}"
        assert command("export", toy.path, path, "--format", name, *options).status == 0
        return path

    return exported


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def test_csv_has_no_formula(exported):
    assert ["'=1+1", "'=1+1a", "N;MASC;SG;GEN", "", ""] in rows(exported("csv"))
    assert not [text for row in rows(exported("words-csv")) for text in row if text.startswith(("=", "@"))]


@pytest.mark.parametrize("name", ["xlsx", "words-xlsx"])
def test_a_workbook_has_only_text(exported, name):
    cells = [cell for row in openpyxl.load_workbook(exported(name)).active for cell in row if cell.value]
    assert {cell.data_type for cell in cells} == {"s"}
    assert {"=1+1", "<b>", "čoln"} <= {cell.value for cell in cells}


@pytest.mark.parametrize("name", ["html", "words-html"])
def test_a_page_has_no_markup_of_the_user(exported, name):
    text = exported(name).read_text("utf-8")
    assert "<b>" not in text and "&lt;b&gt;" in text and "<td>psa</td>" in text


def test_filtered_words_in_the_order_of_the_alphabet(exported):
    found = rows(exported("words-csv", "--regex", "^[cčg]"))
    assert [row[:2] for row in found[1:]] == [["cesta", "cest"], ["čoln", "čolna"], ["grad", "grada"]]


@pytest.mark.parametrize("name", ["csv", "xlsx", "words-csv", "words-xlsx"])
def test_an_export_imports_again(toy, exported, command, tmp_path, name):
    Lexicon.create(tmp_path / "again.lexdb", TOY_LANGUAGE, empty=True).close()
    command("import", tmp_path / "again.lexdb", exported(name))
    with Lexicon.open(tmp_path / "again.lexdb") as again:
        assert [s.word.lemma for s in again.each()] == [s.word.lemma for s in toy.each()]
        if name.startswith("words"):
            assert [s.gloss for s in again.each()] == [s.gloss for s in toy.each()]
        else:
            assert [again.table(s.word) for s in again.each()] == [toy.table(s.word) for s in toy.each()]


def test_too_many_rows_for_a_workbook(monkeypatch):
    monkeypatch.setattr(sheets, "MOST_ROWS", 3)
    with pytest.raises(InputError, match="3 rows"):
        sheets.write_xlsx("Words", ["lemma"], [["a"], ["b"], ["c"]])
