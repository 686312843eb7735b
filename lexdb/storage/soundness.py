"""Tells whether a lexicon file is whole, in any format."""

import json
import sqlite3

THOROUGH_BYTES = 100_000_000
"""In a larger file, comparing every index with its table would take minutes."""

_JSON = {
    "words": ("alternations", "overrides", "details", "pattern"),
    "lessons": ("pattern",),
    "journal": ("before", "after"),
    "settings": ("value",),
    "memos": ("value",),
    "sources": ("details",),
}


def pages_are_sound(file: sqlite3.Connection) -> bool:
    return bool(file.execute("PRAGMA quick_check(1)").fetchone()[0] == "ok")


def is_sound(file: sqlite3.Connection) -> bool:
    """SQLite keeps no checksums, so the values that have a syntax are checked for it."""
    size = file.execute("SELECT page_count * page_size FROM pragma_page_count, pragma_page_size").fetchone()
    if size[0] > THOROUGH_BYTES:
        return pages_are_sound(file) and sources_are_text(file)
    if file.execute("PRAGMA integrity_check(1)").fetchone()[0] != "ok":
        return False
    return sources_are_text(file) and _values_are_json(file)


def _values_are_json(file: sqlite3.Connection) -> bool:
    for table, columns in _JSON.items():
        present = {row[1] for row in file.execute(f"PRAGMA table_info({table})")}
        for column in present.intersection(columns):
            query = f"SELECT DISTINCT CAST([{column}] AS BLOB) FROM {table} WHERE [{column}] != ''"
            try:
                for (value,) in file.execute(query):
                    json.loads(value.decode())
            except ValueError:
                return False
    return True


def sources_are_text(file: sqlite3.Connection) -> bool:
    try:
        sources = file.execute("SELECT data, encoding FROM sources").fetchall()
        return not any("\0" in data.decode(encoding) for data, encoding in sources)
    except (ValueError, LookupError, TypeError, AttributeError):
        return False
