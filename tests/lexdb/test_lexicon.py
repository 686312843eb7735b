from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest

from lexdb import Clues, Evidence, InputError, Lexicon, StoredWord, WordFilter
from morph.diagnostics import Position
from morph.progress import Cancelled


def analyses(lexicon, form):
    return [answer.text for answer in lexicon.analyze(form)]


def lemmas(lexicon, order="alphabet", **conditions):
    return [stored.word.lemma for stored in lexicon.each(WordFilter(**conditions), order)]


def test_an_added_word_is_analysed_at_once_and_after_reopening(toy, learn):
    assert analyses(toy, "krompirju") == []
    learn(toy, "krompir", "krompirja")
    assert analyses(toy, "krompirju") == ["krompir+N+Msc+Sg+Dat"]
    with Lexicon.open(toy.path) as again:
        assert analyses(again, "krompirjuli") == ["krompir+N+Msc+Sg+Dat+Foc"]
        assert again.named("krompir")[0].evidence == (Evidence("krompirja"),)


def test_a_duplicate_changes_nothing_and_a_homonym_is_a_second_word(toy, learn):
    assert not toy.add(toy.named("papir")[0].word).new
    assert len(toy.history()) == 1
    learn(toy, "papir", "papira")
    assert [stored.word.alternations for stored in toy.named("papir")] == [("j",), ()]
    assert [stored.id for stored in toy.with_form("papira")] == [toy.named("papir")[1].id]


def test_every_field_of_a_word_is_kept(toy):
    word = toy.fitter.with_overrides(toy.named("korak")[0].word, [Evidence("koraci", "NOM;PL")])
    full = StoredWord(
        replace(word, weight=1.5),
        (Evidence("koraci", "NOM;PL"), Evidence("x'); --", "", False)),
        True,
        "step",
        "two\nlines",
        0.25,
        Position("nouns.lexc", 3, 4),
        "a comment",
        {"origin": [1, "a"]},
    )
    with toy.change("Add") as change:
        word_id = change.add(full)
    toy.undo()
    toy.redo()
    assert replace(toy.word(word_id), id=0, created=None, modified=None) == full


def test_a_draft_is_analysed_but_teaches_nothing_until_approved(toy):
    def chances():
        return [(c.word, c.probability) for c in toy.guess(Clues("kolar")).candidates]

    before, word = chances(), toy.guess(Clues("dolar", (Evidence("dolarja"),))).candidates[0].word
    with toy.change("Draft") as change:
        change.add(StoredWord(word, draft=True))
    assert analyses(toy, "dolarja") and chances() == before
    assert toy.word_source().starting("Nouns", "stem", "dol", 5) == []
    assert toy.add(word).new and toy.totals().drafts == 0
    assert chances() != before
    toy.undo()
    assert chances() == before


def test_a_change_is_one_step_and_one_notice(toy, learn):
    notices = []
    toy.subscribe(notices.append)
    korak, pes = (toy.named(lemma)[0].id for lemma in ("korak", "pes"))
    with toy.change("Several things") as change:
        new = learn(toy, "most")
        toy.edit(new.id, gloss="bridge")
        toy.edit(korak, gloss="step")
        toy.delete([pes, learn(toy, "list").id])
        change.set_setting("ignored/x", True)
    [notice] = notices
    assert (notice.added, notice.edited, notice.removed) == ({new.id}, {korak}, {pes})
    assert notice.settings == {"ignored/x"} and not notice.grammar
    assert [step.label for step in toy.history()] == ["Several things", "Create the lexicon"]
    toy.undo()
    assert toy.named("pes") and not toy.named("most") and toy.settings("ignored/") == {}


def test_a_change_that_changes_nothing_leaves_no_trace(toy):
    notices = []
    toy.subscribe(notices.append)
    with toy.change("Nothing") as change:
        change.update(toy.named("pes"))
        change.put_text("rules.twolc", toy.source("rules.twolc").text)
    assert notices == [] and toy.next_undo() is None


@pytest.mark.parametrize("stop", [Cancelled, KeyboardInterrupt])
def test_a_stopped_change_is_rolled_back_in_memory_too(toy, learn, stop):
    with pytest.raises(stop), toy.change("Stopped"):
        learn(toy, "most")
        assert analyses(toy, "mostu")
        raise stop
    assert analyses(toy, "mostu") == [] and toy.count() == 8


def test_a_grammar_with_an_error_is_refused_and_the_last_good_one_stays(toy):
    transducer = toy.transducer
    with pytest.raises(InputError, match="rules.twolc"), toy.change("Break") as change:
        change.put_text("rules.twolc", 'Alphabet a ;\nRules\n"r"\na:b <=> ;')
    assert toy.transducer is transducer and analyses(toy, "psa") and toy.next_undo() is None


def test_evidence_is_checked_again_after_a_grammar_change(toy, learn):
    most = learn(toy, "most", "mostu")
    assert toy.recheck() == 1 and toy.recheck() == 0
    with toy.change("Edit the dative") as change:
        change.put_text("endings.lexc", toy.source("endings.lexc").text.replace("%}u ", "%}e "))
    assert toy.totals().unchecked == 1
    assert toy.recheck() == 1 and toy.broken() == [most.id] and toy.totals().broken == 1
    toy.undo()
    assert toy.recheck() == 1 and toy.broken() == []


def test_words_sort_by_the_alphabet_even_after_it_is_edited(toy):
    assert lemmas(toy)[:3] == ["cesta", "čoln", "grad"]
    with toy.change("Reorder") as change:
        change.put_text("language.toml", toy.source("language.toml").text.replace("c č d", "č c d"))
    assert lemmas(toy)[:2] == ["čoln", "cesta"]
    assert toy.row_of(toy.named("grad")[0].id) == 2
    assert toy.words(toy.find(limit=1, offset=2))[0].word.lemma == "grad"


@pytest.mark.parametrize(
    "conditions, expected",
    [
        ({"text": "P"}, ["papir", "pes"]),
        ({"text": " psom "}, ["pes"]),
        ({"text": "c\u030c"}, ["čoln"]),
        ({"text": "%"}, []),
        ({"ending": "-d"}, ["grad", "zid"]),
        ({"pattern": "^.[ie]..?$"}, ["lipa", "pes", "zid"]),
        ({"word_class": "N_FEM"}, ["cesta", "lipa"]),
        ({"alternation": "ov", "text": "z"}, ["zid"]),
        ({"alternation": "o"}, []),
        ({"features": "fem"}, ["cesta", "lipa"]),
        ({"remark": "ČUVAJ"}, ["pes"]),
        ({"draft": True}, ["pes"]),
        ({"overridden": True}, []),
        ({"since": datetime.now(UTC) + timedelta(days=1)}, []),
        ({"until": datetime.now(UTC) + timedelta(days=1), "text": "k"}, ["korak"]),
    ],
)
def test_filters(toy, conditions, expected):
    toy.edit(toy.named("pes")[0].id, note="a čuvaj", draft=True)
    assert lemmas(toy, **conditions) == expected
    assert toy.count(WordFilter(**conditions)) == len(expected)


def test_a_regular_expression_sees_new_words_and_a_bad_one_gets_a_message(toy, learn):
    assert lemmas(toy, pattern="st$") == []
    learn(toy, "most")
    assert lemmas(toy, pattern="st$") == ["most"]
    with pytest.raises(InputError, match="not a regular expression"):
        toy.find(WordFilter(pattern="("))
