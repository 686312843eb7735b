import itertools
import random

import pytest

from morph.twolc import compile_rules
from morph.twolc.inspector import Inspector
from morph.twolc.realize import realize
from morph.twolc.report import export_warnings, find_conflicts
from tests.morph.twolc.forms import forms, random_grammar, strings, surfaces
from tests.morph.twolc.gradation import LEXICAL, RULES


def weighted(text):
    return compile_rules(text, conflicts="weighted")


def best(found):
    return sorted(form for form, weight in found.items() if weight == min(found.values()))


def test_gradation_gives_the_eleven_paths():
    found = {form: weight for lexical in LEXICAL for form, weight in forms(weighted(RULES), lexical).items()}
    by_weight = {0: "arka aran arki luku", 1: "arkan arjen luvun", 2: "aren luun", 3: "arken lukun"}
    assert found == {form: weight for weight, listed in by_weight.items() for form in listed.split()}


def test_strict_mode_loses_the_special_cases():
    assert [lexical for lexical in LEXICAL if not surfaces(RULES, lexical)] == ["arKen", "luKun"]


def test_forms_come_best_first():
    found = [(r.text, r.penalty) for r in realize(weighted(RULES), tuple("luKun"))]
    assert found == [("luvun", 1), ("luun", 2), ("lukun", 3)]


def test_free_insertions_do_not_starve_the_search():
    rules = compile_rules("Alphabet a 0:x ;")
    assert [len(r.text) for r in itertools.islice(realize(rules, ("a",)), 3)] == [1, 2, 2]


def test_a_penalty_is_paid_once_for_a_word():
    assert forms(weighted('Alphabet a b ; Rules "r" a:b <=> c _ ;'), "caca")["caca"] == 1


def test_a_comment_adds_weight_or_keeps_a_rule_hard():
    heavier = weighted(RULES.replace('"k drops"', '"k drops" ! @weight 2.5'))
    assert forms(heavier, "luKun") == {"luun": 2, "luvun": 3.5, "lukun": 5.5}
    assert forms(weighted(RULES.replace('"k to v"', '! @hard\n"k to v"')), "luKun") == {"luvun": 1}


@pytest.mark.parametrize(
    ("rule", "words"),
    [('"r" ! @weight heavy\na:b <= c _ ;', "is ignored"), ('"r" ! @hard\na:b => c _ ;', "has no effect")],
)
def test_a_useless_comment_gets_a_warning(rule, words):
    (found,) = weighted(f"Alphabet a b c ; Rules\n{rule}").diagnostics
    assert words in found.cause


def test_the_case_where_weights_and_classic_differ():
    text = """Alphabet a a:b x:y x:z ; Rules
        "general" x:y <= a: _ ; "special" x:z <= a:b _ ; "other" a:b <= _ x:y ;"""
    assert forms(weighted(text), "ax") == {"ay": 1, "az": 1, "bz": 1, "by": 2}
    assert surfaces(text, "ax", "classic") == ["bz"]


# The brute force below shares no code with the compiler. A context is a tuple of sets of pairs on each side.
PAIRS = [("a", "a"), ("b", "b"), ("c", "c"), ("K", "k"), ("K", "g"), ("K", "0"), ("a", "b")]
TERMS = {
    "a:": {("a", "a"), ("a", "b")},
    "b": {("b", "b")},
    "c": {("c", "c")},
    ":b": {("b", "b"), ("a", "b")},
    "[ b | c ]": {("b", "b"), ("c", "c")},
    "[ a: | b | c ]": {("a", "a"), ("a", "b"), ("b", "b"), ("c", "c")},
}


def spelt(rules):
    lines = [
        f'"{n}" {":".join(pair)} {arrow} {" ".join(left)} _ {" ".join(right)} ;'
        for n, (pair, arrow, left, right) in enumerate(rules)
    ]
    return f"Alphabet {' '.join(map(':'.join, PAIRS))} ;\nRules\n" + "\n".join(lines)


def holds(left, right, word, index):
    before, after = word[:index][::-1], word[index + 1 :]
    return all(
        len(side) <= len(pairs) and all(pair in TERMS[term] for term, pair in zip(side, pairs, strict=False))
        for side, pairs in ((left[::-1], before), (right, after))
    )


