"""The first format."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "settings",
        sa.Column("key", sa.Text, primary_key=True),
        sa.Column("value", sa.Text, nullable=False),
    )
    op.create_table(
        "sources",
        sa.Column("name", sa.Text, primary_key=True),
        sa.Column("role", sa.Text, nullable=False),
        sa.Column("encoding", sa.Text, nullable=False),
        sa.Column("rank", sa.Integer, nullable=False),
        sa.Column("details", sa.Text, nullable=False),
        sa.Column("data", sa.LargeBinary, nullable=False),
    )
    op.create_table(
        "sublexicons",
        sa.Column("name", sa.Text, primary_key=True),
        sa.Column("rank", sa.Integer, nullable=False),
    )
    op.create_table(
        "entries",
        sa.Column(
            "sublexicon", sa.Text, sa.ForeignKey("sublexicons.name", ondelete="CASCADE"), primary_key=True
        ),
        sa.Column("rank", sa.Integer, primary_key=True),
        sa.Column("analysis", sa.Text, nullable=False),
        sa.Column("lexical", sa.Text, nullable=False),
        sa.Column("continuation", sa.Text, nullable=False),
        sa.Column("weight", sa.Float, nullable=False),
        sa.Column("comment", sa.Text, nullable=False),
        sa.Column("file", sa.Text, nullable=False),
        sa.Column("line", sa.Integer, nullable=False),
        sa.Column("offset", sa.Integer, nullable=False),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "words",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("lemma", sa.Text, nullable=False),
        sa.Column("analysis", sa.Text, nullable=False),
        sa.Column("stem", sa.Text, nullable=False),
        sa.Column("word_class", sa.Text, nullable=False),
        sa.Column("sublexicon", sa.Text, nullable=False),
        sa.Column("alternations", sa.Text, nullable=False),
        sa.Column("overrides", sa.Text, nullable=False),
        sa.Column("weight", sa.Float, nullable=False),
        sa.Column("draft", sa.Boolean, nullable=False),
        sa.Column("gloss", sa.Text, nullable=False),
        sa.Column("note", sa.Text, nullable=False),
        sa.Column("probability", sa.Float),
        sa.Column("file", sa.Text, nullable=False),
        sa.Column("line", sa.Integer, nullable=False),
        sa.Column("offset", sa.Integer, nullable=False),
        sa.Column("comment", sa.Text, nullable=False),
        sa.Column("details", sa.Text, nullable=False),
        sa.Column("created", sa.Integer, nullable=False),
        sa.Column("modified", sa.Integer, nullable=False),
        sa.Column("tags", sa.Text, nullable=False),
        sa.Column("sort_key", sa.Text, nullable=False),
        sa.Column("rhyme_key", sa.Text, nullable=False),
        sa.Column("pattern", sa.Text),
        sqlite_autoincrement=True,
    )
    op.create_index("words_by_alphabet", "words", ["sort_key"])
    op.create_index("words_by_analysis", "words", ["sublexicon", "analysis"])
    op.create_index("words_by_class", "words", ["word_class", "sort_key"])
    op.create_index("words_by_doubt", "words", ["draft", "probability"])
    op.create_index("words_by_pattern", "words", ["pattern"])
    op.create_index("words_by_rhyme", "words", ["rhyme_key"])
    op.create_index("words_by_stem", "words", ["sublexicon", "stem"])
    op.create_table(
        "evidence",
        sa.Column("word_id", sa.Integer, sa.ForeignKey("words.id", ondelete="CASCADE"), primary_key=True),
        sa.Column("rank", sa.Integer, primary_key=True),
        sa.Column("form", sa.Text, nullable=False),
        sa.Column("features", sa.Text, nullable=False),
        sa.Column("confirmed", sa.Boolean, nullable=False),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "history",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("label", sa.Text, nullable=False),
        sa.Column("who", sa.Text, nullable=False),
        sa.Column("time", sa.Integer, nullable=False),
        sa.Column("state", sa.Text, nullable=False),
        sa.Column("grammar", sa.Boolean, nullable=False),
        sa.Column("revision", sa.Integer, nullable=False),
    )
    op.create_index("history_by_revision", "history", ["revision"])
    op.create_index("history_by_state", "history", ["state"])
    op.create_table(
        "journal",
        sa.Column("step", sa.Integer, sa.ForeignKey("history.id"), primary_key=True),
        sa.Column("subject", sa.Text, primary_key=True),
        sa.Column("key", sa.Text, primary_key=True),
        sa.Column("before", sa.Text),
        sa.Column("after", sa.Text),
        sqlite_with_rowid=False,
    )
    op.create_index("journal_by_row", "journal", ["subject", "key"])
    op.create_table(
        "override_forms",
        sa.Column("word_id", sa.Integer, sa.ForeignKey("words.id", ondelete="CASCADE"), primary_key=True),
        sa.Column("form", sa.Text, primary_key=True),
        sa.Column("sublexicon", sa.Text, nullable=False),
        sqlite_with_rowid=False,
    )
    op.create_index("overrides_by_form", "override_forms", ["sublexicon", "form"])
    op.create_table(
        "lessons",
        sa.Column("context", sa.Text, primary_key=True),
        sa.Column("pattern", sa.Text, primary_key=True),
        sa.Column("number", sa.Integer, nullable=False),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "tallies",
        sa.Column("kind", sa.Text, primary_key=True),
        sa.Column("name", sa.Text, primary_key=True),
        sa.Column("number", sa.Integer, nullable=False),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "rechecks",
        sa.Column("word_id", sa.Integer, sa.ForeignKey("words.id", ondelete="CASCADE"), primary_key=True),
        sa.Column("broken", sa.Boolean, nullable=False),
    )
    op.create_index("rechecks_by_outcome", "rechecks", ["broken"])
    op.create_table(
        "memos",
        sa.Column("key", sa.Text, primary_key=True),
        sa.Column("value", sa.Text, nullable=False),
    )
    op.create_table(
        "cache",
        sa.Column("key", sa.Text, primary_key=True),
        sa.Column("time", sa.Integer, nullable=False),
        sa.Column("size", sa.Integer, nullable=False),
        sa.Column("value", sa.Text, nullable=False),
    )
