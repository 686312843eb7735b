"""Analysis and synthesis, by walking the sublexicons and the rules together."""
