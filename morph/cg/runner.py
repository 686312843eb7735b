"""Runs the rules of a grammar on one window."""

from collections.abc import Callable
from dataclasses import dataclass
from operator import attrgetter

from morph.cg import actions
from morph.cg.bindings import Bindings
from morph.cg.contexts import TooManySteps, Walker
from morph.cg.index import SetIndex, loosened
from morph.cg.masks import Mask, compile_mask, is_ordinary
from morph.cg.stream import MAX_LINES
from morph.cg.syntax import AFTER_SECTIONS, ANY_SUB, BEFORE_SECTIONS, ConstraintGrammar, Context, Rule, TagSet
from morph.cg.tags import Tag
from morph.cg.window import Choice, Window
from morph.diagnostics import Diagnostic, InputError, warning

MAX_PASSES = 1000

_REMOVING = ("SELECT", "REMOVE", "IFF")
_MAPPING = ("MAP", "ADD", "REPLACE")


@dataclass(eq=False, slots=True)
class Plan:
    """How one rule is tried. Its `masks` pick the positions, and its other contexts are walked from there."""

    rule: Rule
    target: int
    """A set that some choice must match before the rule is worth trying."""
    splits: bool
    """The rule does nothing where every choice matches that set."""
    masks: list[Mask]
    walked: tuple[Context, ...]
    iterates: bool
    idle_at: object = None
    """The version of the window at which it was last tried. Trying it there again would change nothing."""


class Program:
    """A grammar made ready to run."""

    def __init__(self, grammar: ConstraintGrammar) -> None:
        self.grammar = grammar
        self._loosened: dict[TagSet, TagSet] = {}
        plans = [self._plan(rule) for rule in grammar.rules]
        self.index = SetIndex(grammar.table)
        self.before = [plan for plan in plans if plan.rule.section == BEFORE_SECTIONS]
        self.after = [plan for plan in plans if plan.rule.section == AFTER_SECTIONS]
        count = 1 + max((rule.section for rule in grammar.rules), default=-1)
        self.sections = [[plan for plan in plans if 0 <= plan.rule.section <= last] for last in range(count)]

    def _plan(self, rule: Rule) -> Plan:
        table = self.grammar.table
        target = (
            table.listing(((Tag("*", "any"),),)) if rule.sub else loosened(table, rule.target, self._loosened)
        )
        splits = rule.kind in _REMOVING and target is rule.target and not rule.sub
        masks = [compile_mask(Context(target=table.listing(((rule.form,),))))] if rule.form else []
        if rule.sub not in (0, ANY_SUB):
            masks.append(attrgetter("compound"))
        elif rule.kind in _MAPPING:
            masks.append(attrgetter("unmapped"))
        elif rule.kind == "SUBSTITUTE" and rule.old and not rule.old.dynamic:
            singly = tuple((tag,) for entry in rule.old.entries for tag in entry)
            masks.append(compile_mask(Context(target=table.listing(singly))))
        # The tests of IFF choose what it does, and those before a variable string may capture for it.
        quick = (
            [] if rule.kind == "IFF" or "variable" in rule.kinds else list(filter(is_ordinary, rule.contexts))
        )
        masks += map(compile_mask, sorted(quick, key=_cost))
        walked = tuple(context for context in rule.contexts if context not in quick)
        iterates = "ITERATE" in rule.flags or (rule.kind in _REMOVING and "NOITERATE" not in rule.flags)
        return Plan(rule, target.number, splits, masks, walked, iterates)


def _cost(context: Context) -> tuple[bool, int]:
    """Tests that ask for something fail soonest, and those that stay in place are the cheapest."""
    return bool(context.flags & {"NOT", "NEGATE"}), context.size + 2 * context.scans


