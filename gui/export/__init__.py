"""Exporting the lexicon from the window."""
