"""What a user has typed and not applied. It is kept in the lexicon, outside its history."""

import hashlib
import json
from typing import Any, NamedTuple

from lexdb.lexicon import Lexicon

_MEMO = "workbench/unfinished"


class Draft(NamedTuple):
    """`value` is an editor's content, and `base` the digest of the content that the edit began from."""

    value: Any
    base: str = ""


def digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:16]


def unfinished(lexicon: Lexicon) -> dict[str, Draft]:
    """Each draft, by a key such as `file/rules.twolc` or `class/N_FEM`."""
    return {key: Draft(*draft) for key, draft in (lexicon.memos.get(_MEMO) or {}).items()}


def keep(lexicon: Lexicon, key: str, draft: Draft | None) -> None:
    """None forgets it. A lexicon that cannot be written keeps nothing."""
    if not lexicon.read_only:
        drafts = {**unfinished(lexicon), key: draft}
        lexicon.memos.set(_MEMO, {name: list(kept) for name, kept in drafts.items() if kept} or None)
