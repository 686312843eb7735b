"""The values that a lexicon is made of."""
