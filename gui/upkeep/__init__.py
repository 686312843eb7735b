"""Changing and merging many words."""
