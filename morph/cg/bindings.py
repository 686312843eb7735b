"""Matches the sets whose meaning depends on what a rule has matched so far: `$$`, `&&` and `$1`."""

from collections.abc import Callable

from morph.cg.syntax import TagSet
from morph.cg.tags import Tag, fill_in, with_extreme
from morph.cg.window import Choice, Slot

Saved = tuple[dict[object, object], int]


class Bindings:
    """What one rule has matched, for one choice of its target."""

    def __init__(self, target: Slot, capturing: bool) -> None:
        self.target = self.mark = target
        self.groups: list[str] = []
        self.bound: dict[object, object] = {}
        self._capturing = capturing

    def varies(self, tag_set: TagSet) -> bool:
        return tag_set.dynamic or (self._capturing and "capture" in tag_set.kinds)

    def save(self) -> Saved:
        return dict(self.bound), len(self.groups)

    def restore(self, saved: Saved) -> None:
        self.bound = saved[0]
        del self.groups[saved[1] :]

    def matches(self, tag_set: TagSet, choice: Choice, slot: Slot, unifier: TagSet | None = None) -> bool:
        if not unifier and not self.varies(tag_set):
            return tag_set.number in choice.sets
        if tag_set.unify.startswith("&&"):
            members = tag_set.operands[0].operands
            known = self.bound.get(tag_set)
            found = [
                m for m in (known if isinstance(known, list) else members) if self.matches(m, choice, slot)
            ]
            if found:
                self.bound.setdefault(tag_set, found)
            return bool(found)
        if tag_set.unify:
            inner = tag_set.operands[0]
            return (inner.dynamic or inner.number in choice.sets) and self.matches(inner, choice, slot, inner)
        if tag_set.operands:
            return _combine(tag_set, lambda operand: self.matches(operand, choice, slot, unifier))
        if any(self._has(tag, choice, slot, False) for tag in tag_set.excluded):
            return False
        for entry in tag_set.entries:
            if unifier and self.bound.get(unifier, (tag_set, entry)) != (tag_set, entry):
                continue
            if all(self._has(tag, choice, slot, unifier is not None) for tag in entry):
                if unifier:
                    self.bound[unifier] = (tag_set, entry)
                return True
        return False

    def _has(self, tag: Tag, choice: Choice, slot: Slot, unifying: bool) -> bool:
        if tag.kind == "variable":
            tag = fill_in(tag, self.groups)
        elif tag.kind == "extreme":
            tag = with_extreme(tag, (text for each in slot.choices for text in each.tags))
        if tag.kind == "plain":
            return tag.text in choice.tags
        if tag.kind == "any":
            return True
        if tag.kind == "place":
            return slot is (self.target if tag.text == "_TARGET_" else self.mark)
        found = self.find(tag, choice)
        if found and unifying and tag.kind == "wild":
            return self.bound.setdefault(tag, found) == found
        return bool(found)

    def find(self, tag: Tag, choice: Choice) -> str:
        """The choice's tag that `tag` stands for, if it has one. A pattern's groups are captured."""
        # The word form comes first in the list; a pattern that fits both is meant for the lemma.
        found = next(filter(tag.admits, (*choice.tags[1:], choice.tags[0])), "")
        if found and tag.pattern and (match := tag.pattern.search(found)):
            self.groups += match.groups("")
        return found

    def tags(self, tag_set: TagSet) -> list[Tag]:
        """The tags of a set that a rule adds or takes away, with unified sets as they were matched."""
        bound = self.bound.get(tag_set.operands[0] if tag_set.unify.startswith("$$") else tag_set)
        if not tag_set.unify:
            found = [tag for entry in tag_set.entries for tag in entry]
            found += [tag for operand in tag_set.operands for tag in self.tags(operand)]
        elif isinstance(bound, list):
            found = [tag for member in bound for tag in self.tags(member)]
        else:
            found = list(bound[1]) if isinstance(bound, tuple) else []
        return [tag for at, tag in enumerate(found) if not at or tag != found[at - 1]]


def _combine(tag_set: TagSet, matches: Callable[[TagSet], bool]) -> bool:
    """Applies a set's operators from left to right. OR binds least, and `^` fails the whole set."""
    operands = tag_set.operands
    found, failed = matches(operands[0]), False
    for operator, operand in zip(tag_set.operators, operands[1:], strict=True):
        if operator == "OR":
            if found or failed:
                return found
            found = matches(operand)
        elif operator == "+":
            found = found and matches(operand)
        elif operator == "-":
            found = found and not matches(operand)
        elif matches(operand):
            found, failed = False, True
    return found
