"""What a grammar works on: cohorts, each a word form with its readings."""

from dataclasses import dataclass

from morph.cg.syntax import Rule


@dataclass(frozen=True, slots=True)
class Reading:
    """A lemma and its tags. `sub` is the part before it in a compound."""

    lemma: str
    tags: tuple[str, ...] = ()
    sub: "Reading | None" = None
    trace: tuple[Rule, ...] = ()
    """The rules that touched it, in order. The last rule of a removed reading is the one that removed it."""
    origins: tuple[int, ...] = ()
    """The caller's numbers for its readings. They survive changes of tags, and merge as readings do."""

    def parts(self) -> list["Reading"]:
        """The reading and its sub-readings, from the last part of the word to the first."""
        found = [self]
        while found[-1].sub:
            found.append(found[-1].sub)
        return found

    def __str__(self) -> str:
        return " ".join((f'"{self.lemma}"', *self.tags))


@dataclass(frozen=True, slots=True)
class Cohort:
    form: str
    readings: tuple[Reading, ...] = ()
    removed: tuple[Reading, ...] = ()
    tags: tuple[str, ...] = ()
    """Tags on the word form's own line, which belong to no reading."""
    text: tuple[str, ...] = ()
    """The lines after it in a stream that are no readings."""
    last: bool = False
    """A grammar found it to end a window."""
    sentence: int = 0
    """The caller's number for the sentence that it is in."""
