"""Constraint Grammars while they are being edited. A draft is tried at once, and stored once it is sound."""

from functools import lru_cache

from lexdb.lexicon import Lexicon
from lexdb.text.grammars import store_grammar, stored_grammars
from morph.cg.engine import Engine
from morph.cg.parser import parse_grammar
from morph.diagnostics import InputError

_MEMO = "text/drafts"


@lru_cache(maxsize=8)
def engine_of(name: str, text: str) -> Engine:
    return Engine(parse_grammar(text, name))


def current_texts(lexicon: Lexicon) -> dict[str, str]:
    """Each stored grammar, or its draft."""
    drafts = lexicon.memos.get(_MEMO, {})
    return {name: drafts.get(name, text) for name, text in stored_grammars(lexicon).items()}


def keep_draft(lexicon: Lexicon, name: str, text: str | None) -> None:
    """None, or the stored text, drops the draft."""
    drafts = {**lexicon.memos.get(_MEMO, {}), name: text}
    stored = stored_grammars(lexicon)
    lexicon.memos.set(
        _MEMO, {n: t for n, t in drafts.items() if t is not None and t != stored.get(n, t)} or None
    )


def store_drafts(lexicon: Lexicon) -> None:
    """Those with mistakes stay drafts."""
    for name, text in lexicon.memos.get(_MEMO, {}).items():
        if name in stored_grammars(lexicon) and _sound(name, text):
            store_grammar(lexicon, name, text)
            keep_draft(lexicon, name, None)


def current_engines(lexicon: Lexicon) -> list[Engine]:
    """A draft with mistakes leaves the stored grammar in service."""
    stored = stored_grammars(lexicon)
    return [
        _sound(name, text) or engine_of(name, stored[name]) for name, text in current_texts(lexicon).items()
    ]


def _sound(name: str, text: str) -> Engine | None:
    try:
        return engine_of(name, text)
    except InputError:
        return None
