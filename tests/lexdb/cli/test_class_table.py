import pytest

ROWS = [("češ", "češ", "N;NOM;SG"), ("češ", "češu", "N;GEN;SG"), ("češ", "češem", "N;LOC;PL")]


def lines(shape):
    return "".join(shape.format(*row) + "\n" for row in ROWS)


@pytest.mark.parametrize(
    "text",
    [
        lines("{}\t{}\t{}"),
        lines('"{}"\t"{}"\t"{}"'),
        lines("{};{};{}"),
        "My new class\n\nLemma,Form,Features\n" + lines("{},{},{}"),
        "lemma;form;features\n" + lines("{};{};{}"),
        "features\tnote\tform\tlemma\n" + lines("{2}\tseen\t{1}\t{0}"),
    ],
)
def test_a_table_makes_the_same_class_however_it_was_saved(command, toy_path, tmp_path, text):
    (tmp_path / "t.csv").write_text(text, "utf-8")
    assert command("grammar", toy_path, "class", tmp_path / "t.csv", "NEW", "--apply").status == 0
    command("export", toy_path, tmp_path / "out.tsv", "--format", "unimorph", "--class", "NEW")
    rows = [row.split("\t") for row in (tmp_path / "out.tsv").read_text("utf-8").splitlines()]
    assert {(lemma, form) for lemma, form, _ in rows} == {row[:2] for row in ROWS}
    assert ["LOC" in features for _, form, features in rows if form == "češem"] == [True]


@pytest.mark.parametrize(
    ("row", "message"),
    [("meč\tmeča\tN;GEN;PL", "second lemma"), ("češ\tčeši", "no features"), ("češ\tčeši\tN\t7", "4 columns")],
)
def test_a_bad_row_is_named(command, toy_path, tmp_path, row, message):
    (tmp_path / "t.tsv").write_text(lines("{}\t{}\t{}") + row, "utf-8")
    status, _, err = command("grammar", toy_path, "class", tmp_path / "t.tsv", "--apply")
    assert status == 2 and "t.tsv:4: error" in err and message in err
