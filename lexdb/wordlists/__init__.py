"""Word lists and tables: reading them for a lexicon, and importing their words."""

from lexdb.wordlists.importing import import_lists, open_list
from lexdb.wordlists.summary import Outcome, Summary

__all__ = ["Outcome", "Summary", "import_lists", "open_list"]
