"""What the guesser found, as text and as JSON."""

from typing import Any

from lexdb.cli._paradigms import make_up, print_table, word_json, word_type
from lexdb.cli._shell import say
from morph.diagnostics import InputError
from morph.grammar.grammar import Grammar
from morph.guess.clues import Candidate, Guess


def guess_json(guess: Guess) -> dict[str, Any]:
    candidates = [
        word_json(c.word, c.forms, c.probability) | {"example": c.example, "explanation": c.explanation}
        for c in guess.candidates
    ]
    return {"lemma": guess.lemma, "ask": [q.features for q in guess.questions], "candidates": candidates}


def percent(probability: float) -> str:
    """Never 100% or 0% by rounding."""
    return ">99%" if 0.995 <= probability < 1 else "<1%" if probability < 0.005 else f"{probability:.0%}"


def picked(guess: Guess, number: int | None) -> Candidate:
    if (number or 1) > len(guess.candidates):
        raise InputError(f"There is no candidate {number}.", f"The last is {len(guess.candidates)}.")
    return guess.candidates[(number or 1) - 1]


def print_guess(grammar: Grammar, guess: Guess, table: bool) -> None:
    for number, candidate in enumerate(guess.candidates, 1):
        word = candidate.word
        print(f"{number}  {percent(candidate.probability):>4}  {word.lemma}  {word_type(grammar, word)}")
        print(*(f"         {line}" for line in (candidate.explanation, make_up(word)) if line), sep="\n")
        if number > 1 and (differences := _differences(candidate, guess.candidates[0])):
            print(f"         with {differences}")
    if table and guess.candidates:
        print_table(grammar, guess.candidates[0].word, guess.candidates[0].forms)
    if guess.questions:
        print("\n" * table + question(guess))


def question(guess: Guess) -> str:
    first = guess.questions[0]
    return f"To be sure, give the {first.label}: {first.features.replace(';', ',')}=FORM"


def _differences(candidate: Candidate, best: Candidate) -> str:
    shared = {(form.cell, form.text) for form in best.forms}
    own = list(dict.fromkeys(form.text for form in candidate.forms if (form.cell, form.text) not in shared))
    return ", ".join(own[:4]) + ", ..." * (len(own) > 4)


def say_nearest(grammar: Grammar, guess: Guess) -> None:
    for nearest in guess.nearest[:1]:
        say(f"The nearest is {make_up(nearest.word)}.")
        for unmet in nearest.unmet:
            bundle = grammar.features.parse(unmet.features)
            cell = [f.text for f in nearest.forms if bundle and bundle <= grammar.features.parse(f.features)]
            if unmet.confirmed:
                say(f"  It lacks {unmet.form}" + (f", and has {', '.join(cell[:4])}." if cell else "."))
            else:
                say(f"  It has {unmet.form}.")
        say("If the forms are right, --override keeps them as overrides.")
