"""Writes a lexicon to disk in the formats that other programs read."""

from lexdb.exports.formats import FORMATS, Format, format_for
from lexdb.exports.writing import Exported, export

__all__ = ["FORMATS", "Exported", "Format", "export", "format_for"]
