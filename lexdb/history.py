"""The list of changes, and taking one back or making it again from its journal."""

import getpass
import os
from collections.abc import Callable
from typing import Any

from sqlalchemy import ColumnElement, Select, func, insert, select, update

from lexdb.change import Change
from lexdb.records import Step
from lexdb.storage.codec import moment
from lexdb.storage.journal import keep_for_redo, load_row, logged
from lexdb.storage.rows import Edit, Row, Rows
from lexdb.storage.store import Store
from lexdb.storage.tables import history, journal, tallies
from morph.diagnostics import InputError
from morph.grammar.entries import END

_Plan = Callable[[Rows, Edit, Row | None], Row | None]
"""Given a line of the journal and the row as it is now, says how the row is to be."""

# When a word was last touched, and where it stands in its file, are no reason to refuse a revert.
_INCIDENTAL = frozenset({"modified", "line", "offset"})


def current_user() -> str:
    try:
        return os.environ.get("STEMWRIGHT_USER") or getpass.getuser()
    except (OSError, KeyError, ImportError):
        return "unknown"


def _after(step: Step) -> tuple[ColumnElement[bool], ...]:
    return history.c.id > step.id, history.c.state == "done"


def _about(subject: str, key: object) -> tuple[ColumnElement[bool], ...]:
    return journal.c.subject == subject, journal.c.key == str(key)


