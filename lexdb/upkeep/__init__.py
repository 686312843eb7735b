"""Upkeep of the words: bulk edits, merging, and tables for people to read."""
