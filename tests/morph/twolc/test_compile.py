import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from morph.diagnostics import InputError
from morph.progress import Cancelled
from morph.twolc import compile_rules
from morph.twolc.editing import outline
from tests.morph.twolc.forms import differences, forms, random_grammar, strings, surfaces

HEAD = "Alphabet a b c a:b ;\nSets V = a b ;\nRules\n"

CASES = [
    ('"r" a:b => c _ ;', "aca", ["aca", "acb"]),
    ('"r" a:b <= c _ ;', "aca", ["acb", "bcb"]),
    ('"r" a:b <=> c _ ;', "aca", ["acb"]),
    ('"r" a:b /<= c _ ;', "aca", ["aca", "bca"]),
    ('"r" a:b <=> c _ ; _ c ;', "acaa", ["bcba"]),
    ('"r" a:b <=> c _ ; except _ c ;', "caca", ["cacb"]),
    ('"r" a:b <=> .#. _ ;', "aa", ["ba"]),
    ('"r" a:b <=> \\V _ ;', "qaa", ["qba"]),
    ('"r" a:b <=> .#. c^2,3 _ ;', "cca", ["ccb"]),
    ('"r" a:b <=> [ c c ]/b _ ;', "cbca", ["cbcb"]),
    ('"r" a:b => c _ ; "s" a:b => b _ ;', "caba", ["caba", "cabb", "cbba", "cbbb"]),
    ('"r" a:b <=> c _ ; "s" b:0 <=> _ .#. ;', "bb", ["b"]),
    ('"r" a:b <=> c _ ; "s" b:@0@ <=> _ .#. ;', "bb", ["b"]),
    ('"r" a:b <=> c _ ; "s" 0:c <=> b _ b ;', "bb", ["bcb"]),
    ('"r" X:Y <=> c _ ; where X in ( a b ) Y in ( b a ) matched ;', "cacb", ["cbca"]),
    ('"r" a:b <=> X Y _ ; where X in ( b c ) Y in ( b c ) mixed ;', "bcacca", ["bcbcca"]),
    ('"r" a:b <=> X Y _ ; where X in ( b c ) Y in ( b c ) freely ;', "bcacca", ["bcbccb"]),
    ('"r" [ a:b | b:c ] <=> c _ ;', "cacb", ["cbcc"]),
    ('"r" <[ a:b b:a ]> <== c _ c ;', "cabc", ["cbac"]),
]


@pytest.mark.parametrize(("rules", "lexical", "expected"), CASES)
def test_rules_make_these_forms(rules, lexical, expected):
    assert surfaces(HEAD + rules, lexical) == expected


def test_a_rule_skips_the_diacritics_that_it_does_not_name():
    text = 'Alphabet a b ; Diacritics x y ; Rules "r" a:b <=> b _ ; "s" b:a <=> x _ ;'
    assert surfaces(text, "bya") == ["bb"]
    assert surfaces(text, "xyb") == ["a"]


def test_without_rules_every_symbol_stands_for_itself():
    assert surfaces("", ("a", "{x}")) == ["a{x}"]


def test_classic_mode_lets_the_special_case_win():
    text = HEAD + '"general" a:b <= c _ ; "special" a:a <= c c _ ;'
    assert surfaces(text, "cca") == []
    assert surfaces(text, "cca", "classic") == ["cca"]
    assert surfaces(text, "ca", "classic") == ["cb"]


@pytest.mark.needs("hfst-twolc", "hfst-compose-intersect")
@pytest.mark.parametrize("rules", sorted({rules for rules, _, _ in CASES}))
def test_small_grammars_agree_with_hfst(tmp_path, rules):
    assert differences(tmp_path, HEAD + rules, strings("abcq", 3)) == {}


