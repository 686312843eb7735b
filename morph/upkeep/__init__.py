"""Changing words that are already in a lexicon."""
