"""Minimising keeps every pair and its weight. Building can be stopped, and refuses what is too large."""

import random

import pytest

from morph.diagnostics import InputError
from morph.progress import Cancelled
from morph.standalone import building
from morph.standalone import machine as machines
from morph.standalone import minimal as minimising
from morph.standalone.building import build
from morph.standalone.machine import NEVER, SILENT, Draft
from morph.standalone.minimal import minimal
from tests.morph.export.samples import ASSIMILATION, COMPOUNDS, grammar_of


def random_machine(seed):
    chance = random.Random(seed)
    draft = Draft(chance.randint(1, 7))
    labels, states = (
        [draft.labels[pair] for pair in (("", ""), ("a", "a"), ("a", ""), ("", "b"))],
        draft.states,
    )
    for _ in range(chance.randint(0, 14)):
        weight = chance.choice((0, 0, 1, 3)) * (seed % 2)
        draft.path(chance.randrange(states), [chance.choice(labels)], chance.randrange(states), weight)
    return draft.finished({chance.randrange(states): chance.choice((0, 2)) for _ in range(2)}, frozenset())


def weights(machine, longest=5):
    """The least weight of each short string of labels."""
    arcs = [arc for _, some in machine.batches() for arc in some]
    best, waiting = {}, [(0, (), 0)]
    for state, labels, weight in waiting:
        if len(labels) <= longest and weight < best.get((state, labels), NEVER):
            best[state, labels] = weight
            waiting += [
                (target, labels if label == SILENT else (*labels, label), weight + more)
                for source, label, target, more in arcs
                if source == state
            ]
    ends = (
        (weight + machine.final[s], labels)
        for (s, labels), weight in best.items()
        if machine.final[s] < NEVER
    )
    return {labels: weight for weight, labels in sorted(ends, reverse=True)}


@pytest.mark.parametrize("batch", [2, 1000])
def test_random_machines_keep_their_weighted_strings(batch, monkeypatch):
    monkeypatch.setattr(minimising, "_BATCH", batch)
    monkeypatch.setattr(minimising, "_SLACK", 30)
    for seed in range(120):
        machine = random_machine(seed)
        small = minimal(machine, lambda: None)
        assert weights(small) == weights(machine), seed
        arcs = [(source, label, weight) for _, some in small.batches() for source, label, _, weight in some]
        assert SILENT not in small.label
        assert seed % 2 or len({arc[:2] for arc in arcs}) == len(arcs), seed


def test_each_stage_reports_and_can_be_stopped():
    grammar, steps = grammar_of(COMPOUNDS, ASSIMILATION), []
    build(grammar, [], lambda step, *_: steps.append(step))
    assert list(dict.fromkeys(steps)) == ["Joining the entries", "Applying the rules", "Minimising"]

    def stop(step, done, total):
        if step == "Minimising":
            raise Cancelled

    with pytest.raises(Cancelled):
        build(grammar, [], stop)


@pytest.mark.parametrize(("module", "limit"), [(machines, "MOST_ARCS"), (building, "MOST_RULE_STATES")])
def test_past_a_limit_it_refuses(module, limit, monkeypatch):
    monkeypatch.setattr(module, limit, 1)
    with pytest.raises(InputError, match="Export it as lexc"):
        build(grammar_of(COMPOUNDS, ASSIMILATION), [])


@pytest.mark.parametrize(
    ("lexc", "rules", "message"),
    [
        ("LEXICON Root\nNothing ;", "", "makes no forms"),
        ("LEXICON Root\na # ;", 'Alphabet a ; Rules "never" a /<= _ ;', "makes no forms"),
        ('LEXICON Root\na # ; Root "weight: -1" ;', "", "negative weight"),
        ('LEXICON Root\na # "weight: 99999999" ;', "", "Keep weights between"),
    ],
)
def test_what_no_file_can_hold_is_refused(lexc, rules, message):
    with pytest.raises(InputError, match=message):
        build(grammar_of(lexc, rules), [])
