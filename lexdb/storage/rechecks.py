"""Checks evidence again after its word or the grammar has changed, a few words at a time."""

from collections.abc import Callable
from contextlib import suppress

from sqlalchemy import delete, select, update

from lexdb.errors import Busy, DiskFull, Moved, ReadOnly
from lexdb.storage.codec import stored_word
from lexdb.storage.store import Store
from lexdb.storage.tables import rechecks


def advance(store: Store, limit: int, refresh: Callable[[], object]) -> int:
    """Does nothing while another program writes, or if the file cannot be written."""
    run = store.database.run
    waiting = select(rechecks.c.word_id).where(rechecks.c.broken == 0).limit(limit)
    if run(waiting).first() is None:
        return 0
    with suppress(Busy, DiskFull, Moved, ReadOnly), store.database.writing(patience=0):
        refresh()
        rows = store.words.read(run(waiting).scalars().all())
        holds = store.live.transducer.paradigms.holds
        for word_id, row in rows.items():
            stored, this = stored_word(word_id, row), rechecks.c.word_id == word_id
            if all(holds(stored.word, evidence) for evidence in stored.evidence):
                run(delete(rechecks).where(this))
            else:
                run(update(rechecks).where(this).values(broken=True))
        return len(rows)
    return 0


def broken(store: Store) -> list[int]:
    query = select(rechecks.c.word_id).where(rechecks.c.broken == 1).order_by(rechecks.c.word_id)
    return list(store.database.run(query).scalars())
