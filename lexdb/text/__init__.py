"""A lexicon at work on running text."""