def places(rule):
    sides = [*itertools.product(PAIRS, repeat=2), *itertools.product(PAIRS), ()]
    words = ((*one, None, *other) for one in sides for other in sides if len(other) < 2)
    return {word for word in words if holds(*rule[2:], word, word.index(None))}


def penalties(rules):
    soft = {n: places(rule) for n, rule in enumerate(rules) if rule[1] in ("<=", "<=>")}

    def chain(n):
        wider = (m for m in soft if rules[m][0][0] == rules[n][0][0] and soft[n] < soft[m])
        return 1 + max(map(chain, wider), default=0)

    return {n: chain(n) for n in soft}


def brute_force(rules, costs, lexical):
    found = {}
    for word in itertools.product(*([p for p in PAIRS if p[0] == symbol] for symbol in lexical)):
        broken, barred = set(), False
        for index, pair in enumerate(word):
            fitting = [n for n, r in enumerate(rules) if r[0][0] == pair[0] and holds(*r[2:], word, index)]
            allowing = [n for n, r in enumerate(rules) if r[0] == pair and r[1] in ("=>", "<=>")]
            barred |= bool(allowing) and not set(allowing) & set(fitting)
            barred |= any(rules[n][:2] == (pair, "/<=") for n in fitting)
            broken |= {n for n in fitting if n in costs and rules[n][0] != pair}
        if not barred:
            text, cost = "".join(s for _, s in word).replace("0", ""), sum(costs[n] for n in broken)
            found[text] = min(cost, found.get(text, cost))
    return found


@pytest.mark.parametrize("seed", range(30))
def test_weights_equal_brute_force(seed):
    chance = random.Random(seed)

    def side(longest):
        return tuple(chance.choices(list(TERMS), k=chance.randint(0, longest)))

    arrows = ["<=", "<=", "<=", "<=>", "=>", "/<="]
    rules = [(chance.choice(PAIRS[3:]), chance.choice(arrows), side(2), side(1)) for _ in range(5)]
    compiled, costs = weighted(spelt(rules)), penalties(rules)
    for lexical in strings("abcK", 4):
        assert forms(compiled, lexical) == brute_force(rules, costs, lexical), (spelt(rules), lexical)


@pytest.mark.parametrize("seed", range(20))
def test_best_forms_equal_classic_where_one_rule_is_a_special_case(seed):
    chance = random.Random(seed)
    lexical_terms = [term for term in TERMS if term != ":b"]
    left, right = (tuple(chance.choices(lexical_terms, k=chance.randint(0, 1))) for _ in range(2))
    general, *special = chance.sample(PAIRS[3:6], 3)
    rules = [(general, chance.choice(["<=", "<=>"]), left, right)]
    rules += [(pair, "<=>", (term, *left), right) for pair, term in zip(special, "bc", strict=True)]
    chance.shuffle(rules)
    classic, soft = compile_rules(spelt(rules), conflicts="classic"), weighted(spelt(rules))
    for lexical in strings("abcK", 4):
        if lexical.count("K") == 1 and (expected := sorted(forms(classic, lexical))):
            assert best(forms(soft, lexical)) == expected, (spelt(rules), lexical)


def test_the_report_lists_each_conflict_with_its_shortest_string():
    found = [(c.first.rule, c.second.rule, c.kind, c.example) for c in find_conflicts(compile_rules(RULES))]
    assert found == [
        ("k to j", "k drops", "special case", "h _ e h"),
        ("k to v", "k drops", "special case", "h u _ u h"),
    ]


@pytest.mark.parametrize(
    ("second", "kinds"),
    [("a:c <= _ b", ["overlap"]), ("a:c <= b _", ["same context"]), ("a:c <= c _", []), ("a:b <= _ b", [])],
)
def test_kinds_of_conflict(second, kinds):
    rules = compile_rules(f'Alphabet a b c ; Rules "one" a:b <= b _ ; "two" {second} ;')
    assert [conflict.kind for conflict in find_conflicts(rules)] == kinds


