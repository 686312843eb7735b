import json
from dataclasses import replace

import pytest

from lexdb.lexicon import Lexicon
from lexdb.workbench import edits
from lexdb.workbench.applying import apply
from lexdb.workbench.findings import conflict_report
from morph.explain.errors import likely_errors
from morph.explain.losses import losses, why_no_table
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
        ("lipa+n+fem+sg+nom", "lipa", 'no tag +n. Did you mean "+N"?'),
        ("lip+n+fem+sg+nom", "lip", "No word has the lemma lip."),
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


def imported(folder, command, lexc, rules=""):
    (folder / "a.lexc").write_text(lexc, "utf-8")
    (folder / "a.twolc").write_text(rules or "Alphabet a ;", "utf-8")
    command("new", folder / "a.lexdb")
    assert command("import", folder / "a.lexdb", folder / "a.lexc", folder / "a.twolc")[0] < 2
    return folder / "a.lexdb"


def test_a_weighted_rule_is_not_blamed_for_stopping_a_form(finnish):
    apply(finnish, edits.set_conflicts(finnish, "weighted"))
    stopping, instead = explain(finnish.transducer, "luku+N+Sg+Gen", "lujun").reasons
    assert stopping == 'At position 3, "k to j" (k.twolc:12) does not allow K:j here.'
    assert instead == "The analysis gives luvun."


def test_rules_for_two_symbols_are_not_called_a_conflict(tmp_path, command):
    rules = """Alphabet t A:a A:0 I:i I:0 ; Rules
        "A before a consonant" A:a <=> _ t I:0 ;
        "I stays after A" I:i <= A:a t _ ;
        "I drops" I:0 <= A:0 t _ ;"""
    path = imported(tmp_path, command, "LEXICON Root\nat:AtI # ;", rules)
    with Lexicon.open(path) as lexicon:
        (loss,) = losses(lexicon.transducer.paradigms, lexicon.named("at")[0].word)
    (blame,) = loss.blames
    assert not blame.is_conflict
    assert "That changes the context of position" in str(blame)
    assert {blame.broken.index, blame.rival.index} == {0, 2}
    status, _, said = command("conflicts", path)
    assert status == 0
    assert "`lexdb check` lists those" in said


def test_a_missing_insertion_is_no_rival_of_the_next_symbol(tmp_path, command):
    rules = 'Alphabet a t d ; Rules "insert" 0:e <=> a _ t: ; "voice" t:d <=> _ .#. ;'
    with Lexicon.open(imported(tmp_path, command, "LEXICON Root\nat # ;", rules)) as lexicon:
        reason = explain(lexicon.transducer, "at", "ad").reasons[0]
    assert reason == 'At position 2, "insert" (a.twolc:1) requires 0:e.'


@pytest.mark.parametrize(
    ("lemma", "reason"),
    [
        ("fold", "in LEXICON Last it can only be a later part of compounds"),
        ("never", "Flags block every path from Root through this word of LEXICON Barred. It may be meant"),
        ("aside", "No path leads from Root to LEXICON Unused."),
        ("cran", "No ending of Bound can end this word"),
        ("lost", "There is no LEXICON Gone"),
        ("ax", "The rules allow no form"),
    ],
)
def test_an_empty_table_has_its_reason(tmp_path, command, lemma, reason):
    lexc = """Multichar_Symbols +N @P.Part.Two@ @R.Part.Two@ @R.Other.On@
        LEXICON Root
        Nouns ; Last ; Barred ;
        LEXICON Nouns
        two+N:two N ; cran+N:cran Bound ; lost+N:lost Gone ; ax+N:ax N ;
        LEXICON Last
        @R.Part.Two@fold+N:@R.Part.Two@fold N ;
        LEXICON Unused
        aside+N:aside N ;
        LEXICON Barred
        @R.Other.On@never+N:@R.Other.On@never N ;
        LEXICON N
        # ; First ;
        LEXICON Bound
        @R.Other.On@ # ; First ;
        LEXICON First
        @P.Part.Two@ Last ;"""
    path = imported(tmp_path, command, lexc, 'Alphabet a x ; Rules "no" x /<= a _ ;')
    command("project", path, "--words", "Unused")
    with Lexicon.open(path) as lexicon:
        (stored,) = lexicon.named(lemma)
        assert not lexicon.table(stored.word)
        assert reason in why_no_table(lexicon.transducer.paradigms, stored.word)


@pytest.mark.parametrize(
    ("analysis", "form", "reason"),
    [
        ("cot+N+Sg", "cot", "No word has the lemma cot."),
        ("cat+Pl", "cats", "No word cat has the tag +Pl."),
        ("cat+N+Unknown", "cat", "after cat+N, none of Singular, Plural has +Unknown."),
        ("cat+N+Sg#cat+N+Sg", "catcat", "The ending is missing: after cat+N+Sg, Clitic has no #."),
        ("cats", "cat+N+Pl", "give the analysis first"),
    ],
)
def test_dead_ends_among_patterns_and_several_sublexicons(tmp_path, command, analysis, form, reason):
    lexc = """Multichar_Symbols +N +Sg +Pl +Foc +Unknown
        LEXICON Root
        Nouns ; < [ a | c | o | t ]+ "+Unknown":0 > # ; < [ a | c | o ]+ > Last ;
        LEXICON Last
        t+Foc:t # ;
        LEXICON Nouns
        cat+N:cat N ; cottage+N:cottage N ;
        LEXICON N
        Singular ; Plural ;
        LEXICON Singular
        +Sg:0 Clitic ;
        LEXICON Plural
        +Pl:s # ;
        LEXICON Clitic
        # ; +Foc:o # ;"""
    status, said, _ = command("explain", imported(tmp_path, command, lexc), analysis, form)
    assert status == 1
    assert reason in said
