"""Edits to a lexicon's grammar, which show their effect before they are applied.

A function of `edits` makes an `Edit` and changes nothing. `preview.Preview` works out what it would do to
the words, and `applying.apply` makes it one undo step. docs/workbench.md has an example.
"""
