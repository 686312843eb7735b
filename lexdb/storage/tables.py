"""The schema. docs/storage.md describes it, and `migrations` makes it."""

from sqlalchemy import (
    Boolean,
    Column,
    Float,
    ForeignKey,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
)

metadata = MetaData()

# What people made. Every write to these is in the journal.

settings = Table(
    "settings",
    metadata,
    Column("key", Text, primary_key=True),
    Column("value", Text, nullable=False),
)

sources = Table(
    "sources",
    metadata,
    Column("name", Text, primary_key=True),
    Column("role", Text, nullable=False),
    Column("encoding", Text, nullable=False),
    Column("rank", Integer, nullable=False),
    Column("details", Text, nullable=False),
    Column("data", LargeBinary, nullable=False),
)

sublexicons = Table(
    "sublexicons",
    metadata,
    Column("name", Text, primary_key=True),
    Column("rank", Integer, nullable=False),
)

entries = Table(
    "entries",
    metadata,
    Column("sublexicon", Text, ForeignKey("sublexicons.name", ondelete="CASCADE"), primary_key=True),
    Column("rank", Integer, primary_key=True),
    Column("analysis", Text, nullable=False),
    Column("lexical", Text, nullable=False),
    Column("continuation", Text, nullable=False),
    Column("weight", Float, nullable=False),
    Column("comment", Text, nullable=False),
    Column("file", Text, nullable=False),
    Column("line", Integer, nullable=False),
    Column("offset", Integer, nullable=False),
    sqlite_with_rowid=False,
)

words = Table(
    "words",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("lemma", Text, nullable=False),
    Column("analysis", Text, nullable=False),
    Column("stem", Text, nullable=False),
    Column("word_class", Text, nullable=False),
    Column("sublexicon", Text, nullable=False),
    Column("alternations", Text, nullable=False),
    Column("overrides", Text, nullable=False),
    Column("weight", Float, nullable=False),
    Column("draft", Boolean, nullable=False),
    Column("gloss", Text, nullable=False),
    Column("note", Text, nullable=False),
    Column("probability", Float),
    Column("file", Text, nullable=False),
    Column("line", Integer, nullable=False),
    Column("offset", Integer, nullable=False),
    Column("comment", Text, nullable=False),
    Column("details", Text, nullable=False),
    Column("created", Integer, nullable=False),
    Column("modified", Integer, nullable=False),
    # Derived from the columns above and the grammar, and so not in the journal.
    Column("tags", Text, nullable=False, info={"derived": True}),
    Column("sort_key", Text, nullable=False, info={"derived": True}),
    Column("rhyme_key", Text, nullable=False, info={"derived": True}),
    Column("pattern", Text, info={"derived": True}),
    Index("words_by_analysis", "sublexicon", "analysis"),
    Index("words_by_stem", "sublexicon", "stem"),
    Index("words_by_alphabet", "sort_key"),
    Index("words_by_rhyme", "rhyme_key"),
    Index("words_by_pattern", "pattern"),
    Index("words_by_class", "word_class", "sort_key"),
    Index("words_by_doubt", "draft", "probability"),
    sqlite_autoincrement=True,
)

evidence = Table(
    "evidence",
    metadata,
    Column("word_id", Integer, ForeignKey("words.id", ondelete="CASCADE"), primary_key=True),
    Column("rank", Integer, primary_key=True),
    Column("form", Text, nullable=False),
    Column("features", Text, nullable=False),
    Column("confirmed", Boolean, nullable=False),
    sqlite_with_rowid=False,
)

# The history.

history = Table(
    "history",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("label", Text, nullable=False),
    Column("who", Text, nullable=False),
    Column("time", Integer, nullable=False),
    Column("state", Text, nullable=False),
    Column("grammar", Boolean, nullable=False),
    # The number of the commit that last made, undid or redid the change.
    Column("revision", Integer, nullable=False),
    Index("history_by_revision", "revision"),
    Index("history_by_state", "state"),
)

journal = Table(
    "journal",
    metadata,
    Column("step", Integer, ForeignKey("history.id"), primary_key=True),
    Column("subject", Text, primary_key=True),
    Column("key", Text, primary_key=True),
    Column("before", Text),
    Column("after", Text),
    Index("journal_by_row", "subject", "key"),
    sqlite_with_rowid=False,
)

# What is derived, or is no part of the history.

override_forms = Table(
    "override_forms",
    metadata,
    Column("word_id", Integer, ForeignKey("words.id", ondelete="CASCADE"), primary_key=True),
    Column("form", Text, primary_key=True),
    Column("sublexicon", Text, nullable=False),
    Index("overrides_by_form", "sublexicon", "form"),
    sqlite_with_rowid=False,
)

lessons = Table(
    "lessons",
    metadata,
    Column("context", Text, primary_key=True),
    Column("pattern", Text, primary_key=True),
    Column("number", Integer, nullable=False),
    sqlite_with_rowid=False,
)

tallies = Table(
    "tallies",
    metadata,
    Column("kind", Text, primary_key=True),
    Column("name", Text, primary_key=True),
    Column("number", Integer, nullable=False),
    sqlite_with_rowid=False,
)

rechecks = Table(
    "rechecks",
    metadata,
    Column("word_id", Integer, ForeignKey("words.id", ondelete="CASCADE"), primary_key=True),
    Column("broken", Boolean, nullable=False),
    Index("rechecks_by_outcome", "broken"),
)

memos = Table(
    "memos",
    metadata,
    Column("key", Text, primary_key=True),
    Column("value", Text, nullable=False),
)

cache = Table(
    "cache",
    metadata,
    Column("key", Text, primary_key=True),
    Column("time", Integer, nullable=False),
    Column("size", Integer, nullable=False),
    Column("value", Text, nullable=False),
)
