"""What must hold of any words, in any order of work."""

import shutil
import sqlite3
from contextlib import closing, suppress

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from lexdb import Clues, Evidence, InputError, Lexicon, StoredWord
from lexdb.exports.formats import FORMATS, Job
from lexdb.usage import set_usage
from morph.progress import quiet
from morph.transducer.memory import MemoryWords

STEMS = st.text("abčekrs0%!:;<# -+{A", min_size=1, max_size=6).map(str.strip).filter(bool)
LEMMAS = st.builds(str.__add__, STEMS, st.sampled_from(["a", "ek", "ir", "t"]))
KINDS = st.sampled_from(
    ["add", "add", "draft", "gloss", "usage", "delete", "grammar", "undo", "redo", "revert"]
)
WORK = st.lists(st.tuples(KINDS, LEMMAS, st.integers(0, 99)), min_size=1, max_size=8)

some = settings(max_examples=15, suppress_health_check=[HealthCheck.function_scoped_fixture])


@pytest.fixture
def fresh(toy_original, tmp_path_factory):
    return lambda: Lexicon.open(shutil.copy(toy_original, tmp_path_factory.mktemp("example")))


def do(lexicon, kind, lemma, number):
    ids, candidates = lexicon.find(), lexicon.guess(Clues(lemma)).candidates
    word, chosen = candidates[number % len(candidates)].word, ids[number % len(ids)]
    if kind == "add":
        lexicon.add(word, [Evidence(lemma)])
    elif kind == "draft":
        with lexicon.change("Draft") as change:
            change.add(StoredWord(word, draft=True))
    elif kind == "gloss":
        lexicon.edit(chosen, gloss=lemma)
    elif kind == "usage":
        set_usage(lexicon, chosen, ("+Pl", "+Nom"), lemma, ("preferred", "rare")[number % 2])
    elif kind == "delete" and len(ids) > 1:
        lexicon.delete([chosen])
    elif kind == "grammar":
        with lexicon.change("Grammar") as change:
            text = lexicon.source("language.toml").text
            change.put_text("language.toml", text.replace('vowels = "', f'vowels = "{"rsk"[number % 3]}'))
    elif kind == "revert":
        with suppress(InputError):
            lexicon.revert(1 + number % len(lexicon.history()))
    elif kind in ("undo", "redo"):
        getattr(lexicon, kind)()


def exported(lexicon):
    return [FORMATS[name].make(Job(lexicon, name == "folder", quiet)).files for name in ("folder", "lexc")]


@some
@given(LEMMAS, st.integers(0, 99))
def test_every_synthesised_form_analyses_back(fresh, lemma, number):
    with fresh() as lexicon:
        lexicon.analyze(lemma)
        do(lexicon, "add", lemma, number)
        forms = lexicon.table(lexicon.named(lemma)[0].word)
        assert len(forms) >= 6
        for form in forms:
            assert form.analysis in [answer.text for answer in lexicon.analyze(form.text)]
            assert form.text in [answer.text for answer in lexicon.generate(form.analysis)]


@some
@given(LEMMAS, st.data())
def test_a_candidate_makes_the_forms_that_it_was_guessed_from(toy, lemma, data):
    true = data.draw(st.sampled_from(toy.guess(Clues(lemma), top=9).candidates))
    forms = data.draw(st.lists(st.sampled_from(true.forms), min_size=1, max_size=3))
    evidence = tuple(Evidence(form.text, form.features) for form in forms)
    candidates = toy.guess(Clues(lemma, evidence), top=9).candidates
    assert true.forms in [candidate.forms for candidate in candidates]
    for candidate in candidates:
        made = {(form.text, form.features) for form in toy.table(candidate.word)}
        assert {(item.form, item.features) for item in evidence} <= made


@some
@given(WORK)
def test_undo_restores_the_earlier_export_and_redo_the_later(fresh, work):
    with fresh() as lexicon:
        states = {None: exported(lexicon)}
        for step in work:
            do(lexicon, *step)
            now = exported(lexicon)
            assert states.setdefault(lexicon.next_undo(), now) == now
        for move in (lexicon.undo, lexicon.redo):
            while move():
                assert exported(lexicon) == states[lexicon.next_undo()]


@some
@given(WORK)
def test_the_stored_indexes_equal_those_made_afresh_in_memory(fresh, work):
    with fresh() as lexicon:
        for step in work:
            do(lexicon, *step)
        stored = list(lexicon.each(order="age"))
        approved = [one.word for one in stored if not one.draft]
        memory, source = MemoryWords(lexicon.grammar, approved), lexicon.word_source()
        analogies = lexicon.guesser.analogies
        with closing(sqlite3.connect(lexicon.path)) as file:
            contexts = {context for (context,) in file.execute("SELECT context FROM lessons")}
        for context in contexts.union(*(lexicon.guesser.lessons.of(word).contexts for word in approved)):
            assert analogies.counts(context) == dict(memory.counts(context))
        for _, lemma, _ in work:
            assert sorted(analogies.neighbours(lemma, 99)) == sorted(memory.neighbours(lemma, 99))
            for side in ("analysis", "stem", "override"):
                for prefix in ("", lemma[:1], lemma):
                    asked = "Nouns", side, prefix
                    assert set(source.following(*asked)) == set(memory.following(*asked))
                    assert set(source.starting(*asked, 99)) == set(memory.starting(*asked, 99))
        totals = lexicon.totals()
        assert (totals.words, totals.drafts) == (len(stored), len(stored) - len(approved))
        assert totals.confirmed == sum(item.confirmed for one in stored for item in one.evidence)
