"""The lexicon as text that other programs read."""
