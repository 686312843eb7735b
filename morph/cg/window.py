"""A window while rules change it: its slots, their choices, and for each set the positions that match."""

from dataclasses import dataclass, field, replace

from morph.cg.cohorts import Cohort, Reading
from morph.cg.index import SetIndex
from morph.cg.syntax import ANY_SUB, Rule
from morph.cg.tags import END, is_form, is_lemma

_NONE: frozenset[int] = frozenset()


@dataclass(eq=False, slots=True)
class Choice:
    """A reading that is being worked on. It has one mapping tag at most: several make several choices."""

    tags: list[str]
    """The word form, the lemma and the rest."""
    sub: "Choice | None" = None
    mapping: str = ""
    mapped: bool = False
    hidden: bool = False
    """It stands in for the readings of a cohort that has none, and is not written."""
    order: int = 0
    trace: tuple[Rule, ...] = ()
    origins: tuple[int, ...] = ()
    sets: frozenset[int] = _NONE

    def copy(self) -> "Choice":
        return replace(self, tags=list(self.tags), sub=self.sub and self.sub.copy())

    def parts(self) -> list["Choice"]:
        return [self, *self.sub.parts()] if self.sub else [self]

    def part(self, number: int, index: SetIndex) -> "Choice | None":
        """Sub-reading `number`. A negative one counts from the deepest."""
        if not number or (number == ANY_SUB and not self.sub):
            return self
        if not self.sub:
            return None
        parts = self.parts()
        if number == ANY_SUB:
            tags = [tag for part in parts for tag in part.tags]
            return Choice(tags, sets=index.sets_of(tags))
        return parts[max(number, -len(parts))] if number < len(parts) else None

    def plain(self) -> frozenset[str]:
        return frozenset(self.tags) - {self.mapping}


@dataclass(eq=False, slots=True)
class Slot:
    """A cohort under way. `some` and `every` are the sets that some and all its choices match."""

    cohort: Cohort
    form: str
    choices: list[Choice]
    static: Choice | None = None
    removed: list[Choice] = field(default_factory=list)
    enclosed: list["Slot"] = field(default_factory=list)
    some: frozenset[int] = _NONE
    every: frozenset[int] = _NONE

    def summarise(self) -> None:
        sets = [choice.sets for choice in self.choices]
        self.some = self.every = sets[0]
        if len(sets) > 1:
            self.some, self.every = sets[0].union(*sets[1:]), sets[0].intersection(*sets[1:])
        if self.static:
            self.some |= self.static.sets

    def map(self, choice: Choice, mappings: list[str], mapped: bool) -> list[Choice]:
        """Gives a choice the last of the mapping tags, and returns its new copies, which have the others."""
        if choice.mapping:
            mappings = [*mappings, choice.mapping]
            choice.tags = [tag for tag in choice.tags if tag != choice.mapping]
            choice.mapping = ""
        choice.mapped = mapped
        plain, copies = choice.plain(), []
        for place, mapping in enumerate(mappings[:-1], 1):
            if not any(other.mapping == mapping and other.plain() == plain for other in self.choices):
                copies.append(choice.copy())
                copies[-1].tags.append(mapping)
                copies[-1].mapping = mapping
                copies[-1].order -= len(mappings) - place
                self.choices.append(copies[-1])
        choice.tags.append(mappings[-1])
        choice.mapping = mappings[-1]
        return copies

    def finished(self, last: bool) -> Cohort:
        removed = self.cohort.removed + _merged(self.removed, self.cohort.form, True)
        given = self.cohort
        return Cohort(
            given.form,
            _merged(self.choices, given.form),
            removed,
            given.tags,
            given.text,
            last,
            given.sentence,
        )


def open_slot(cohort: Cohort, index: SetIndex, prefix: str) -> Slot:
    form = f'"<{cohort.form}>"'
    slot = Slot(cohort, form, [])
    mappings = []
    for number, reading in enumerate(cohort.readings, 1):
        choice = None
        for part in reversed(reading.parts()):
            found = [tag for tag in part.tags if tag[0] == prefix]
            tags = [form, f'"{part.lemma}"', *(tag for tag in part.tags if tag[0] != prefix)]
            choice = Choice(tags, choice, order=number * 1000, trace=part.trace, origins=part.origins)
            if found and part is not reading:
                slot.map(choice, found[:1], True)
        assert choice
        slot.choices.append(choice)
        if found:
            mappings.append((choice, found))
    for choice, found in mappings:
        slot.map(choice, found, True)
    if mappings:
        slot.choices.sort(key=lambda choice: choice.order)
    if not slot.choices:
        slot.choices.append(Choice([form], hidden=True))
    if cohort.tags:
        slot.static = Choice([form, *cohort.tags], sets=index.sets_of((form, *cohort.tags)))
    for choice in slot.choices:
        for each in choice.parts():
            each.sets = index.sets_of(each.tags)
    slot.summarise()
    return slot


