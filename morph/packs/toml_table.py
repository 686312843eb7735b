"""A TOML table whose values are checked as they are read, with messages that give the line."""

import re
from collections.abc import Iterable
from typing import Any

from morph.diagnostics import InputError, Position, did_you_mean


class Table:
    def __init__(self, values: dict[str, Any], path: tuple[str, ...], file: str, source: str) -> None:
        self.values = values
        self._path, self._file, self._source = path, file, source
        self._read: set[str] = set()
        self._inner: list[Table] = []

    def error(self, key: str, cause: str, remedy: str) -> InputError:
        # tomllib keeps no positions, so the keys are looked for in turn.
        offset = 0
        for name in (*self._path, key):
            found = re.compile(rf"(^|[\[.{{,])\s*[\"']?{re.escape(name)}[\"']?\s*[=.\]]", re.M).search(
                self._source, offset
            )
            offset = found.end() - 1 if found else offset
        where = f"In {'.'.join(self._path)}: " if self._path else ""
        return InputError(
            where + cause, remedy, Position(self._file, self._source.count("\n", 0, offset) + 1)
        )

    def unknown(self, key: str, kind: str, name: str, known: Iterable[str]) -> InputError:
        return self.error(key, f'There is no {kind} "{name}".', did_you_mean(name, known))

    def value(self, key: str, kind: type | tuple[type, ...], wanted: str) -> Any:
        self._read.add(key)
        value = self.values.get(key)
        if value is not None and not isinstance(value, kind):
            raise self.error(key, f'"{key}" is {value!r}.', f"Make it {wanted}.")
        return value

    def text(self, key: str, needed: bool = False) -> str:
        text: str = self.value(key, str, "a string in quotes") or ""
        if needed and not text:
            raise self.error(key, f'"{key}" is missing.', "Add it.")
        return text

    def texts(self, key: str) -> list[str]:
        value = self.value(key, (list, str), "a list of strings") or []
        texts: list[str] = [value] if isinstance(value, str) else value
        if not all(isinstance(text, str) for text in texts):
            raise self.error(key, f'"{key}" is {value!r}.', "Make it a list of strings.")
        return texts

    def names(self, key: str) -> tuple[str, ...]:
        """A list of strings, or one string with spaces between."""
        texts = self.texts(key)
        return tuple(texts[0].split() if texts and isinstance(self.values[key], str) else texts)

    def flag(self, key: str) -> bool | None:
        flag: bool | None = self.value(key, bool, "true or false")
        return flag

    def number(self, key: str, default: float) -> float:
        value = self.value(key, (int, float), "a number")
        if value is not None and not 0 <= value <= 100:
            raise self.error(key, f'"{key}" is {value!r}.', "Make it a number from 0 to 100.")
        return default if value is None else float(value)

    def pattern(self, key: str, frame: str = "{}") -> re.Pattern[str] | None:
        try:
            return re.compile(frame.format(text)) if (text := self.text(key)) else None
        except (re.error, OverflowError, RecursionError) as error:
            raise self.error(key, f'"{key}" is not a regular expression: {error}.', "Correct it.") from None

    def template(self, key: str, pattern: re.Pattern[str] | None) -> str:
        """Text that replaces a match of the pattern, and may refer to its groups."""
        text = self.text(key)
        try:
            if pattern:
                pattern.sub(text, "")
        except (re.error, IndexError) as error:
            raise self.error(key, f'"{key}" does not suit its pattern: {error}.', "Correct it.") from None
        return text

    def table(self, key: str) -> "Table":
        return self._within(key, self.value(key, dict, "a table") or {})

    def tables(self, key: str) -> list["Table"]:
        values = self.value(key, list, "a list of tables") or []
        if not all(isinstance(value, dict) for value in values):
            raise self.error(key, f'"{key}" holds something that is not a table.', "Put each item in { }.")
        return [self._within(key, value) for value in values]

    def named(self, key: str) -> list[tuple[str, "Table"]]:
        outer = self.table(key)
        return [(name, outer.table(name)) for name in outer.values]

    def refuse_unread(self) -> None:
        """A misspelt key would otherwise be ignored in silence."""
        for key in self.values:
            if key not in self._read:
                raise self.unknown(key, "key", key, self._read)
        for table in self._inner:
            table.refuse_unread()

    def _within(self, key: str, values: dict[str, Any]) -> "Table":
        self._inner.append(Table(values, (*self._path, key), self._file, self._source))
        return self._inner[-1]
