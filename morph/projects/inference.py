"""Writes the `language.toml` that an imported project does not have."""

import unicodedata
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import tomli_w

from morph.grammar.entries import END, Word
from morph.grammar.grammar import Grammar
from morph.packs.description import read_language
from morph.progress import Progress
from morph.projects import conventions
from morph.projects.extent import find_extent
from morph.projects.layouts import lay_out
from morph.projects.marks import Mark, compound_boundary
from morph.projects.remarks import neutral_tags, type_tags
from morph.projects.survey import survey
from morph.projects.words import Division
from morph.symbols import Symbols, is_flag
from morph.transducer.endings import Endings
from morph.transducer.flags import Flags
from morph.transducer.paradigms import Paradigms
from morph.transducer.surface import Surface

_HEAD = "# Inferred from the project at each import. Corrections belong in corrections.toml.\n\n"
_OPEN = ("noun", "proper noun", "adjective", "verb", "adverb")
_INHERENT = ("", "part of speech", "inherent", "gender", "definiteness")
_INFLECTED = ("case", "person", "tense", "mood", "possessor")

_Kind = tuple[Symbols, Symbols]
"""A word type: the tags in its words' entries, and those that their classes add to every cell."""


def infer(
    grammar: Grammar,
    division: Division,
    marks: Sequence[Mark],
    corrected: Mapping[str, Any],
    progress: Progress,
) -> str:
    """`grammar` has no language yet. The tables are surveyed as the user's corrections leave them."""
    progress("Finding where tables end", 0, 0)
    extent = find_extent(division, grammar.root)
    values: dict[str, Any] = {
        "imported": True,
        "letters": _letters(grammar, division),
        "compound_boundary": compound_boundary(division),
        "outside": sorted(extent.sublexicons),
        "tags": _tags(grammar, division, extent.tags),
    }
    bearing = {key: corrected[key] for key in ("hidden", "outside", "tags") if key in corrected}
    language = read_language(tomli_w.dumps(values), tomli_w.dumps(bearing))
    language = replace(language, hidden=language.hidden | {mark.symbol for mark in marks})
    grammar = replace(grammar, language=language)
    paradigms = Paradigms(
        grammar, Endings(grammar, division.stems | division.bound), Surface(grammar), Flags()
    )

    words = [listed.word for listed in division.words]
    values["types"], values["layouts"] = _types(paradigms, words, progress)
    values["classes"] = _classes(words)
    for name in corrected.get("types", ()):
        # A correction outlives its type, which a later import may bring back.
        values["types"].setdefault(name, {"sublexicon": grammar.root, "tags": name, "closed": True})
    return _HEAD + tomli_w.dumps(values)


def _letters(grammar: Grammar, division: Division) -> list[str]:
    """Those of the lemmas, and those that only endings and rules bring about."""
    texts = [listed.word.lemma for listed in division.words]
    texts += [surface for _, surface in grammar.rules.pairs if len(surface) == 1]
    texts += [s for entries in division.rest.values() for e in entries for s in e.lexical if len(s) == 1]
    found = {c for c in "".join(texts).lower() if c.isalpha()}
    return sorted(found, key=lambda letter: unicodedata.normalize("NFD", letter))


def _tags(grammar: Grammar, division: Division, outside: frozenset[str]) -> dict[str, dict[str, Any]]:
    used = {symbol for entries in division.rest.values() for entry in entries for symbol in entry.analysis}
    used.update(*(listed.word.analysis for listed in division.words))
    found = {}
    for tag in dict.fromkeys([*grammar.multichar, *sorted(outside)]):
        if tag in used and not is_flag(tag):
            category, label = conventions.meaning(tag)
            facts = {
                "label": label if category else "",
                "usage": conventions.usage(tag),
                "outside": tag in outside,
            }
            found[tag] = {key: value for key, value in facts.items() if value}
    return found


def _classes(words: Sequence[Word]) -> dict[str, dict[str, str]]:
    """A class's example is the word that it is named after, or else its likeliest and shortest."""
    best: dict[str, tuple[bool, float, int, str]] = {}
    for word in words:
        lemma = word.lemma
        key = (lemma.casefold() != word.word_class.casefold(), word.weight, abs(len(lemma) - 5), lemma)
        best[word.word_class] = min(key, best.get(word.word_class, key))
    return {name: {"example": key[-1]} for name, key in best.items()}