def _merged(choices: list[Choice], form: str, by_rule: bool = False) -> tuple[Reading, ...]:
    """Choices that differ only in their mapping tags become one reading with all those tags."""
    if len(choices) < 2:
        return (_reading(choices, form),) if choices and not choices[0].hidden else ()
    groups: dict[object, list[Choice]] = {}
    for choice in choices:
        if not choice.hidden:
            key = tuple(part.plain() for part in choice.parts())
            groups.setdefault((key, choice.trace[-1:] if by_rule else ()), []).append(choice)
    merging = False
    for group in groups.values():
        if len(group) > 1:
            # One with no mapping tag gives way to its mapped twins, as in vislcg3.
            group.sort(key=lambda choice: -sum(bool(part.mapping) for part in choice.parts()))
            merging |= len({bool(choice.mapping) for choice in group}) < len(group)
    ordered = sorted(groups.values(), key=lambda group: group[0].order)
    return tuple(_reading(group, form, merging) for group in ordered)


def _reading(group: list[Choice], form: str, merging: bool = False) -> Reading:
    """A mapping tag keeps its place among the tags, unless some of the cohort's choices are `merging`."""
    first = group[0]
    # A lemma in angle brackets looks like a word form.
    lemma = next(filter(is_lemma, first.tags), "") or next(filter(is_form, first.tags[1:2]), f'"{form}"')
    unwritten = (lemma, f'"<{form}>"', END, first.mapping if merging else "")
    tags = [tag for tag in first.tags if tag not in unwritten]
    if merging:
        tags += dict.fromkeys(choice.mapping for choice in group if choice.mapping)
    origins = tuple(dict.fromkeys(origin for choice in group for origin in choice.origins))
    sub = _reading([first.sub], form) if first.sub else None
    return Reading(lemma[1:-1], tuple(tags), sub, first.trace, origins)


class Window:
    """Bit p of `some[s]` says that some choice of slot p matches set s, and of `every[s]` that all do.

    Slot 0 stands before the first word. So one operation on integers tests a context at every position.
    """

    def __init__(self, slots: list[Slot]) -> None:
        self.slots = slots
        self.previous: Window | None = None
        self.next: Window | None = None
        self.some: list[int] = []
        self.every: list[int] = []
        self.full = 0
        self.unmapped = 0
        """The positions with a choice that may still be mapped."""
        self.compound = 0
        """The positions that began with a sub-reading."""

    def survey(self, sets: int) -> None:
        self.some, self.every = some, every = [0] * sets, [0] * sets
        self.full = (1 << len(self.slots)) - 1
        self.unmapped = self.compound = 0
        for position, slot in enumerate(self.slots):
            bit = 1 << position
            for choice in slot.choices:
                self.unmapped |= 0 if choice.mapped else bit
                self.compound |= bit if choice.sub else 0
            for number in slot.some:
                some[number] |= bit
            for number in slot.every:
                every[number] |= bit

    def changed(self, position: int) -> None:
        slot, bit = self.slots[position], 1 << position
        some, every = slot.some, slot.every
        slot.summarise()
        self.unmapped = self.unmapped & ~bit | (0 if all(choice.mapped for choice in slot.choices) else bit)
        for masks, old, new in ((self.some, some, slot.some), (self.every, every, slot.every)):
            for number in old ^ new:
                masks[number] ^= bit

    def enclose(self, pairs: dict[str, str]) -> None:
        """Hides each parenthesis, innermost first, inside the slot before it."""
        slots, closers = self.slots, set(pairs.values())
        for left in range(len(slots) - 1, 0, -1):
            if opener := _bracket(slots[left], pairs):
                rights = (
                    at for at in range(left, len(slots)) if _bracket(slots[at], closers) == pairs[opener]
                )
                if right := next(rights, 0):
                    slots[left - 1].enclosed[:0] = slots[left : right + 1]
                    del slots[left : right + 1]

    def disclose(self) -> bool:
        """Puts back the leftmost hidden parenthesis, if there is one."""
        for position, slot in enumerate(self.slots):
            if slot.enclosed:
                self.slots[position + 1 : position + 1], slot.enclosed = slot.enclosed, []
                return True
        return False


def _bracket(slot: Slot, wanted: dict[str, str] | set[str]) -> str:
    return next((tag for choice in slot.choices[::-1] for tag in choice.tags[::-1] if tag in wanted), "")
