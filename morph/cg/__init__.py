"""Constraint Grammar: CG-3 grammars and streams, with the meaning that vislcg3 gives them."""
