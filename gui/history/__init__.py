"""The history of the lexicon and of one word."""
