"""Alembic revisions of the lexicon file. A released revision is never edited."""
