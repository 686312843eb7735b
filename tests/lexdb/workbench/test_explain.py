import json
from dataclasses import replace

import pytest

from lexdb.workbench import edits
from lexdb.workbench.applying import apply
from lexdb.workbench.findings import conflict_report
from morph.explain.errors import likely_errors
from morph.explain.losses import losses
from morph.explain.why import explain, explain_string
from morph.grammar.entries import Override
from tests.morph.twolc import gradation


def test_a_form_shows_its_path_alternations_alignment_and_rules(pack):
    found = explain(pack.transducer, "papir+N+Msc+Sg+Gen", "papirja")
    assert found.made
    assert [stage.sublexicon for stage in found.stages] == ["Root", "Nouns", "N_MSC/j", "Clitic"]
    assert list(map(str, found.alternations)) == ["j (j inserted): {>}a becomes {>}ja"]

    found = explain(pack.transducer, "pes+N+Msc+Sg+Gen", "psa")
    assert found.pairs == (("p", "p"), ("{e}", ""), ("s", "s"), ("{>}", ""), ("a", "a"))
    assert [(v.index, v.demand, v.broken) for v in found.verdicts] == [(1, "requires {e}:0", False)]


@pytest.mark.parametrize(
    ("analysis", "form", "reason"),
    [
        ("pes+N+Msc+Sg+Gen", "pesa", 'At position 2, "The fleeting e drops before an ending'),
        ("pes+N+Msc+Sg+Nom", "ps", "(rules.twolc:3) does not allow {e}:0 here"),
        ("papir+N+Msc+Sg+Gen", "papira", "without the alternation j"),
        ("korak+N+Msc+Pl+Nom", "korakovi", "with the alternation ov"),
        (
            "lipa+N+Fem+Sg+Gen",
            "lipy",
            "At position 5, the form goes on with y, but the lexical e can only be e",
        ),
        ("lipa+N+Fem+Sg+Gen", "lipes", "nothing gives the last s"),
        (
            "lipa+N+Fem+Sg+Foc",
            "lipali",
            "after lipa+N+Fem+Sg, N_FEM has no +Foc. It goes on with +Nom, +Gen, +Dat",
        ),
        ("lipa+N+Fem+Sg", "lipa", "The analysis is incomplete"),
        ("lipa+N+Fem+Sg+Gne", "lipe", 'no tag +Gne. Did you mean "+Gen"?'),
        ("lipa+N+Msc+Sg+Nom", "lipa", "No word lipa+N has the tag +Msc. It goes on with +Fem"),
        ("lip+N+Fem+Sg+Nom", "lip", "No word has the lemma lip."),
        ("lipica+N+Fem+Sg+Nom", "lipica", "No word has the lemma lipica."),
        ("", "xyz", "Give the analysis"),
    ],
)
def test_what_stops_a_form_is_named(pack, analysis, form, reason):
    found = explain(pack.transducer, analysis, form)
    assert not found.made
    assert reason in found.reasons[0]


def test_overrides_and_usage_are_told(pack):
    (stored,) = pack.named("korak")
    pack.edit(stored.id, word=replace(stored.word, overrides=(Override(("+Pl", "+Nom"), "kroki"),)))
    assert "override" in explain(pack.transducer, "korak+N+Msc+Pl+Nom", "kroki").reasons[0]
    assert "takes the place" in explain(pack.transducer, "korak+N+Msc+Pl+Nom", "koraki").reasons[0]
    assert explain(pack.transducer, "lipa+N+Fem+Pl+Gen", "lipa").reasons == ("It is a rare form.",)


def test_a_flag_is_named_with_the_one_that_it_clashes_with(project):
    body = "@D.Cmp.Yes@+Sg+Nom:@D.Cmp.Yes@i K ;\n"
    apply(project, edits.set_sublexicon(project, "KIVI", body))
    assert explain(project.transducer, "ovi+N+Sg+Nom", "ovi").made
    found = explain(project.transducer, "kala+N+Cmp#ovi+N+Sg+Nom", "kalaovi")
    assert found.reasons[0] == (
        "The flag @D.Cmp.Yes@ in KIVI (affixes/endings.lexc:8) stops the path: "
        "it comes after @P.Cmp.Yes@ in TALO (affixes/endings.lexc:5)."
    )


