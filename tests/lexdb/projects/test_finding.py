import pytest

from lexdb.cli import main
from lexdb.lexicon import Lexicon
from lexdb.projects.finding import find_files, with_folders_opened

ROOT = "Multichar_Symbols +N\nLEXICON Root\nNouns ;\n"


@pytest.mark.parametrize(
    ("chosen", "others"),
    [
        (
            {
                "src/fst/morphology/root.lexc": ROOT,
                "src/fst/morphology/stems/nouns.lexc": "",
                "src/fst/morphology/affixes/nouns.lexc": "",
                "src/fst/morphology/phonology.twolc": "",
            },
            {
                "src/fst/morphology/lexicon.lexc": ROOT * 9,
                "src/fst/morphology/incoming/new.lexc": "",
                "src/fst/transcriptions/numbers.lexc": ROOT,
                "src/fst/phonetics/ipa.lexc": "",
                "src/fst/hyphenation/breaks.twolc": "Alphabet a ;",
            },
        ),
        (
            {"apertium-xxx.xxx.lexc": ROOT, "apertium-xxx.xxx.twol": ""},
            {"apertium-xxx.guesser.twol": "Alphabet a ;", "dev/numerals.lexc": ROOT * 9, "dev/more.lexc": ""},
        ),
        ({"symbols.lexc": "Multichar_Symbols +N", "z/main.lexc": "LEXICON Root", "nouns.lexc": ""}, {}),
    ],
)
def test_only_the_analysers_own_files_are_chosen(tmp_path, chosen, others):
    for name, text in (chosen | others).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    found = {path.relative_to(tmp_path).as_posix(): wanted for path, wanted in find_files(tmp_path).items()}
    assert found == dict.fromkeys(chosen, True) | dict.fromkeys(others, False)
    assert list(found)[: len(chosen)] == list(chosen)


@pytest.fixture
def folder(tmp_path):
    files = {
        "root.lexc": ROOT,
        "stems/nouns.lexc": "LEXICON Nouns\ncat+N:cat # ;\n",
        "dev/trial.lexc": ROOT,
        "phonology.twolc": 'Alphabet a c t ; Rules "r" c:k <=> _ a ;',
        "other.twolc": "Alphabet a ;",
    }
    for name, text in files.items():
        (tmp_path / "src" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "src" / name).write_text(text)
    return tmp_path / "src"


def test_the_command_imports_a_folder(folder, capsys):
    path = str(folder.parent / "a.lexdb")
    assert (main(["new", path]), main(["import", path, str(folder)])) == (0, 0)
    assert f"Left out: {folder / 'dev/trial.lexc'}, {folder / 'other.twolc'}." in capsys.readouterr().err
    with Lexicon.open(path) as lexicon:
        assert [answer.text for answer in lexicon.analyze("kat")] == ["cat+N"]


def test_named_files_go_before_those_of_a_folder(folder):
    root, stems, rules = folder / "root.lexc", folder / "stems", folder / "other.twolc"
    assert with_folders_opened([root, stems, rules]) == ([root, stems / "nouns.lexc", rules], [])
    assert with_folders_opened([root, folder, rules])[0] == [root, stems / "nouns.lexc", rules]


def test_a_language_folder_is_not_taken_for_a_project(tmp_path, capsys):
    for name in ("language.toml", "endings.lexc"):
        (tmp_path / name).write_text("")
    path = str(tmp_path / "a.lexdb")
    assert (main(["new", path]), main(["import", path, str(tmp_path)])) == (0, 2)
    assert "--language FOLDER" in capsys.readouterr().err
