import pytest

from morph.cg.engine import Engine
from morph.cg.parser import parse_grammar
from morph.text import survey as surveying
from morph.text.conllu import write_conllu
from morph.text.evaluation import Evaluation
from morph.text.files import Text
from morph.text.misspellings import near_forms
from morph.text.morphemes import segment
from morph.text.sentences import read_sentences
from morph.text.survey import Coverage, Survey
from morph.text.tagging import tag_sentences
from morph.text.universal import Universal


def tagged(content, lookup, *grammars):
    engines = [Engine(parse_grammar(grammar)) for grammar in grammars]
    return list(tag_sentences(read_sentences(Text("t", content=content), lookup), lookup, engines))


def surveyed(content, lookup):
    survey = Survey()
    for sentence in read_sentences(Text("t", content=content), lookup):
        survey.add(sentence, lookup)
    return survey


@pytest.mark.parametrize(
    ("content", "wanted"),
    [
        ("Kask", ['"Kask" N Prop Sg Nom', '"kask" N Sg Nom']),
        ("siis Kask", ['"Kask" N Prop Sg Nom']),
        ("siis UKS", ['"uks" N Sg Nom']),
        ("majauksde", ['"uks" N Pl Gen < "maj" N Sg Gen']),
        ("ebamajauks", ['"uks" N Sg Nom < "maj" N Sg Gen < "eba" Pref']),
        ("25-uks", ['"uks" N Sg Nom < "25" Num Digit']),
        ("odd", ['"odd" Undeclared']),
        ("siis xyz", ['"xyz" ?']),
        ("3,5", ['"3,5" Num Digit']),
        ("…", ['"…" Punct']),
        ("%", ['"%" Sym']),
    ],
)
def test_the_readings_of_the_last_token(content, wanted, lookup):
    readings = tagged(content, lookup)[0].cohorts[-1].readings
    assert [" < ".join(map(str, reading.parts())) for reading in readings] == wanted


def test_a_grammar_with_no_delimiters_gets_sentences(lookup):
    sentences = tagged("Siis tuli. Tuli uks.", lookup, "REMOVE (N) (*-1 (Adv)) ;")
    assert [[len(cohort.readings) for cohort in each.cohorts] for each in sentences] == [[1, 1, 1], [2, 1, 1]]


def test_conllu_output(lookup):
    [each] = tagged("Majauksde tuli xyz.", lookup, "SELECT (V) ; MAP (@P) (V) ;")
    assert write_conllu(
        each.sentence, each.cohorts, 7, Universal(lookup.transducer.grammar)
    ).splitlines() == [
        "# sent_id = 7",
        "# text = Majauksde tuli xyz.",
        "1\tMajauksde\tmaj#uks\tNOUN\tN+Pl+Gen\tCase=Gen|Number=Plur\t_\t_\t_\t_",
        "2\ttuli\ttulema\tVERB\tV+Ind+Sg3\tMood=Ind|Number=Sing|Person=3|VerbForm=Fin\t_\t_\t_\tFunction=@P",
        "3\txyz\txyz\tX\t?\t_\t_\t_\t_\tSpaceAfter=No|Unknown=Yes",
        "4\t.\t.\tPUNCT\tPunct\t_\t_\t_\t_\t_",
        "",
    ]


def test_evaluation(lookup):
    rows = [
        ("siis", "siis", "ADV", "_"),
        ("tuli", "tulema", "VERB", "Person=3"),
        ("tuli", "tuli", "NOUN", "Case=Nom"),
        ("uks", "uks", "NOUN", "Case=Par"),
        ("tuli", "tuli", "NOUN", "Case=Nom"),
        ("tule", "tulema", "VERB", "Connegative=Yes"),
        (".", ".", "PUNCT", "_"),
    ]
    text = "".join(
        f"{n}\t{f}\t{lemma}\t{pos}\t_\t{feats}\t_\t_\t_\t_\n"
        for n, (f, lemma, pos, feats) in enumerate(rows, 1)
    )
    evaluation = Evaluation(Universal(lookup.transducer.grammar))
    evaluation.add(*tagged(text, lookup, "REMOVE:greedy (N) (-1C (Adv) OR (V)) ;"))
    assert (evaluation.words, evaluation.judged, evaluation.unambiguous) == (6, 5, 4)
    assert (evaluation.recall, evaluation.precision) == (4 / 5, 4 / 6)
    assert [(rule.name, count, evaluation.uses[rule]) for rule, count in evaluation.faults.items()] == [
        ("greedy", 1, 2)
    ]


@pytest.mark.parametrize(
    ("word", "wanted"),
    [
        ("uks", "stem uks uks +N, suffix   +Sg+Nom"),
        ("Uksdegi", "stem uks uks +N, suffix de de +Pl+Gen, suffix gi gi +Foc"),
        ("uksgi", "stem uks uks +N, suffix   +Sg+Nom, suffix gi gi +Foc"),
        (
            "ebamajauksde",
            "prefix eba eba +Pref, stem maja maj{a} +N, suffix   +Sg+Gen, "
            "stem uks uks +N, suffix de de +Pl+Gen",
        ),
    ],
)
def test_morphemes(word, wanted, lookup):
    [found] = segment(word, lookup)
    assert ", ".join(f"{m.kind} {m.surface} {m.lexical} {''.join(m.tags)}" for m in found.morphemes) == wanted


def test_coverage_and_unknown_forms(lookup):
    survey = surveyed("Xa uks, 12 uks xa Tartu. Yb Uks hm.", lookup)
    assert survey.coverage({"hm"}) == Coverage(tokens=7, known_tokens=3, types=4, known_types=1, ignored=1)
    unknown = survey.unknown({"hm"})
    assert [(each.form, each.frequency) for each in unknown] == [("xa", 2), ("Tartu", 1), ("yb", 1)]
    assert str(unknown[1].contexts[0]) == "Xa uks, 12 uks xa [Tartu]."


def test_a_survey_stays_bounded(lookup, monkeypatch):
    monkeypatch.setattr(surveying, "MAX_FORMS", 3)
    monkeypatch.setattr(surveying, "CONTEXT_ROOM", 2)
    survey = surveyed("xa xb xc xd uks", lookup)
    assert [len(tally.contexts) for tally in survey.forms.values()] == [1, 1, 0]
    assert survey.coverage()[:2] == (5, 1)


@pytest.mark.parametrize(
    ("form", "wanted"), [("kaks", ("kask",)), ("siiis", ("siis",)), ("käšk", ("kask",)), ("uls", ())]
)
def test_misspellings(form, wanted, lookup):
    assert near_forms(form, lookup, Survey()) == wanted
