"""The plain values that a lexicon hands out and takes in."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, Literal

from morph.diagnostics import NOWHERE, Position
from morph.grammar.entries import Evidence, Word

Role = Literal["lexc", "rules", "language", "cg"]
Order = Literal["alphabet", "rhyme", "age", "newest", "doubt"]


@dataclass(frozen=True, slots=True)
class StoredWord:
    """A word with all that the lexicon keeps about it. The lexicon sets `id`, `created` and `modified`.

    `position` and `comment` are those of its entry in an imported file. `probability` is that of the guess
    behind a draft. `details` is JSON data, in which each feature keeps to a key of its own.
    """

    word: Word
    evidence: tuple[Evidence, ...] = ()
    draft: bool = False
    gloss: str = ""
    note: str = ""
    probability: float | None = None
    position: Position = NOWHERE
    comment: str = ""
    details: Mapping[str, Any] = field(default_factory=dict, hash=False)
    id: int = 0
    created: datetime | None = None
    modified: datetime | None = None


@dataclass(frozen=True, slots=True)
class Added:
    """The outcome of adding a word. If it was already there, `new` is false and `stored` is that word."""

    stored: StoredWord
    new: bool


@dataclass(frozen=True, slots=True)
class Source:
    """A file of the grammar, kept whole. `data` includes any byte-order mark; `rank` orders the files."""

    name: str
    data: bytes
    role: Role
    encoding: str = "utf-8"
    rank: int = 0
    details: Mapping[str, Any] = field(default_factory=dict, hash=False)

    @property
    def text(self) -> str:
        return self.data.decode(self.encoding).removeprefix("\ufeff")


@dataclass(frozen=True, slots=True)
class WordFilter:
    """Which words to list. A word must meet every condition that is set.

    `text` is the start of a lemma, in any letter case, or any whole form. `pattern` is a regular
    expression to search the lemma for. `features` are those of the word's type. `remark` is part of the
    gloss or note. `since` and `until` bound the time of the last edit. `file` is an imported file's name.
    """

    text: str = ""
    ending: str = ""
    pattern: str = ""
    word_class: str = ""
    alternation: str = ""
    sublexicon: str = ""
    features: str = ""
    remark: str = ""
    file: str = ""
    draft: bool | None = None
    overridden: bool | None = None
    min_probability: float | None = None
    since: datetime | None = None
    until: datetime | None = None


EVERY = WordFilter()
APPROVED = WordFilter(draft=False)
DRAFTS = WordFilter(draft=True)


@dataclass(frozen=True, slots=True)
class Totals:
    """`words` includes the drafts. `unchecked` words wait for `recheck`; `broken` ones have failed it."""

    words: int
    drafts: int
    confirmed: int
    unchecked: int
    broken: int


@dataclass(frozen=True, slots=True)
class Step:
    """One change in the history.

    Making or restoring the lexicon is `fixed`: undo passes it by. An undone change is `abandoned` once a
    later one rules out its redo.
    """

    id: int
    label: str
    who: str
    when: datetime
    state: Literal["fixed", "done", "undone", "abandoned"]


@dataclass(frozen=True, slots=True)
class Notice:
    """What one commit changed: the ids of words, and the names of sources and settings.

    With `everything`, the sets are not to be relied on and views should load afresh.
    """

    label: str
    added: frozenset[int] = frozenset()
    edited: frozenset[int] = frozenset()
    removed: frozenset[int] = frozenset()
    sources: frozenset[str] = frozenset()
    settings: frozenset[str] = frozenset()
    grammar: bool = False
    everything: bool = False
