import pytest
import yaml

from lexdb.workbench import edits
from lexdb.workbench.applying import apply
from lexdb.workbench.testing import evidence_text
from morph.diagnostics import InputError
from morph.grammar.entries import Evidence
from morph.yamltests import read_tests, run_tests, write_tests

HEAD = "Config:\n  hfst:\n    Gen: a.hfstol\nTests:\n  Nouns:\n"


def failures(lexicon, *lines, **options):
    tests = read_tests(HEAD + "".join(f"    {line}\n" for line in lines), "t.yaml")
    return [str(f).split(": ", 1)[1] for f in run_tests(lexicon.transducer, tests, **options).failures]


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("laki+N+Sg+Gen: [lain, laen]", []),
        ("laki+N+Sg+Gen: lain", ["laki+N+Sg+Gen: surplus form laen"]),
        (
            "ovi+N+Sg+Nom: [ovi, ove]",
            ["ovi+N+Sg+Nom: missing form ove", "ove: missing analysis ovi+N+Sg+Nom"],
        ),
        ("ovi+N+Sg+Nom: [ovi, ~ove]", []),
        ("ovi+N+Sg+Nom: ~ove", []),
        ("ovi+N+Sg+Nom: ~ovi", ["ovi+N+Sg+Nom: forbidden form ovi", "ovi: forbidden analysis ovi+N+Sg+Nom"]),
        ("~ovi+N+Sg+Gen: ovi", []),
        ("ovi+N+Sg+Nom: []", ["ovi+N+Sg+Nom: surplus form ovi"]),
        ("ovi+N+Sg+Inf:", []),
        ("laki+N+Sg+Gen: {<=: lain}", []),
    ],
)
def test_both_directions(project, line, expected):
    assert failures(project, line) == expected


def test_a_repeated_analysis_adds_to_its_list(project):
    assert failures(project, "laki+N+Sg+Gen: lain", "laki+N+Sg+Gen: laen") == []


def test_unlisted_analyses_count_only_on_request(pack):
    assert failures(pack, "lipa+N+Fem+Sg+Gen: lipe") == []
    found = failures(pack, "lipa+N+Fem+Sg+Gen: lipe", surplus_analyses=True)
    assert found == ["lipe: surplus analysis lipa+N+Fem+Pl+Nom"]


def test_weighted_rules_are_tested_on_their_best_forms(finnish):
    apply(finnish, edits.set_conflicts(finnish, "weighted"))
    assert failures(finnish, "luku+N+Sg+Gen: [luvun, ~lukun]") == []


def test_awkward_words_stay_text():
    forms = [
        "no",
        "null",
        "007",
        "1e3",
        "a: b",
        "a, b",
        "#x",
        "*x",
        "'s",
        '"',
        "~x y",
        "žá",
        "-s",
        "a #b",
        "[x]",
    ]
    text = write_tests({"yes": {"x<n>: y": forms}})
    assert yaml.safe_load(text)["Tests"] == {"yes": {"x<n>: y": forms}}
    assert ["~" * test.forbidden + test.form for test in read_tests(text, "t")] == forms
    assert [test.form for test in read_tests(HEAD + "    x: [no, null, 007]", "t")] == ["no", "null", "007"]


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        (HEAD + "\tx: y", 6, "spaces, not tabs"),
        (HEAD + "    x: [y\n", 7, "not valid YAML"),
        (HEAD + "    x:y\n", 6, "a space after each colon"),
        (HEAD + "    x: [[y]]\n", 6, "A word is expected"),
        (HEAD + "    x:\n      y: z\n", 6, "more tests"),
        (HEAD + "Verbs:\n    x: y\n", 6, "indented under Tests"),
        (HEAD, 0, "holds no tests"),
        ("", 0, "holds no tests"),
        ("- " * 5000, 0, "nested too deeply"),
    ],
    ids=range(9),
)
def test_a_faulty_file_gets_a_message(text, line, words):
    with pytest.raises(InputError) as caught:
        read_tests(text, "t.yaml")
    assert caught.value.diagnostics[0].position.line == line
    assert words in str(caught.value)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1250"])
def test_the_command_reads_files_as_they_are_saved(pack, command, tmp_path, encoding):
    path = tmp_path / "nouns.yaml"
    path.write_text(HEAD + "    čoln+N+Msc+Sg+Gen: čolna\n", encoding, newline="\r\n")
    assert command("test", pack, path)[:2] == (0, f"{path}: 2 passed, 0 failed\n")


def test_the_command_reports_failures(pack, command, tmp_path):
    (tmp_path / "a.yaml").write_text(HEAD + "    pes+N+Msc+Sg+Gen: pesa\n")
    status, out, _ = command("test", pack, tmp_path, "--only", "generate")
    assert status == 1
    assert "a.yaml:6: pes+N+Msc+Sg+Gen: missing form pesa" in out
    assert "a.yaml:6: pes+N+Msc+Sg+Gen: surplus form psa" in out
    assert command("test", pack, tmp_path / "none.yaml")[0] == 2


def test_exported_evidence_passes_until_the_grammar_breaks_it(pack, command, tmp_path):
    with pytest.raises(InputError):
        evidence_text(pack)
    pack.edit(
        pack.named("pes")[0].id, evidence=(Evidence("psa", "GEN;SG"), Evidence("pesa", "GEN;SG", False))
    )
    assert "    pes+N+Msc+Sg+Gen: [psa, ~pesa]\n" in evidence_text(pack)
    assert command("evidence", pack, tmp_path / "e.yaml")[0] == 0
    assert command("test", pack, tmp_path / "e.yaml")[0] == 0
    apply(pack, edits.set_rules(pack, pack.grammar.rules.text.replace("[ a | ", "[ ")))
    assert command("test", pack, tmp_path / "e.yaml")[0] == 1
    assert command("evidence", pack, pack)[0] == 2


def test_a_failure_on_the_order_of_tags_says_so(finnish, command, tmp_path):
    (tmp_path / "a.yaml").write_text("Tests:\n  a:\n    arka+N+Gen+Sg: aran\n    akra+N+Sg+Nom: arka\n")
    status, printed, said = command("test", finnish, tmp_path / "a.yaml")
    assert status == 1
    hinted = ["orders the tags so: arka+N+Sg+Gen" in line for line in printed.splitlines()]
    assert hinted == [True, True, False, False, False]
    assert "In 2 of the 4 lines" in said
