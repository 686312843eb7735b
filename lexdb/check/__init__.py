"""What is wrong with a lexicon, and the fixes."""

from lexdb.check.checking import Checking, check
from lexdb.check.fixing import accept, fix, forget_accepted

__all__ = ["Checking", "accept", "check", "fix", "forget_accepted"]
