"""Changes to `language.toml` that keep its comments and its order."""

import re
import tomllib
from collections.abc import Callable, Iterator, Mapping, MutableMapping, Sequence
from typing import Any

import tomlkit

Values = Mapping[str, Any]
_Table = MutableMapping[str, Any]
_Rename = Callable[[str], str]


def values_at(text: str, *path: str) -> dict[str, Any]:
    """The table at a path of keys, as plain values. It is empty if there is none."""
    found = tomllib.loads(text)
    for key in path:
        found = found.get(key, {})
    return found


class DescriptionText:
    """Make the changes, and then take `text`."""

    def __init__(self, text: str) -> None:
        self._document = tomlkit.parse(text)

    @property
    def text(self) -> str:
        return tomlkit.dumps(self._document)

    def set(self, path: tuple[str, ...], values: Values) -> None:
        """Sets some keys of a table, which is made if need be. A value of None removes its key."""
        table: _Table = self._document
        for depth, key in enumerate(path, 1):
            if key not in table:
                inline = isinstance(table, tomlkit.items.InlineTable)
                table[key] = tomlkit.inline_table() if inline else tomlkit.table(depth < len(path))
            table = table[key]
        for key, value in values.items():
            if value is None:
                table.pop(key, None)
            elif key not in table or _plain(table[key]) != value:
                table[key] = _item(value)

    def add_grids(self, name: str, grids: Sequence[Values]) -> None:
        if "layouts" not in self._document:
            self._document["layouts"] = tomlkit.table(True)
        self._table("layouts")[name] = grids

    def move_sublexicon(self, name: str, new: str, rename: bool) -> None:
        """Makes all that names a sublexicon or class name another, or with no `new`, none."""
        swap = _swap(name, new)
        _map_names(self._document, "outside", swap if rename else _swap(name, ""))
        for word_type in self._table("types").values():
            _map_names(word_type, "classes", swap)
            if word_type.get("sublexicon") == name and new:
                word_type["sublexicon"] = new
        for operation in self._operations():
            if operation.get("continuation") == name and new:
                operation["continuation"] = new
        self._move_key("classes", name, new if rename else "")

    def move_alternation(self, name: str, new: str, rename: bool) -> None:
        swap = _swap(name, new)
        for word_type in self._table("types").values():
            _map_names(word_type, "alternations", swap)
        for word_class in self._table("classes").values():
            for choice in word_class.get("choices", ()):
                _assign(
                    choice, [" ".join(filter(None, map(swap, option.split()))) or "-" for option in choice]
                )
        self._move_key("alternations", name, new if rename else "")

    def _table(self, key: str) -> _Table:
        table: _Table = self._document.get(key, {})
        return table

    def _operations(self) -> Iterator[_Table]:
        for alternation in self._table("alternations").values():
            yield from alternation.get("operations", ())

    def _move_key(self, section: str, name: str, new: str) -> None:
        if name not in self._table(section):
            return
        if new:
            # tomlkit can rename only by moving a table to the end, away from the comments above it.
            old = rf"""(?:{re.escape(name)}|"{re.escape(name)}"|'{re.escape(name)}')"""
            header = re.compile(rf"^(\s*\[\[?\s*{section}\s*\.\s*){old}(?=\s*[.\]])", re.MULTILINE)
            self._document = tomlkit.parse(
                header.sub(lambda m: m[1] + tomlkit.key(new).as_string(), self.text)
            )
        table = self._table(section)
        if name in table:
            value = table[name]
            del table[name]
            if new:
                table[new] = value


def _swap(name: str, new: str) -> _Rename:
    return lambda found: new if found == name else found


def _plain(value: Any) -> Any:
    return value.unwrap() if hasattr(value, "unwrap") else value


def _map_names(table: _Table, key: str, rename: _Rename) -> None:
    """A list of names may also be written as one string."""
    names = table.get(key, [])
    if not isinstance(names, str):
        _assign(names, list(map(rename, names)))
    elif (changed := list(map(rename, names.split()))) != names.split():
        table[key] = " ".join(dict.fromkeys(filter(None, changed)))


def _assign(array: list[str], names: list[str]) -> None:
    """Changes the items in place, to keep the array's line breaks. Empty and repeated ones go."""
    if names == list(array):
        return
    for index in reversed(range(len(names))):
        if not names[index] or names[index] in names[:index]:
            del array[index]
        elif array[index] != names[index]:
            array[index] = names[index]


def _item(value: Any) -> Any:
    """Tables are written inline, and a list of them one to a line."""
    if isinstance(value, Mapping):
        table = tomlkit.inline_table()
        table.update({key: _item(inner) for key, inner in value.items()})
        return table
    if isinstance(value, list):
        array = tomlkit.array()
        array.extend(map(_item, value))
        return array.multiline(len(value) > 1 and not isinstance(value[0], str | int))
    if isinstance(value, str) and "\\" in value and value.isprintable() and "'" not in value:
        return tomlkit.string(value, literal=True)
    return value
