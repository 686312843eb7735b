import tomllib

import pytest

from morph.editing.description_text import DescriptionText
from morph.editing.lexc_text import LexcText
from morph.grammar.entries import Entry
from morph.lexc import read_lexc

LEXC = """\
Multichar_Symbols +Sg ! tags
LEXICON Root
A:A A ; ! A stays in this comment
AA ;

LEXICON A ! first
+Sg:s    AA "gloss" ; ! kept
x A ;

! About AA.
LEXICON AA
# ;"""


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_changes_keep_everything_else(end):
    def check(changed, *replacements):
        expected = LEXC
        for old, new in replacements:
            expected = expected.replace(old, new)
        assert changed == {"f": expected.replace("\n", end)}

    text = LEXC.replace("\n", end)
    lexc, (first, second) = LexcText({"f": text}), read_lexc([("f", text)]).sublexicons["A"]
    check(lexc.renamed("A", "B"), ("A:A A ", "A:A B "), ("LEXICON A ", "LEXICON B "), ("x A", "x B"))
    check(lexc.with_body("AA", "y # ;"), ("\n# ;", "\ny # ;\n"))
    check(lexc.with_sublexicon("B", "# ;"), ("\n# ;", "\n# ;\n\nLEXICON B\n# ;\n"))
    check(lexc.with_symbols(["+Sg", "{e}"]), ("tags\n", "tags\n%{e%}\n"))
    check(
        lexc.without("A", "AA"),
        ("A:A A ", "A:A AA "),
        (LEXC[LEXC.index("LEXICON A ") : LEXC.index("! Ab")], ""),
    )
    replaced = {first.position: Entry(("+Sg",), tuple("es"), "#"), second.position: None}
    check(
        lexc.with_entries(replaced, {"A": [Entry(("z",), ("z",), "#")]}),
        ("+Sg:s    AA", "+Sg:es   #"),
        ("x A ;", "z # ;"),
    )
    assert lexc.with_body("A", lexc.body("A")) == {}


TOML = """\
outside = "A B"

# About A.
[classes.A]
choices = [
    ["-", "one two", "two"],  # kept
]

[classes.A.restriction]
ending = "a"

[classes.B]

[alternations]
one = { operations = [{ do = "add", continuation = "A" }] }
"""


def test_renaming_keeps_comments_and_order():
    description = DescriptionText(TOML)
    description.move_sublexicon("A", "Ä.1", rename=True)
    expected = TOML.replace("classes.A", 'classes."Ä.1"').replace('"A B"', '"Ä.1 B"').replace('"A"', '"Ä.1"')
    assert description.text == expected


@pytest.mark.parametrize(
    ("new", "rename", "choice"), [("uno", True, ["-", "uno two", "two"]), ("", False, ["-", "two"])]
)
def test_options_follow_an_alternation(new, rename, choice):
    description = DescriptionText(TOML)
    description.move_alternation("one", new, rename)
    values = tomllib.loads(description.text)
    assert values["classes"]["A"]["choices"] == [choice]
    assert list(values["alternations"]) == [new] * rename
    assert "# kept" in description.text


def test_values_are_set_in_any_kind_of_table():
    description, operations = (
        DescriptionText(TOML),
        [{"do": "replace", "pattern": r"(\w)'$"}, {"do": "remove"}],
    )
    for name in ("one", "two"):
        description.set(("alternations", name), {"operations": operations, "label": None})
    description.set(("classes", "A"), {"restriction": {"unless": r"\d"}, "label": "x"})
    values = tomllib.loads(description.text)
    assert values["alternations"] == {name: {"operations": operations} for name in ("one", "two")}
    assert (values["classes"]["A"]["restriction"], values["classes"]["A"]["label"]) == (
        {"unless": r"\d"},
        "x",
    )