def _types(
    paradigms: Paradigms, words: Sequence[Word], progress: Progress
) -> tuple[dict[str, dict[str, Any]], dict[str, Any]]:
    by_class: dict[tuple[Symbols, str], list[Word]] = {}
    for word in words:
        by_class.setdefault((type_tags(word.tags), word.word_class), []).append(word)
    members: dict[_Kind, list[Word]] = {}
    for (tags, word_class), some in by_class.items():
        added = () if conventions.without_notes(tags) else _opening_tags(paradigms, word_class)
        members.setdefault((tags, added), []).extend(some)
    # Types that differ only in usage, such as +Err/Orth, have one table.
    families: dict[Symbols, list[Word]] = {}
    for (tags, added), some in members.items():
        families.setdefault(conventions.without_notes(tags + added), []).extend(some)

    facts, layouts = {}, {}
    for done, (core, some) in enumerate(families.items()):
        progress("Comparing paradigms", done, len(families))
        found = survey(paradigms, some)
        facts[core] = {
            "base": ["".join(cell) for cell in found.base if cell],
            "comparative": ["".join(cell) for cell in found.comparative],
            "layout": "",
        }
        if grids := lay_out(found.cells, core):
            facts[core]["layout"] = name = "".join(core) or "word"
            layouts[name] = grids

    types: dict[str, dict[str, Any]] = {}
    for (tags, added), some in sorted(members.items(), key=lambda item: -len(item[1])):
        whole, core = tags + added, conventions.without_notes(tags + added)
        name = "".join(whole) or "word"
        classes = Counter(word.word_class for word in some)
        described = {
            "label": _label(whole),
            "tags": "".join(neutral_tags(some)),
            "sublexicon": Counter(word.sublexicon for word in some).most_common(1)[0][0],
            "classes": [word_class for word_class, _ in classes.most_common()],
            "closed": _is_closed(whole, classes, len(words)),
            **facts[core],
        }
        if name in types:
            name = f"{name} in {next(iter(classes))}"
        types[name] = {key: value for key, value in described.items() if value}
    if all(described.get("closed") for described in types.values()):
        for described in types.values():
            del described["closed"]
    return types, layouts


def _label(tags: Symbols) -> str:
    """A proper noun, and not a noun proper. The +A of +N+A is no adjective, whatever else it is."""
    first = next(filter(conventions.is_part_of_speech, tags), "")
    labels = [
        conventions.bare(tag)
        if tag != first and len(conventions.bare(tag)) == 1 and conventions.is_part_of_speech(tag)
        else conventions.meaning(tag).label
        for tag in tags
    ]
    if len(tags) > 1 and conventions.meaning(tags[1]).category == "inherent":
        labels[:2] = labels[1::-1]
    return " ".join(labels)


def _opening_tags(paradigms: Paradigms, word_class: str) -> Symbols:
    """The part of speech and its kind, where they stand in the class and not in the word."""
    if word_class == END:
        return ()
    outside = paradigms.grammar.language.outside_tags
    endings = (e.analysis for e in paradigms.endings.of(word_class) if outside.isdisjoint(e.analysis))
    cells = [
        conventions.without_notes(tuple(s for s in analysis if len(s) > 1 and not is_flag(s)))
        for analysis in endings
    ]
    found: Symbols = ()
    while following := Counter(c[len(found)] for c in cells if c[: len(found)] == found and c != found):
        tag, count = following.most_common(1)[0]
        enough = 5 * count > 3 * len(cells) or (not found and conventions.is_part_of_speech(tag))
        if not enough or conventions.meaning(tag).category not in _INHERENT:
            break
        found += (tag,)
    return found


def _is_closed(tags: Symbols, classes: Counter[str], total: int) -> bool:
    meanings = [conventions.meaning(tag) for tag in tags]
    speech = next((label for category, label in meanings if category == "part of speech"), _OPEN[0])
    # A noun may be plural through and through, but a plural with no class is one form of another word.
    marks = (*_INFLECTED, "number") if classes.keys() == {END} else _INFLECTED
    inflected = any(category in marks for category, _ in meanings)
    special = any(conventions.usage(tag) or conventions.is_outside(tag) for tag in tags)
    return speech not in _OPEN or inflected or special or 1000 * classes.total() < total
