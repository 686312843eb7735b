from hypothesis import given
from hypothesis import strategies as st

from morph.grammar.entries import Evidence, Override
from tests.morph.toy import Bench, grammar, noun

TOY = grammar()
PEOPLE = noun(
    "clovek",
    overrides=(
        Override(("+Pl", "+Nom"), "ljudje"),
        Override(("+Pl", "+Gen"), "ljudi", "rare", replaces=False),
        Override(("+Sg", "+Gen"), None),
    ),
)


def test_a_word_is_known_once_added_and_unknown_once_removed():
    bench, dog = Bench(TOY), noun("pes", "p{e}s")
    assert bench.analyses("psa") == []
    bench.add(dog)
    assert bench.analyses("psa") == ["pes+N+Sg+Gen"]
    assert bench.generated("pes+N+Pl+Gen") == ["psov"]
    assert bench.transducer.words_with("psi") == [dog]
    bench.remove(dog)
    assert bench.analyses("psa") == bench.generated("pes+N+Pl+Gen") == []


def test_overrides_replace_add_and_empty():
    bench = Bench(TOY, [PEOPLE])
    assert bench.forms(PEOPLE) == "clovek ljudje clovekov ljudi?"
    assert bench.analyses("cloveki") == bench.analyses("cloveka") == []
    assert bench.analyses("ljudjeli") == ["clovek+N+Pl+Nom+Foc"]
    assert bench.transducer.analyze("ljudi")[0].usage == "rare"
    assert bench.transducer.paradigms.holds(PEOPLE, Evidence("cloveki", "nom,pl", confirmed=False))


def test_a_rare_form_is_generated_only_when_asked_for():
    bench = Bench(TOY, [PEOPLE])
    assert bench.generated("clovek+N+Pl+Gen") == ["clovekov"]
    assert bench.generated("clovek+N+Pl+Gen+Use/Rare") == ["ljudi"]
    assert bench.generated("clovek+N+Pl+Gen", every_usage=True) == ["clovekov", "ljudi"]


def test_clitics_are_beyond_the_table():
    forms = Bench(TOY).transducer.paradigms.beyond(noun("val"))
    assert [form.text for form in forms] == ["valli", "valali", "valili", "valovli"]


def test_a_path_aligns_the_lexical_string_with_the_form():
    (path,) = Bench(TOY, [noun("pes", "p{e}s")]).transducer.paths("psa")
    assert path.pairs == (("p", "p"), ("{e}", ""), ("s", "s"), ("{>}", ""), ("a", "a"))


def test_a_lemma_that_looks_like_a_tag_is_letters():
    bench = Bench(TOY, [noun("C+N")])
    assert bench.generated("C+N+N+Sg+Gen") == ["C+Na"]


def test_a_lookup_reads_only_the_words_on_its_way():
    words = [noun(a + b + c + "k") for a in "bcdfg" for b in "aeiou" for c in "lmnrst"] * 3
    bench, read = Bench(TOY, words), []
    starting = bench.words.starting
    bench.words.starting = lambda *arguments: read.append(arguments[2]) or starting(*arguments)
    assert bench.analyses("bulka") == ["bulk+N+Sg+Gen"]
    assert set(read) == {"", "b", "bu"}


LEMMAS = st.text("abk", min_size=1, max_size=5)
WORDS = st.one_of(
    LEMMAS.map(noun),
    LEMMAS.map(lambda lemma: noun(lemma, None, "j")),
    st.builds(lambda lemma, form: noun(lemma, overrides=(Override(("+Pl", "+Nom"), form),)), LEMMAS, LEMMAS),
)


@given(st.lists(WORDS, min_size=1, max_size=12), st.randoms(use_true_random=False))
def test_edits_leave_the_transducer_as_a_fresh_one_would_be(words, random):
    many = [noun(a + b + c + d + e) for a in "ab" for b in "abk" for c in "abk" for d in "abk" for e in "abk"]
    bench, present = Bench(TOY, many), list(many)
    for word in words:
        for changed, change in ((word, bench.add), (random.choice(present), bench.remove)):
            change(changed)
            present.append(changed) if change == bench.add else present.remove(changed)
            fresh = Bench(TOY, present)
            for form in bench.transducer.paradigms.table(changed):
                assert bench.analyses(form.text) == fresh.analyses(form.text)
                assert sorted(bench.generated(form.analysis)) == sorted(fresh.generated(form.analysis))
                assert changed not in present or form.analysis in bench.analyses(form.text)
