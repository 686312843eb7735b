"""Keeps compiled rules as JSON text. A value that is missing or damaged is simply made again."""

import hashlib
import json
from typing import Any, Protocol

# Raise this when the compiler's results or their layout change.
_VERSION = 3


class RuleCache(Protocol):
    """A dict will do. Any value may be dropped at any time."""

    def get(self, key: str, /) -> str | None: ...

    def __setitem__(self, key: str, value: str, /) -> None: ...


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode("utf-8", "surrogatepass")).hexdigest()[:32]


def key_of(kind: str, source: object) -> str:
    return f"twolc-{kind}-{_digest(json.dumps([_VERSION, source]))}"


def _sealed(key: str, payload: str) -> str:
    return f'["{_digest(key + payload)}",{payload}]'


def store(cache: RuleCache, key: str, value: object) -> None:
    cache[key] = _sealed(key, json.dumps(value, separators=(",", ":")))


def fetch(cache: RuleCache, key: str) -> Any:
    """The stored value, or None."""
    text = cache.get(key)
    if not isinstance(text, str):
        return None
    payload = text.partition(",")[2][:-1]
    return json.loads(payload) if text == _sealed(key, payload) else None