class History:
    def __init__(self, store: Store) -> None:
        self._store, self._run = store, store.database.run

    def _steps(self, query: Select[Any]) -> list[Step]:
        return [Step(row.id, row.label, row.who, moment(row.time), row.state) for row in self._run(query)]

    def steps(self, word_id: int | None, limit: int | None) -> list[Step]:
        query = select(history).order_by(history.c.id.desc()).limit(limit)
        if word_id is not None:
            query = query.join(journal).where(*_about("words", word_id))
        return self._steps(query)

    def step(self, number: int) -> Step:
        for step in self._steps(select(history).where(history.c.id == number)):
            return step
        raise InputError(f"The history has no change number {number}.", "Take the number from the history.")

    def next_to(self, undo: bool) -> Step | None:
        state, order = ("done", history.c.id.desc()) if undo else ("undone", history.c.id.asc())
        found = self._steps(select(history).where(history.c.state == state).order_by(order).limit(1))
        return found[0] if found else None

    def revision(self) -> int:
        """A number that every change, undo and redo raises."""
        return int(self._run(select(func.max(history.c.revision))).scalar() or 0)

    def since(self, revision: int) -> tuple[str, bool]:
        """The label of the last change after that revision, and whether any of them changed the grammar."""
        later = select(history.c.label, history.c.grammar).where(history.c.revision > revision)
        rows = self._run(later.order_by(history.c.revision)).all()
        return rows[-1].label if rows else "", any(row.grammar for row in rows)

    def record(self, change: Change, grammar: bool) -> None:
        """Adds a change. The one that made the lexicon cannot be undone, and so needs no journal."""
        revision = self.revision() + 1
        self._run(update(history).where(history.c.state == "undone").values(state="abandoned"))
        row = {"label": change.label, "who": current_user(), "time": change.time, "grammar": grammar}
        row |= {"state": "done" if revision > 1 else "fixed", "revision": revision}
        number = self._run(insert(history), row).lastrowid
        if revision > 1:
            change.journal.save(number)

    def undo(self, step: Step, change: Change) -> None:
        def plan(rows: Rows, line: Edit, now: Row | None) -> Row | None:
            return line.before and (now or {}) | line.before

        self._replay(step, change, plan, keep=True)
        self._mark(step, "undone")

    def redo(self, step: Step, change: Change) -> None:
        def plan(rows: Rows, line: Edit, now: Row | None) -> Row | None:
            return line.after and (now or {}) | line.after

        self._replay(step, change, plan)
        self._mark(step, "done")

    def revert(self, step: Step, change: Change) -> None:
        """Takes back an earlier change, unless a later one has built on it."""
        if step.state != "done":
            reason = "replaced the whole lexicon" if step.state == "fixed" else "is already undone"
            raise InputError(f'"{step.label}" {reason}, so it cannot be reverted.')

        def plan(rows: Rows, line: Edit, now: Row | None) -> Row | None:
            if not line.before:
                if (
                    now
                    and (rows.name, str(line.key)) in touched
                    and self._reworked(step, rows, line.key, now)
                ):
                    raise self._conflict(step, rows, line.key)
                return None
            if not line.after and not now:
                return line.before
            if not line.after or not now:
                raise self._conflict(step, rows, line.key)
            names = line.after.keys() - _INCIDENTAL
            if any(now[name] not in (line.after[name], line.before[name]) for name in names):
                raise self._conflict(step, rows, line.key)
            unmoved = {name for name in line.after.keys() & _INCIDENTAL if now[name] == line.after[name]}
            return now | {name: line.before[name] for name in names | unmoved}

        later = select(journal.c.subject, journal.c.key).join(history).where(*_after(step))
        touched, undefined = set(map(tuple, self._run(later))), self._undefined()
        self._replay(step, change, plan)
        for kind, name in self._undefined() - undefined:
            cause = f'"{step.label}" cannot be reverted: words would be left without the {kind} "{name}".'
            raise InputError(cause, "Move those words first.")

    def _undefined(self) -> set[tuple[str, str]]:
        """What words name and the grammar lacks."""
        grammar = self._store.live.grammar
        sublexicons = {END, *grammar.sublexicons}
        defined = {
            "class": sublexicons,
            "sublexicon": sublexicons,
            "alternation": grammar.language.alternations,
        }
        used = self._run(select(tallies.c.kind, tallies.c.name).where(tallies.c.kind.in_(defined)))
        return {(kind, name) for kind, name in used if name not in defined[kind]}

    def _reworked(self, step: Step, rows: Rows, key: Any, now: Row) -> bool:
        """Whether the row differs from how that change left it."""
        query = select(journal.c.before).join(history).where(*_after(step), *_about(rows.name, key))
        then = now
        for before in self._run(query.order_by(history.c.id.desc())).scalars():
            then = then | (load_row(before) or {})
        return any(then[name] != now[name] for name in now.keys() - _INCIDENTAL)

    def _conflict(self, step: Step, rows: Rows, key: Any) -> InputError:
        query = select(history).join(journal).where(*_after(step), *_about(rows.name, key))
        later = self._steps(query.order_by(history.c.id))[-1]
        return InputError(
            f'"{step.label}" cannot be reverted, since change {later.id}, "{later.label}", has built on it.',
            "Revert that one first, or edit by hand.",
        )

    def _mark(self, step: Step, state: str) -> None:
        self._run(
            update(history).where(history.c.id == step.id).values(state=state, revision=self.revision() + 1)
        )

    def _replay(self, step: Step, change: Change, plan: _Plan, keep: bool = False) -> None:
        """Words leave under the grammar that they were in, and come under the one that they need."""
        store = self._store
        lines = select(func.count()).where(journal.c.step == step.id)
        done, total = 0, self._run(lines).scalar_one()
        passes = [
            (store.words, True),
            *((r, None) for r in (store.settings, store.sources, store.sublexicons)),
        ]
        for rows, leaving in [*passes, (store.words, False)]:
            for some in logged(store.database, step.id, rows):
                store.progress(change.label, done, total)
                present = rows.read([line.key for line in some])
                edits = [Edit(x.key, present.get(x.key), plan(rows, x, present.get(x.key))) for x in some]
                edits = [edit for edit in edits if leaving in (None, edit.after is None)]
                if keep:
                    keep_for_redo(
                        store.database, step.id, rows, {e.key: e.before for e in edits if not e.after}
                    )
                change.write(rows, edits)
                done += len(edits)