class Runner:
    """Holds what lasts for one stream."""

    def __init__(self, program: Program, warn: Callable[[Diagnostic], None]) -> None:
        self._warn = warn
        self._version = object()
        self._program = program
        self._index = program.index
        self._editor = actions.Editor(program.index, program.grammar.mapping_prefix)

    def run(self, window: Window) -> None:
        program = self._program
        if program.grammar.parentheses:
            window.enclose(program.grammar.parentheses)
        while True:
            self._version = object()
            window.survey(len(program.grammar.table.sets))
            self._run_once(program.before, window)
            self._run_sections(window)
            self._run_once(program.after, window)
            if not window.disclose():
                return

    def _run_sections(self, window: Window) -> None:
        """Each section runs, with all those before it, until it changes nothing."""
        for plans in self._program.sections:
            passes = 0
            while changer := self._run_once(plans, window):
                passes += 1
                if passes > MAX_PASSES:
                    words = " ".join(slot.cohort.form for slot in window.slots[1:9])
                    cause = (
                        f'Rules keep undoing each other in "{words}", so its later sections were left out.'
                    )
                    self._warn(
                        warning(
                            cause, "Look for a rule that adds what this one removes.", changer.rule.position
                        )
                    )
                    return

    def _run_once(self, plans: list[Plan], window: Window) -> Plan | None:
        """Gives a rule whose change calls for another pass, if there was one."""
        some, every, changer = window.some, window.every, None
        version = self._version
        for plan in plans:
            positions = some[plan.target]
            if not positions or (plan.splits and not (positions := positions ^ every[plan.target])):
                continue
            if plan.idle_at is version:
                continue
            plan.idle_at = version
            for mask in plan.masks:
                positions &= mask(window)
                if not positions:
                    break
            else:
                if self._apply(plan, window, positions) and plan.iterates:
                    changer = plan
                version = self._version
        return changer

    def _candidates(self, plan: Plan, window: Window) -> int:
        positions = window.some[plan.target] ^ (window.every[plan.target] if plan.splits else 0)
        for mask in plan.masks:
            positions &= mask(window)
        return positions

    def _apply(self, plan: Plan, window: Window, positions: int) -> bool:
        """Goes from left to right, so that each word sees what the rule did to those before it."""
        act = self._remove if plan.rule.kind in _REMOVING else self._edit
        for repeats in range(MAX_PASSES):
            changed, position = False, 0
            while rest := positions >> position + 1:
                position += (rest & -rest).bit_length()
                if act(plan, window, position):
                    changed = True
                    self._version = object()
                    window.changed(position)
                    positions = self._candidates(plan, window)
            if not (changed and "REPEAT" in plan.rule.flags):
                return changed or repeats > 0
        raise _endless(plan.rule)

    def _remove(self, plan: Plan, window: Window, position: int) -> bool:
        rule, slot = plan.rule, window.slots[position]
        if len(slot.choices) == 1:
            return False
        if plan.splits and not plan.walked:
            targets = good = [choice for choice in slot.choices if plan.target in choice.sets]
        else:
            tried = self._try(plan, window, position)
            targets = [choice for choice, _, _ in tried]
            good = [choice for choice, _, bindings in tried if bindings]
        chosen = good or (targets if rule.kind == "IFF" else [])
        if not 0 < len(chosen) < len(slot.choices):
            return False
        (actions.select if good and rule.kind != "REMOVE" else actions.remove)(rule, slot, chosen)
        return True

    def _edit(self, plan: Plan, window: Window, position: int) -> bool:
        rule, slot = plan.rule, window.slots[position]
        if rule.kind == "UNMAP" and len(slot.choices) > 1 and "UNSAFE" not in rule.flags:
            return False
        changed = False
        for _, part, bindings in self._try(plan, window, position):
            if bindings:
                # Adding a tag twice is no change to iterate for, but it is done again on each pass.
                self._version = object()
                changed |= self._editor.edit(rule, slot, part, bindings)
                if rule.kind == "APPEND":
                    break
        if len(slot.choices) > MAX_LINES // 10 and rule.kind in ("APPEND", "COPY"):
            raise _endless(rule)
        return changed

    def _try(self, plan: Plan, window: Window, position: int) -> list[tuple[Choice, Choice, Bindings | None]]:
        """Each choice that matches the target, the part that does, and its bindings if the contexts hold."""
        rule, slot = plan.rule, window.slots[position]
        found = []
        outcome, tested = None, False
        for choice in slot.choices:
            part = choice.part(rule.sub, self._index)
            if not part or (part.mapped and rule.kind in _MAPPING):
                continue
            bindings = Bindings(slot, "variable" in rule.kinds)
            if not bindings.matches(rule.target, part, slot):
                continue
            if not tested or bindings.varies(rule.target):
                walker = Walker(self._index, bindings, (window, position))
                try:
                    outcome, tested = bindings if all(map(walker.holds, plan.walked)) else None, True
                except TooManySteps:
                    cause = "The contexts of this rule try too many combinations of words."
                    raise InputError(cause, "Use fewer ** scans, or add barriers.", rule.position) from None
            found.append((choice, part, outcome))
        return found


def _endless(rule: Rule) -> InputError:
    return InputError(
        f"This {rule.kind} rule never stops changing a sentence.",
        "Add a context that stops it.",
        rule.position,
    )
