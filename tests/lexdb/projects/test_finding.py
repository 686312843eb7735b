import pytest

from lexdb.projects.finding import find_files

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
