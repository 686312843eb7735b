"""Imported lexc projects: reading them in, correcting what was inferred, and giving them back."""
