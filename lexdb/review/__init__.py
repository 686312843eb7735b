"""Drafts: guessed words that wait for a person to approve them."""

from lexdb.review.drafts import approve, clues_of, is_guessed
from lexdb.review.queue import SURE, Queue, Waiting

__all__ = ["SURE", "Queue", "Waiting", "approve", "clues_of", "is_guessed"]
