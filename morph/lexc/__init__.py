"""The lexc format, with the meaning that HFST gives it."""

from morph.lexc.reader import Lexc, read_lexc

__all__ = ["Lexc", "read_lexc"]
