"""The panel that lists what is wrong with the lexicon."""
