"""Unweighted automata over small numbered alphabets, from which two-level rules are made."""
