"""Alembic revisions of the lexicon file. Only `lexdb.storage.files` runs them."""

from pathlib import Path

from sqlalchemy import Connection

REVISIONS = ("0001",)
"""Every revision, oldest first, so that opening a current file need not import Alembic."""


def upgrade(connection: Connection) -> None:
    """Brings the file to the last revision, inside the caller's transaction."""
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(Path(__file__).parent).replace("%", "%%"))
    command.upgrade(config, REVISIONS[-1])
