"""What is inferred of, and written back to, grammars in the styles that real projects use."""

import difflib

import pytest

from lexdb.cli import main
from lexdb.projects import import_project
from lexdb.projects.correcting import describe
from lexdb.projects.exporting import project_files, write_back
from tests.projects import copy_style

HIDDEN = {"prefixes": ["<", ">"], "genders": [">", "#"]}


@pytest.fixture
def load(lexicon, tmp_path):
    def load(name):
        paths = copy_style(name, tmp_path)
        assert not import_project(lexicon, paths, hide=HIDDEN.get(name, [])).diagnostics
        return paths

    return load


def run(lexicon, command, *arguments):
    assert main([command, str(lexicon.path), *arguments]) == 0


def changes(lexicon, path):
    lines = difflib.ndiff(
        path.read_text("utf-8").splitlines(), project_files(lexicon)[path.name].decode().splitlines()
    )
    return [line for line in lines if line[0] in "+-"]


@pytest.mark.parametrize("name", ["prefixes", "genders", "turkic", "classes", "endings"])
def test_nothing_changes_on_the_way_back(lexicon, load, name):
    paths = load(name)
    assert project_files(lexicon) == {path.name: path.read_bytes() for path in paths}
    again = import_project(lexicon, paths)
    assert (again.added, again.updated, again.removed) == (0, 0, 0)


def test_a_class_may_finish_the_lemma(lexicon, load):
    path, *_ = load("endings")
    assert not lexicon.named("kas") and lexicon.named("kasa") and lexicon.named("temer")
    assert [kind.base for kind in describe(lexicon).types] == ["+N+Sg+Nom", "+V+Inf", "+A+Sg"]
    run(lexicon, "add", "mesa", "mesas")
    assert [answer.text for answer in lexicon.analyze("mesarum")] == ["mesa+N+Pl+Gen"]
    assert changes(lexicon, path) == ["+ mes  N_A ;"]


def test_letters_in_some_endings_leave_the_lemma_alone(lexicon, load):
    load("turkic")
    assert lexicon.named("tatar") and lexicon.named("1")


def test_preverbs_are_outside_the_table_and_single_forms_are_closed(lexicon, load):
    load("prefixes")
    outside = lexicon.grammar.language.outside_tags
    assert outside == {"+Der/Dim", "PV/ka+", "PV/sa+", "PV/wo+", "Rdpl+"}
    types = {kind.name: kind for kind in describe(lexicon).types}
    assert {name for name, kind in types.items() if not kind.closed} == {"+N+A", "+N+A+D", "+N+I", "+V+AI"}
    assert types["+N+A"].label == "noun A"


def test_a_verb_shows_its_persons_before_its_gerunds(lexicon, load):
    load("turkic")
    grids = lexicon.grammar.language.layouts["<v><iv>"]
    assert ("<p1>", "<sg>") in grids[0].rows and ("<nom>",) in grids[-1].rows
    assert "<ger>" not in next(k.comparative for k in describe(lexicon).types if k.name == "<v><iv>")


def test_a_case_without_a_tag_has_a_row(lexicon, load):
    load("classes")
    (grid,) = lexicon.grammar.language.layouts["<n>"]
    assert (grid.rows, grid.columns) == (((), ("<loc>",)), (("<sg>",), ("<pl>",)))


@pytest.mark.parametrize(
    ("name", "arguments", "line"),
    [
        ("prefixes", ["lamo", "lamowa", "--gloss", 'a "net"'], """lamo:lam NI_O "a 'net'" ;"""),
        ("prefixes", ["takow", "mutakon", "--gloss", "weight: 3"], 'takow:tako VAI "weight 3" ;'),
        ("genders", ["salta", "søltu", "--gloss", "salt"], "salta:salt kv2 ; ! salt"),
        ("turkic", ["karun", "karnım", "--gloss", "belly"], 'karun:kar%{y%}n N1 ; ! "belly"'),
        ("turkic", ["el yol", "el yolda"], 'el% yol:el% yol N1 ; ! ""'),
    ],
)
def test_a_new_word_is_one_line_in_the_local_style(lexicon, load, name, arguments, line):
    path, *_ = load(name)
    run(lexicon, "add", *arguments)
    assert changes(lexicon, path) == [f"+ {line}"]


@pytest.mark.parametrize(
    ("name", "lemma", "gloss", "line"),
    [("prefixes", "apik", "bee", 'apik NA "{}" ;'), ("turkic", "bala", "child", 'bala:bala N1 ; ! "{}"')],
)
def test_a_gloss_is_read_and_edited_in_its_place(lexicon, load, name, lemma, gloss, line):
    paths = load(name)

    def elsewhere(old, new):
        paths[0].write_text(paths[0].read_text("utf-8").replace(f'"{old}"', f'"{new}"'), "utf-8")
        warnings = import_project(lexicon, paths).diagnostics
        return lexicon.named(lemma)[0].gloss, len(warnings)

    assert lexicon.named(lemma)[0].gloss == gloss
    run(lexicon, "edit", lemma, "--gloss", "ours")
    assert changes(lexicon, paths[0]) == [f"- {line.format(gloss)}", f"+ {line.format('ours')}"]
    assert elsewhere(gloss, "theirs") == ("ours", 1)
    write_back(lexicon)
    assert elsewhere("ours", "later") == ("later", 0)
    assert elsewhere("later", "last") == ("last", 0)


@pytest.mark.parametrize("line", ['{} N "{}" ;', '{} N ; ! "{}"'])
def test_a_gloss_follows_the_few_neighbours_that_have_one(lexicon, tmp_path, line):
    path = tmp_path / "a.lexc"
    path.write_text(f"LEXICON Root\na N ;\n{line.format('b', 'bee')}\nc N ;\nLEXICON N\n# ;\n")
    import_project(lexicon, [path])
    run(lexicon, "add", "d", "--gloss", "deer")
    assert changes(lexicon, path) == [f"+ {line.format('d', 'deer')}"]
