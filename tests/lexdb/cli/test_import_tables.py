import pytest

TABLE = """\
most\tmost\tN;MASC;NOM;SG
most\tmostovi\tN;MASC;NOM;PL
človek\tčlovek\tN;MASC;NOM;SG
človek\tčloveka\tN;MASC;GEN;SG
človek\tljudje\tN;MASC;NOM;PL
pes\tpsa\tN;MASC;GEN;SG
"""


@pytest.fixture
def table(tmp_path):
    def table(text, encoding="utf-8"):
        (tmp_path / "table.tsv").write_bytes(text.encode(encoding))
        return tmp_path / "table.tsv"

    return table


@pytest.mark.parametrize("encoding, end", [("utf-8", "\n"), ("utf-16", "\r\n"), ("utf-8-sig", "\n\n")])
def test_every_imported_form_is_analysed_and_one_undo_takes_all_back(command, toy_path, table, encoding, end):
    outcome = command("import", toy_path, table(TABLE.replace("\n", end), encoding))
    assert outcome.status == 1 and "ljudje" in outcome.err
    forms = "\n".join(row.split("\t")[1] for row in TABLE.splitlines())
    assert "+?" not in command("analyze", toy_path, text=forms).out
    assert command("list", toy_path, "--count").out == "10\n"
    assert command("import", toy_path, table(TABLE)).status == 0
    command("undo", toy_path)
    assert command("list", toy_path, "--count").out == "8\n"


def test_a_bad_row_is_named_and_the_rest_is_imported(command, toy_path, table):
    outcome = command("import", toy_path, table("most\tmostovi\tN;MASC;NOM;PL\nsod\tsod\tN;WRONG\n"))
    assert outcome.status == 1 and "table.tsv:2" in outcome.err
    assert command("list", toy_path, "--count").out == "9\n"


def test_an_empty_file_is_an_error(command, toy_path, table):
    assert command("import", toy_path, table("\n")).status == 2