def test_an_undefined_continuation_is_named(project):
    apply(project, edits.set_sublexicon(project, "KIVI", "+Sg+Nom:i KK ;\n"))
    assert "KK, which is not defined" in explain(project.transducer, "ovi+N+Sg+Nom", "ovi").reasons[0]


def test_the_rules_alone_can_be_tried(pack):
    assert [found.form for found in explain_string(pack.grammar, "p{e}s{>}u")] == ["psu"]
    assert not explain_string(pack.grammar, "p{e}s{>}u", "pesu")[0].made


def lost_forms(lexicon):
    return [loss for stored in lexicon.each() for loss in losses(lexicon.transducer.paradigms, stored.word)]


def test_strict_mode_names_the_two_rules_that_lose_a_form(finnish):
    lost = {loss.analysis: str(loss) for loss in lost_forms(finnish)}
    assert sorted(lost) == ["arki+N+Sg+Gen", "luku+N+Sg+Gen"]
    assert all(rule in lost["luku+N+Sg+Gen"] for rule in ('"k drops"', '"k to v"', "position 3"))
    assert all(rule in lost["arki+N+Sg+Gen"] for rule in ('"k drops"', '"k to j"'))
    assert "k to v" in explain(finnish.transducer, "luku+N+Sg+Gen", "").reasons[0]


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        ('"no l" l /<= .#. _ ;', ['"no l"', "forbids l"]),
        ('"no l" l /<= .#. _ ; "must" l <= .#. _ ; "x" l:0 <= x _ ;', ['"no l"', '"must"']),
        ('"one" l => x _ ; "other" l:r => y _ ;', ["no rule allows any realisation of l"]),
    ],
)
def test_a_word_without_forms_is_explained(finnish, rule, words):
    apply(finnish, edits.set_rules(finnish, gradation.RULES + rule))
    (stored,) = finnish.named("luku")
    assert not finnish.table(stored.word)
    assert all(word in next(losses(finnish.transducer.paradigms, stored.word)).cause for word in words)


def test_weighted_mode_keeps_the_best_forms_and_reports_the_others(finnish, command):
    assert command("conflicts", finnish, "--set", "weighted")[0] == 0
    finnish.refresh()
    assert not lost_forms(finnish)
    assert [form.text for form in finnish.table(finnish.named("luku")[0].word)] == ["luku", "luvun"]
    assert [(a.text, a.weight) for a in finnish.generate("luku+N+Sg+Gen")] == [
        ("luvun", 1),
        ("luun", 2),
        ("lukun", 3),
    ]
    assert not finnish.analyze("lujun")
    assert not likely_errors(finnish.transducer, "luvun")
    (error,) = likely_errors(finnish.transducer, "lukun")
    assert (error.expected, [verdict.rule for verdict in error.broken]) == (("luvun",), ["k to v"])
    assert "lukun is a likely error, expected luvun" in command("analyze", finnish, text="lukun\n")[2]
    assert command("explain", finnish, "luku+N+Sg+Gen", "lukun")[0] == 1
    assert [[lemma for lemma, _ in r.words.values()] for r in conflict_report(finnish)] == [
        ["arki"],
        ["luku"],
    ]


def test_the_explain_command(finnish, command):
    status, out, _ = command("explain", finnish, "arka+N+Sg+Gen", "aran")
    assert status == 0
    assert "lexical   a  r  K  a  n\n  surface   a  r  0  a  n" in out
    assert '3: holds: "k drops" (k.twolc:10) requires K:0' in out
    assert command("explain", finnish, "arka+N+Sg+Gen", "arkan")[0] == 1
    assert command("explain", finnish, "--lexical", "arKa")[1].startswith("arKa gives arka.")
    assert command("explain", finnish, "", "")[0] == 2


def test_the_conflicts_command(finnish, pack, command):
    status, out, _ = command("conflicts", finnish)
    assert status == 1
    assert '"k to v" is a special case of "k drops"' in out
    assert "Words affected: 1 (luku)" in out
    first = json.loads(command("conflicts", finnish, "--json")[1].splitlines()[0])
    assert (first["example"], first["words"]) == (
        "h _ e h",
        [{"lemma": "arki", "analyses": ["arki+N+Sg+Gen"]}],
    )
    assert command("conflicts", pack)[:2] == (0, "")
