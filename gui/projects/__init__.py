"""Dialogs for lexc projects: importing, correcting what was inferred, and writing back."""
