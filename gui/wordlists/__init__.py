"""Importing word lists and tables."""
