"""A lexicon from a language folder, and back."""

import json
import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any, get_args

from lexdb.change import Change
from lexdb.lexicon import Lexicon
from lexdb.records import StoredWord
from lexdb.storage import disk_files
from morph.diagnostics import InputError, Position, did_you_mean
from morph.packs.folder import WORDS, read_pack
from morph.packs.words import WordRecord, write_words
from morph.textfiles import read_text
from morph.twolc import Conflicts

SETTINGS = "settings.json"
"""What the user has decided, and no other file of the folder says."""

_LISTS = ("ignored", "accepted")
"""Each is also the first part of the keys of its settings in the lexicon."""
_KINDS = {"conflicts": str, "grammars": list} | dict.fromkeys(_LISTS, dict)


def fill(lexicon: Lexicon, change: Change, language: str | os.PathLike[str], empty: bool) -> None:
    """Copies a built-in language or a folder into a new lexicon."""
    pack, folder = read_pack(os.fspath(language), lexicon.cache), Path(language)
    settings = _read_settings(folder / SETTINGS) if (folder / SETTINGS).is_file() else {}
    order = settings.get("grammars", [])

    def rank(name: str) -> tuple[bool, int]:
        return name.endswith(".cg3"), order.index(name) if name in order else len(order)

    for name in sorted(pack.sources, key=rank):
        change.put_text(name, pack.sources[name])
    change.set_conflicts(settings.get("conflicts", "strict"))
    for name in _LISTS:
        for key, value in settings.get(name, {}).items():
            change.set_setting(f"{name}/{key}", value)
    if folder.is_dir():
        disk_files.remember(lexicon.memos, (folder / name for name in (*pack.sources, WORDS, SETTINGS)))
    records = () if empty else pack.records
    change.add_all(StoredWord(r.word, r.evidence, r.draft, r.gloss, r.note) for r in records)


def folder_files(lexicon: Lexicon, words: Iterable[StoredWord]) -> dict[str, str]:
    """The text of each file by its name."""
    records = (WordRecord(s.word, s.evidence, s.draft, s.gloss, s.note) for s in words)
    settings = {
        "conflicts": lexicon.conflicts,
        "grammars": [source.name for source in lexicon.sources("cg")],
        **{name: lexicon.settings(f"{name}/") for name in _LISTS},
    }
    return {source.name: source.text for source in lexicon.sources()} | {
        WORDS: write_words(records, lexicon.grammar),
        SETTINGS: json.dumps(settings, ensure_ascii=False, indent=2) + "\n",
    }


def _read_settings(path: Path) -> dict[str, Any]:
    place, remedy = Position(str(path)), "Correct the file, or remove it."
    try:
        settings = json.loads(read_text(path))
    except (ValueError, RecursionError) as error:
        place = Position(str(path), getattr(error, "lineno", 0))
        raise InputError(f"This is not JSON: {getattr(error, 'msg', error)}.", remedy, place) from None
    if not isinstance(settings, dict):
        raise InputError("The settings must stand between { and }.", remedy, place)
    for name, value in settings.items():
        if name not in _KINDS:
            raise InputError(f'There is no setting "{name}".', did_you_mean(name, _KINDS), place)
        if not isinstance(value, _KINDS[name]) or (name == "conflicts" and value not in get_args(Conflicts)):
            raise InputError(f'The setting "{name}" cannot be {json.dumps(value)[:40]}.', remedy, place)
    return settings
