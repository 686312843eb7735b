import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from morph.diagnostics import InputError
from morph.grammar.entries import Entry
from morph.lexc import read_lexc
from morph.lexc.syntax import LONGEST_LINE
from morph.lexc.writing import entry_line
from morph.symbols import Tokenizer

HEAD = "Multichar_Symbols +N +Pl +Sg1%0 @P.F.A@ %{e%}\nLEXICON Root\n"


def read(body, head=HEAD):
    return read_lexc([("a.lexc", head + body)])


@pytest.mark.parametrize(
    ("line", "analysis", "lexical"),
    [
        ("ab+N:a%{e%} # ;", "a|b|+N", "a|{e}"),
        ("a : b # ;", "a", "b"),
        ("a: # ;", "a", ""),
        (":a #;", "", "a"),
        ("#;", "", ""),
        ("a0b%0:0 # ;", "a|b|0", ""),
        ("+Sg10:+Sg1%0 # ;", "+Sg10", "+Sg10"),
        ("%!%:%%% :@a # ;", "!|:|%| ", "@|a"),
        ("e\u0301:a\n  #\n ;", "é", "a"),
        ("Definitions:x # ;", "D|e|f|i|n|i|t|i|o|n|s", "x"),
    ],
)
def test_sides(line, analysis, lexical):
    (entry,) = read(line).sublexicons["Root"]
    assert ("|".join(entry.analysis), "|".join(entry.lexical), entry.continuation) == (analysis, lexical, "#")


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_weights_comments_and_places(newline):
    text = 'LEXICON Root\n! b # ;\n  a # "x weight: -1.5" ; ! note\nEND\nrubbish'.replace("\n", newline)
    (entry,) = read(text, "").sublexicons["Root"]
    assert (entry.weight, entry.comment, str(entry.position)) == (-1.5, "note", "a.lexc:3:3")


def test_files_go_on_from_each_other():
    lexc = read_lexc([("a", "LEXICON First\na B ;"), ("b", "b B ;\nLEXICON B\n")])
    assert (lexc.root, [len(entries) for entries in lexc.sublexicons.values()]) == ("First", [2, 0])


def test_an_accent_that_is_a_symbol_stays_apart():
    (entry,) = read_lexc([("a", "LEXICON Root\ne\u0301o\u0308 # ;")], apart="\u0301").sublexicons["Root"]
    assert entry.lexical == ("e", "\u0301", "ö")


@pytest.mark.parametrize(
    ("body", "line", "words"),
    [
        ("cat Nouns ;\nLEXICON Noun\n# ;", 3, ["no LEXICON Nouns", "Did you mean Noun?"]),
        ("cat+PL:cats # ;", 3, ["+PL", "fell apart into letters", "Did you mean +Pl?"]),
        ("cat+Nom:cat # ;", 3, ["+Nom", "fell apart"]),
        ("@P.F.B@a # ;", 3, ["@P.F.B@", "fell apart"]),
        ("A ;\nLEXICON A\na # ;\nLEXICON A\nb # ;", 6, ["a.lexc:4", "a.lexc:6", "HFST 3.16 refuses"]),
        ("@P.F.A@a:a # ;", 3, ["@P.F.A@", "one side only"]),
        ("A\nA ;\nLEXICON A\n# ;", 3, ["without a ;"]),
    ],
)
def test_warnings(body, line, words):
    (found,) = read(body).diagnostics
    assert (found.severity, found.position.line) == ("warning", line)
    assert [word for word in words if word not in str(found)] == []


def test_a_plus_on_both_sides_is_spelling():
    assert read("Ctrl+Alt+N:Ctrl+Alt # ;\na0@P.F.A@:xy@P.F.A@ # ;").diagnostics == ()


def test_a_sublexicon_given_twice_is_merged():
    assert len(read("a # ;\nLEXICON Root\nb # ;").sublexicons["Root"]) == 2


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("cat #\ndog # ;", "3:1: .*does not end with ;"),
        ("cat #\nLEXICON A\n# ;", "3:1: .*does not end with ;"),
        ("A\nLEXICON A\n# ;", "3:1: .*does not end with ;"),
        ("a # ;\ncat:cat #", "4:1: .*does not end with ;"),
        ("yahoo!:yahoo # ;", "write %!"),
        ("ice cream # ;", "too many parts"),
        ("a:b:c # ;", "more than one colon"),
        ("a<n> # ;", "bare <"),
        ('a # "gloss ;', "gloss .* not closed"),
        (";", "no continuation"),
        ("lexicon Noun\na # ;", "capitals"),
        ("<<<<<<< HEAD\na # ;", "merge conflict"),
        ("a\x01 # ;", "control character"),
        ("< a # ;", "not closed"),
        ("< [ a > # ;", "3:1: .*where ] should be"),
        ("< a^{3,1} > # ;", "no number of repeats"),
        ("< a^99999 > # ;", "more than 1,000 times"),
        pytest.param("< " + "[" * 5000 + "a" + "]" * 5000 + " > # ;", "nested", id="nesting"),
        pytest.param("< " + "~" * 5000 + "a > # ;", "nested", id="prefixes"),
        ("< [a|b]* a [a|b]^20 > # ;", "3:1: .*outgrows"),
        pytest.param("a" * LONGEST_LINE + " # ;", "3:1: .*characters", id="line"),
    ],
)
def test_errors(body, message):
    with pytest.raises(InputError, match=message):
        read(body)


@pytest.mark.parametrize("written", ["a .#. b", "a.#.b"])
def test_the_edge_is_an_ordinary_symbol_in_an_expression(written):
    assert read(f"< {written} > # ;").sublexicons == read('< a ".#." b > # ;').sublexicons


def test_a_rewrite_rule_is_refused_by_name():
    with pytest.raises(InputError, match="a.lexc:1:13: .*-> cannot be used"):
        read("Definitions R = a -> b ;\nLEXICON Root\n< R > # ;", "")


SYMBOLS = st.lists(st.sampled_from([*'aN+0%!:;<>" #@{}é', "+N", "+Sg10", "@P.F.A@", "{e}"]), max_size=8).map(
    tuple
)


@settings(max_examples=150)
@given(SYMBOLS | st.just(tuple("END")) | st.just(tuple("LEXICON")), SYMBOLS, st.sampled_from([0, 2, -0.25]))
def test_what_is_written_is_read_back(analysis, lexical, weight):
    line = entry_line(Entry(analysis, lexical, "#", weight, "a ; note"), Tokenizer(read("").multichar))
    (entry,) = read(line).sublexicons["Root"]
    assert (entry.analysis, entry.lexical, entry.weight, entry.comment) == (
        analysis,
        lexical,
        weight,
        "a ; note",
    )


PIECES = [
    *'ab0%!:;<>"#[]()|&*+?~\\{}^,=/$- \n\r',
    "LEXICON A",
    "END",
    "Definitions",
    " # ;",
    ".o.",
    ".x.",
    "::1",
]


@settings(max_examples=400)
@given(
    st.sampled_from(["{}", HEAD + "{}", HEAD + "< {} > # ;"]), st.lists(st.sampled_from(PIECES), max_size=14)
)
def test_any_text_is_read_or_refused_with_a_place(frame, pieces):
    try:
        lexc = read(frame.replace("{}", "".join(pieces)), "")
    except InputError as error:
        assert all(found.position.line and found.remedy for found in error.diagnostics)
    else:
        assert lexc.root in lexc.sublexicons or not lexc.sublexicons