@pytest.mark.needs("hfst-twolc", "hfst-compose-intersect")
@pytest.mark.parametrize("conflicts", ["strict", "classic"])
@pytest.mark.parametrize("seed", range(20))
def test_random_grammars_agree_with_hfst(tmp_path, seed, conflicts):
    text = random_grammar(random.Random(f"{seed} {conflicts}"))
    assert differences(tmp_path, text, strings("abcq#", 3), conflicts) == {}, text


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        (HEAD + '"r" a:b <=> c _\n"s" a:b => _ c ;', 4, "End each context with a semicolon"),
        (HEAD + '"r" a:b <=> c ;', 4, "Mark the place of the centre"),
        (HEAD + "a:b <=> c _ ;", 4, "Begin each rule with a name"),
        (HEAD + '"r a:b <=> c _ ;', 4, "never closed"),
        (HEAD + '"r" a:b <=> [ c _ ;', 4, "Close the [ of line 4"),
        (HEAD + '"r" a:b<=> c _ ;', 4, "Put a space before the arrow"),
        (HEAD + '"r" a:b <=> V:0 _ ;', 4, "V:0 matches no pair"),
        (HEAD + '"r" X:Y <=> c _ ;\nwhere X in ( a b ) Y in ( c ) matched ;', 5, "X has 2, Y has 1"),
        (HEAD + '"r" a:b <=> c^3,2 _ ;', 4, "smaller count first"),
        (HEAD + '"r" a:b <=> ' + "[" * 5000 + " _ ;", 4, "nested more than 60"),
        (HEAD + '"huge" a:b <=> [[[c b]^100]^100]^100 _ ;', 4, '"huge", written out'),
        (HEAD + '"wide" a:b <=> c ?^16 _ ;', 4, '"wide" is too large'),
        ("alphabet a b ;", 1, "spelt so"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 40 else "",
)
def test_an_error_names_its_line_and_remedy(text, line, words):
    with pytest.raises(InputError) as caught:
        compile_rules(text, "my.twolc")
    (found,) = caught.value.diagnostics
    assert (found.position.file, found.position.line) == ("my.twolc", line)
    assert words in str(found)


def messages(text):
    try:
        return compile_rules(text).diagnostics
    except InputError as error:
        return error.diagnostics


def test_every_faulty_rule_is_reported():
    found = messages(HEAD + '"one" a:b c _ ;\n"good" a:b => c _ ;\n"two" a:b => c ;')
    assert [diagnostic.position.line for diagnostic in found] == [4, 6]


def test_a_misspelt_set_gets_a_suggestion():
    (found,) = compile_rules('Alphabet a b ; Sets Vowel = a ; Rules "r" a:b <=> Vowl _ ;').diagnostics
    assert (found.severity, found.remedy) == ("warning", "Did you mean Vowel?")


@pytest.mark.parametrize(
    "save",
    [
        lambda text: "\ufeff" + text,
        lambda text: text.replace("\n", "\r\n"),
        lambda text: text.replace("\n", "\r"),
        lambda text: text.replace("č", "c\u030c"),
    ],
)
def test_line_ends_marks_and_decomposed_letters_do_not_matter(save):
    assert surfaces(save('Alphabet a č ; ! note\nRules\n"r" a:č <=> č _ ;\n'), "ča") == ["čč"]


def test_an_edit_compiles_only_what_it_changed():
    cache, rules = {}, '"r" a:b <=> c _ ; "s" b:c <=> _ c c ;'
    compile_rules(HEAD + rules, cache=cache)
    before = set(cache)
    compile_rules(HEAD + rules.replace("_ c c", "_ c c c"), cache=cache)
    assert sorted(key.split("-")[1] for key in set(cache) - before) == ["file", "rule", "rule"]


def test_a_damaged_cache_is_made_again():
    cache, text = {}, HEAD + '"r" a:b <=> c _ ;'
    compile_rules(text, cache=cache)
    assert forms(compile_rules(text, cache=cache), "ca") == {"cb": 0}
    damaged = {key: value.replace("1", "0") for key, value in cache.items()}
    assert forms(compile_rules(text, cache=damaged), "ca") == {"cb": 0}


def test_compiling_can_be_cancelled():
    def cancel(*_):
        raise Cancelled

    with pytest.raises(Cancelled):
        compile_rules(HEAD + '"r" a:b <=> c _ ;', progress=cancel)


def test_the_outline_lists_rules_that_do_not_compile():
    assert outline(HEAD + '! "no"\n"one" a:b\n"two  words" ;') == [("one", 5), ("two words", 6)]


@given(st.text())
def test_any_text_compiles_or_gets_a_message(text):
    assert all(diagnostic.position.line for diagnostic in messages(text))


def test_mangled_grammars_compile_or_get_a_message():
    chance, refused = random.Random(0), 0
    spare = [*'[]()_;:%"!^*?0|', "where", "except", "in", "Rules", "Sets", "<=>", "<[", "]>", ".#.", "D", "V"]
    for _ in range(300):
        tokens = random_grammar(chance).split(" ")
        place = chance.randrange(len(tokens))
        tokens[place : place + chance.randint(0, 2)] = chance.sample(spare, chance.randint(0, 2))
        try:
            forms(compile_rules(" ".join(tokens), conflicts=chance.choice(["classic", "weighted"])), "ab", 3)
        except InputError as error:
            refused += 1
            assert all(diagnostic.position.line for diagnostic in error.diagnostics)
    assert 0 < refused < 300
