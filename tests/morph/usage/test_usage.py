from collections import Counter
from dataclasses import replace
from pathlib import Path

import pytest

from morph.diagnostics import InputError
from morph.grammar.entries import Override
from morph.packs.folder import read_pack
from morph.text.files import Text
from morph.transducer.live import Transducer
from morph.transducer.memory import MemoryWords
from morph.usage.counts import Counts, read_counts
from morph.usage.proposals import propose

RARE, PREFERRED = "rare", "preferred"


@pytest.fixture(scope="module")
def changes():
    pack = read_pack(Path(__file__).parents[2] / "gui" / "toy_language")
    korak, *others = (record.word for record in pack.records)

    def changes(uses, usage=None, unlisted=0, unread=()):
        """korak gets the second form of `uses` beside koraki."""
        word = replace(korak, overrides=(Override(("+Pl", "+Nom"), list(uses)[1], usage, replaces=False),))
        transducer = Transducer(pack.grammar, MemoryWords(pack.grammar, [word, *others]))
        counts = Counts(Counter(uses), unlisted, unread=set(unread))
        return dict(pair for one in propose(transducer, word, counts) for pair in one.changes)

    return changes


@pytest.mark.parametrize(
    "regular, other, usage, expected",
    [
        (6868, 9, None, {"koraci": RARE}),
        (7, 22, None, {"koraki": RARE}),
        (6868, 9, RARE, {}),
        (7, 22, RARE, {"koraci": PREFERRED, "koraki": RARE}),
        (500, 450, RARE, {"koraci": PREFERRED}),
        (5000, 4000, None, {}),
        (5, 0, None, {}),
        (11, 4, None, {}),
        (2, 9, RARE, {}),
        (3, 900, "nonstandard", {}),
    ],
)
def test_counts_are_judged(changes, regular, other, usage, expected):
    assert changes({"koraki": regular, "koraci": other}, usage) == expected


@pytest.mark.parametrize("shared", ["koraka", "psi"])
def test_a_form_of_another_cell_or_word_is_no_evidence(changes, shared):
    assert changes({"koraki": 3, shared: 900}) == {}


def test_a_form_below_the_cut_of_a_list_is_not_taken_as_unused(changes):
    assert changes({"koraki": 60, "koraci": 0}, unlisted=49) == {}
    assert changes({"koraki": 600, "koraci": 0}, unlisted=49) == {"koraci": RARE}


def counts(text):
    return read_counts([Text("counts", content=text)])


@pytest.mark.parametrize(
    "text",
    [
        "taimi\t6868\ntaimesid\t9\n",
        "taimi\t6.868E+03\ntaimesid\t9E+00\n",
        "   6868 taimi\n      9 taimesid\n",
        'Counts, May 2026\n\nWord;Freq\r\n"Taimi";"6 868"\r\n;\r\ntaimesid;9\r\n',
        'form,count\ntaimi,"6,868"\ntaimesid,9\n',
        "1\ttaimi\t6868\n2\ttaimesid\t9\n",
        "lemma\tform\tcount\tper million\ntaim\ttaimi\t6.868\t25\ntaim\ttaimesid\t9\t0\n",
        "taimi: 6868\ntaimesid: 9\n",
        "taim\ttaimi\t6868\ntaim\ttaimesid\t9\n",
        "taimi\ttaim\t6868\ntaimesid\ttaim\t9\n",
        "taimi\tnoun\t6868\ntaimesid\tverb\t9\n",
        "taimi 6000\nTaimi 868\ntaimesid 9.0\n",
    ],
)
def test_lists_as_people_save_them(text):
    found = counts(text)
    assert (found.uses, found.unlisted, found.diagnostics) == ({"taimi": 6868, "taimesid": 9}, 8, [])


def test_running_text_and_conllu():
    assert counts("Taimi oli 3, ja taimi-ke\nsõi taimi.").uses == Counter(
        ["taimi", "oli", "3", "ja", "taimi-ke", "sõi", "taimi"]
    )
    assert counts("# text = Taimi\n1\tTaimi\ttaim\tNOUN\t_\t_\t0\troot\t_\t_\n").uses == {"taimi": 1}


def test_a_line_without_a_count_is_named():
    found = counts("a\t5\nb\t4\nc\tmany\nd\t2\n")
    assert [diagnostic.position.line for diagnostic in found.diagnostics] == [3] and found.of("D") == 2


@pytest.mark.parametrize(
    "text, message",
    [("a\t50\t7\nb\t9\t3\n", "which column"), ("a\t0.25\nb\t0.125\n", "whole"), ("", "no words")],
)
def test_what_is_unclear_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        counts(text)


@pytest.mark.parametrize("text", ["koraci\tn/a\nkoraki\t900\nin\t2\n", "koraki\t900\nkoraci\t#REF!\nin\t2\n"])
def test_a_form_whose_count_is_unreadable_does_not_become_rare(changes, text):
    counts = read_counts([Text("counts", content=text)])
    uses = {form: counts.of(form) for form in ("koraki", "koraci")}
    assert changes(uses, unlisted=counts.unlisted) == {"koraci": RARE}
    assert changes(uses, unlisted=counts.unlisted, unread=counts.unread) == {}