def test_only_weighted_rules_warn_on_export():
    assert not list(export_warnings(compile_rules(RULES)))
    warnings = list(export_warnings(weighted(RULES)))
    assert len(warnings) == 3
    assert all("lexc-surface or att" in warning.remedy for warning in warnings)


def test_the_nearest_miss_names_both_rules():
    miss = Inspector.of(compile_rules(RULES)).nearest(tuple("luKun"))
    assert {(v.rule, v.index) for v in miss.verdicts if v.arrow == "<="} == {("k drops", 2), ("k to v", 2)}
    assert sum(verdict.broken for verdict in miss.verdicts) == 1


@pytest.mark.parametrize("seed", range(25))
def test_the_inspector_finds_a_broken_rule_exactly_when_a_form_is_not_made(seed):
    rules = compile_rules(random_grammar(random.Random(seed)).replace("0:c", "b:c"))
    inspector = Inspector.of(rules)
    for lexical in strings("abc", 2):
        made = forms(rules, lexical)
        for surface in map("".join, strings("abc", 2)):
            miss = inspector.nearest(lexical, surface=surface)
            assert (surface in made) == (miss is not None and not any(v.broken for v in miss.verdicts))


RESTATED = {
    "variables in the general rule": ("_ Vowel: Closes ;", "_ V Closes ; where V in Vowel ;"),
    "variables on both sides": (
        "[ Liquid | Vowel: ] _ Vowel: Closes ;",
        "X _ V Closes ; where X in ( Liquid Vowel ) V in Vowel ;",
    ),
    "a regular expression in the centre": ("K:j <=>", "<[ K:j ]> <==>"),
}


@pytest.mark.parametrize(("old", "new"), RESTATED.values(), ids=RESTATED)
def test_weights_and_the_report_do_not_depend_on_how_a_rule_is_written(old, new):
    plain, restated = weighted(RULES), weighted(RULES.replace(old, new))
    assert restated.text != RULES
    assert [forms(restated, lexical) for lexical in LEXICAL] == [forms(plain, lexical) for lexical in LEXICAL]
    to_j, to_v = find_conflicts(restated)
    assert [(c.first.rule, c.kind) for c in (to_j, to_v)] == [
        ("k to j", "special case"),
        ("k to v", "special case"),
    ]
    assert surfaces(restated.text, "arKen", "classic") != ["arjen"]
    assert "may lose its form" in to_j.outcome("classic")
    assert "given -R" not in list(export_warnings(restated))[1].cause


def test_a_rule_with_variables_is_paid_once():
    rules = weighted('Alphabet a b c d ; Rules "r" a:b <=> X _ ; where X in ( c d ) ;')
    assert forms(rules, "cada") == {"cbdb": 0, "cadb": 1, "cbda": 1, "cada": 1}


def test_one_value_can_be_a_special_case_by_itself():
    text = """Alphabet a b c d e ; Rules
        "general" a:b <= c _ ; "special" a:d <= X _ e ; where X in ( c d ) ;"""
    assert best(forms(weighted(text), "cae")) == surfaces(text, "cae", "classic") == ["cde"]


def test_the_report_knows_of_hard_rules():
    rules = weighted(RULES.replace('"k drops"', '"k drops" ! @hard').replace('"k to v"', '"k to v" ! @hard'))
    assert [conflict.outcome("weighted") for conflict in find_conflicts(rules)] == [
        '"k drops" is @hard, so it wins.',
        "Both rules are @hard, so such a word loses its form.",
    ]
    assert (forms(rules, "arKen"), forms(rules, "luKun")) == ({"aren": 2}, {})


def test_values_too_many_for_one_automaton_stay_apart():
    letters = " ".join("defghijklmnopqrstu")
    rules = weighted(f"""Alphabet a b c {letters} ; Rules
        "general" a:b <= V ?* _ ?* V ; where V in ( {letters} ) ; "special" a:c <= d _ d ;""")
    assert best(forms(rules, "dad")) == ["dcd"]
    assert [{c.first.rule, c.second.rule} for c in find_conflicts(rules)] == [{"general", "special"}]
