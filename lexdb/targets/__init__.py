"""Exports that a lexicon names, and that a background process keeps up to date."""

from lexdb.targets.building import update, wake
from lexdb.targets.named import add, allow, find, remove
from lexdb.targets.status import State, Status, Target, statuses

__all__ = ["State", "Status", "Target", "add", "allow", "find", "remove", "statuses", "update", "wake"]
