"""How well grammars disambiguate, by the annotation of a CoNLL-U file."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field

from morph.cg.cohorts import Cohort
from morph.cg.syntax import Rule
from morph.text.tagging import Tagged
from morph.text.tokens import Sentence, spell_out
from morph.text.universal import Universal

MAX_EXAMPLES = 5


@dataclass
class Evaluation:
    """The shares are of the `judged` words: those whose right reading the lexicon has."""

    universal: Universal
    words: int = 0
    judged: int = 0
    kept: int = 0
    readings: int = 0
    right_readings: int = 0
    unambiguous: int = 0
    unambiguous_before: int = 0
    faults: Counter[Rule] = field(default_factory=Counter)
    """How often each rule removed the last right reading of a word."""
    uses: Counter[Rule] = field(default_factory=Counter)
    """From how many judged words each rule removed a reading."""
    examples: dict[Rule, list[str]] = field(default_factory=lambda: defaultdict(list))
    ambiguities: Counter[str] = field(default_factory=Counter)
    """The tags of the readings that were left together."""

    def add(self, tagged: Tagged) -> None:
        for place, (token, before, after) in enumerate(
            zip(tagged.sentence.tokens, tagged.analysed, tagged.cohorts, strict=True)
        ):
            if token.kind != "word" or not token.annotation:
                continue
            self.words += 1
            right = {
                n
                for n, reading in enumerate(before.readings)
                if self.universal.agrees(reading, token.annotation)
            }
            if right:
                self.unambiguous_before += len(before.readings) == 1
                self._judge(after, right, tagged.sentence, place)

    def _judge(self, cohort: Cohort, right: set[int], sentence: Sentence, place: int) -> None:
        left = sum(not right.isdisjoint(reading.origins) for reading in cohort.readings)
        self.judged += 1
        self.kept += left > 0
        self.readings += len(cohort.readings)
        self.right_readings += left
        self.unambiguous += len(cohort.readings) == 1
        self.uses.update({reading.trace[-1] for reading in cohort.removed})
        if len(cohort.readings) > 1:
            tags = ([tag for tag in reading.tags if tag[0] != "@"] for reading in cohort.readings)
            self.ambiguities[" | ".join(sorted(map(" ".join, tags)))] += 1
        lost = [reading for reading in cohort.removed if not right.isdisjoint(reading.origins)]
        if lost and not left:
            rule, tokens = lost[-1].trace[-1], sentence.tokens
            self.faults[rule] += 1
            if len(self.examples[rule]) < MAX_EXAMPLES:
                before, after = (
                    spell_out(tokens[max(0, place - 6) : place]),
                    spell_out(tokens[place + 1 : place + 6]),
                )
                self.examples[rule].append(f"{before}[{cohort.form}] {after.strip()}  (right: {lost[-1]})")

    @property
    def recall(self) -> float:
        return self.kept / (self.judged or 1)

    @property
    def precision(self) -> float:
        return self.right_readings / (self.readings or 1)

    def summary(self) -> list[tuple[str, str]]:
        judged = self.judged or 1
        return [
            (
                "Words judged",
                f"{self.judged:,} of {self.words:,}; the lexicon lacks the right reading of the others",
            ),
            ("Recall", f"{self.recall:.2%}"),
            ("Precision", f"{self.precision:.2%}"),
            (
                "Unambiguous",
                f"{self.unambiguous / judged:.2%} ({self.unambiguous_before / judged:.2%} before the rules)",
            ),
        ]
