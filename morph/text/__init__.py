"""Running text: sentences and tokens, their readings, and what the lexicon lacks."""
