"""Flag diacritics: the settings that a path has made so far, as small numbers."""

from collections.abc import Iterable

from morph.symbols import is_flag

UNSET = 0
BLOCKED = -1

_Settings = frozenset[tuple[str, tuple[bool, str]]]


class Flags:
    def __init__(self) -> None:
        self._settings: list[_Settings] = [frozenset()]
        self._numbers: dict[_Settings, int] = {frozenset(): UNSET}
        self._steps: dict[tuple[int, str], int] = {}

    def step(self, state: int, flag: str) -> int:
        """The state after the flag, or `BLOCKED`."""
        target = self._steps.get((state, flag))
        if target is None:
            target = self._steps[state, flag] = self._apply(state, flag)
        return target

    def run(self, state: int, symbols: Iterable[str]) -> int:
        for symbol in symbols:
            if state != BLOCKED and is_flag(symbol):
                state = self.step(state, symbol)
        return state

    def _apply(self, state: int, flag: str) -> int:
        operator, feature, value = [*flag[1:-1].split(".", 2), ""][:3]
        settings = dict(self._settings[state])
        current = settings.get(feature)
        if operator in "RD":
            holds = current == (True, value) if value else current is not None
            return state if holds == (operator == "R") else BLOCKED
        if operator == "U" and current and current[0] != (current[1] == value):
            return BLOCKED
        if operator == "C":
            settings.pop(feature, None)
        else:
            settings[feature] = (operator != "N", value)
        key = frozenset(settings.items())
        if key not in self._numbers:
            self._numbers[key] = len(self._settings)
            self._settings.append(key)
        return self._numbers[key]
