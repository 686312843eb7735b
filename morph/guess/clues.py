"""What the guesser is given, and what it gives back."""

from dataclasses import dataclass

from morph.diagnostics import Diagnostic
from morph.grammar.entries import Evidence, Form, Word


@dataclass(frozen=True)
class Clues:
    """`lemma` may be empty. `like` is a known word; `unknown` lists the cells not to ask for again."""

    lemma: str = ""
    evidence: tuple[Evidence, ...] = ()
    features: str = ""
    like: str = ""
    unknown: tuple[str, ...] = ()
    quick: bool = False
    """Only the likely candidates are wanted, with no questions and no nearest tables."""


@dataclass(frozen=True)
class Candidate:
    """`example` is a word that inflects alike. `unmet` is empty unless the candidate does not fit."""

    word: Word
    probability: float
    forms: tuple[Form, ...]
    example: str = ""
    explanation: str = ""
    unmet: tuple[Evidence, ...] = ()


@dataclass(frozen=True)
class Question:
    """A cell worth asking for, with the candidates' forms in it, the likeliest first."""

    features: str
    label: str
    options: tuple[str, ...]


@dataclass(frozen=True)
class Guess:
    """With no candidate, `nearest` has the words that miss least, and `diagnostics` says what is wrong."""

    lemma: str
    candidates: tuple[Candidate, ...] = ()
    questions: tuple[Question, ...] = ()
    nearest: tuple[Candidate, ...] = ()
    diagnostics: tuple[Diagnostic, ...] = ()
