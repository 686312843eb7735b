"""The window on principal parts: the smallest sets, and a heat map of pairs of cells."""
