"""The Grammar view, and the explanation of a form."""
