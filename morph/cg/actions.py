"""What rules do to the choices that they match."""

from morph.cg.bindings import Bindings
from morph.cg.index import SetIndex
from morph.cg.syntax import Rule, TagSet
from morph.cg.tags import fill_in, is_lemma
from morph.cg.window import Choice, Slot


def select(rule: Rule, slot: Slot, kept: list[Choice]) -> None:
    for choice in slot.choices:
        choice.trace += (rule,)
        if choice not in kept:
            slot.removed.append(choice)
    slot.choices = kept


def remove(rule: Rule, slot: Slot, removed: list[Choice]) -> None:
    for choice in removed:
        choice.trace += (rule,)
    slot.removed += removed
    choices = slot.choices
    # The last choice fills the gap, as in vislcg3. Unification can tell, since it binds the first match.
    for choice in reversed(removed):
        choices[choices.index(choice)] = choices[-1]
        choices.pop()


class Editor:
    """Applies the rules that change tags."""

    def __init__(self, index: SetIndex, mapping_prefix: str) -> None:
        self._index = index
        self._prefix = mapping_prefix

    def edit(self, rule: Rule, slot: Slot, choice: Choice, bindings: Bindings) -> bool:
        """Says whether the slot now differs."""
        before = (frozenset(choice.tags), choice.mapped, len(slot.choices))
        old = self._present(rule.old, choice, bindings) if rule.old else []
        new = [
            fill_in(tag, bindings.groups).text if tag.kind == "variable" else tag.text
            for tag in (bindings.tags(rule.new) if rule.new else ())
        ]
        if rule.kind == "APPEND":
            self._append(rule, slot, new)
            return True
        if (rule.kind == "SUBSTITUTE" and not old) or (
            rule.kind == "UNMAP" and not (choice.mapping or choice.mapped)
        ):
            return False
        changed = choice
        if rule.kind == "SUBSTITUTE":
            new = new[: new.index("*")] if "*" in new else new
            choice.tags = _substituted(choice.tags, old, [tag for tag in new if tag[0] != self._prefix])
            new = [tag for tag in new if tag[0] == self._prefix]
        elif rule.kind == "REPLACE":
            choice.tags = [slot.form, *[tag for tag in choice.tags if is_lemma(tag)][:1]]
        elif rule.kind == "UNMAP":
            choice.tags = [tag for tag in choice.tags if tag != choice.mapping]
            choice.mapped = False
        elif rule.kind == "COPY":
            changed = choice.copy()
            for part in changed.parts():
                unwanted = (
                    self._present(rule.old, part, bindings) if rule.old and part is not changed else old
                )
                part.tags = [tag for tag in part.tags if tag not in unwanted]
                part.sets = self._index.sets_of(part.tags)
            changed.order += 100
            slot.choices.append(changed)
        self._add(rule, slot, changed, new)
        return before != (frozenset(choice.tags), choice.mapped, len(slot.choices))

    def _add(self, rule: Rule, slot: Slot, choice: Choice, new: list[str]) -> None:
        if choice.mapping not in choice.tags:
            choice.mapping = ""
        choice.hidden = False
        choice.trace += (rule,)
        choice.tags += [tag for tag in new if tag[0] != self._prefix]
        mappings = [tag for tag in new if tag[0] == self._prefix]
        copies = slot.map(choice, mappings, rule.kind not in ("ADD", "APPEND")) if mappings else []
        choice.mapped |= rule.kind == "MAP"
        for each in (choice, *copies):
            each.sets = self._index.sets_of(each.tags)

    def _append(self, rule: Rule, slot: Slot, new: list[str]) -> None:
        starts = [at for at, tag in enumerate(new) if is_lemma(tag)]
        for start, end in zip(starts, [*starts[1:], len(new)], strict=True):
            choice = Choice([slot.form], order=(len(slot.choices) + 1) * 1000)
            self._add(rule, slot, choice, new[start:end])
            slot.choices.append(choice)
        slot.choices = [choice for choice in slot.choices if not choice.hidden]

    def _present(self, tag_set: TagSet, choice: Choice, bindings: Bindings) -> list[str]:
        tags = [
            fill_in(tag, bindings.groups) if tag.kind == "variable" else tag for tag in bindings.tags(tag_set)
        ]
        return [found for tag in tags if (found := bindings.find(tag, choice))]


def _substituted(tags: list[str], old: list[str], new: list[str]) -> list[str]:
    """One old tag is replaced wherever it stands. Of several, the last gives the new tags their place."""
    places = [at for at, tag in enumerate(tags) if tag in old]
    spots = places if len(old) == 1 else places[-1:]
    return [
        found
        for at, tag in enumerate(tags)
        for found in (new if at in spots else () if at in places else [tag])
    ]
