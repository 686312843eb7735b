"""Splits a word into its morphemes, along the paths by which it is analysed."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from morph.grammar.grammar import Grammar
from morph.projects.conventions import is_outside, is_part_of_speech, meaning
from morph.symbols import is_flag
from morph.text.lookup import Lookup
from morph.transducer.live import Path, Step


@dataclass
class Morpheme:
    """An ending with no letters has an empty `surface`. A stem's `lemma` is that of its word."""

    kind: Literal["stem", "prefix", "suffix"]
    surface: str = ""
    lexical: str = ""
    lemma: str = ""
    tags: list[str] = field(default_factory=list)

    def features(self, grammar: Grammar) -> list[str]:
        """A tag with no features of its own, such as a clitic's, stands for itself."""
        features = grammar.features
        return list(dict.fromkeys(f for tag in self.tags for f in features.of((tag,)) or (tag,)))


class Segmentation(NamedTuple):
    analysis: str
    morphemes: list[Morpheme]

    def __str__(self) -> str:
        return "-".join(morpheme.surface for morpheme in self.morphemes if morpheme.surface)


def segment(word: str, lookup: Lookup) -> list[Segmentation]:
    """One for each distinct way to analyse the word, best first."""
    transducer = lookup.transducer
    found: list[Segmentation] = []
    for spelling in lookup.spellings(word, True) if word else ():
        for path in transducer.paths(spelling):
            analysis = "".join(path.analysis)
            reading, lemmas = lookup.reading_of(analysis), [s.word.lemma for s in path.steps if s.word]
            if lookup.is_caught(reading) and reading.lemma not in lemmas:
                continue
            segmentation = Segmentation(analysis, _morphemes(path, transducer.grammar))
            if segmentation not in found:
                found.append(segmentation)
    return found


def _morphemes(path: Path, grammar: Grammar) -> list[Morpheme]:
    language = grammar.language
    boundaries = {language.boundary, language.compound_boundary, *language.hidden}
    pairs = list(path.pairs)
    inserted = pairs.pop(0)[1] if pairs and not pairs[0][0] else ""
    found: list[Morpheme] = []
    waiting: list[str] = []
    closed = True
    for step in path.steps:
        own, pairs = pairs[: len(step.entry.lexical)], pairs[len(step.entry.lexical) :]
        symbols = [symbol for symbol in step.entry.analysis if not is_flag(symbol)]
        lemma = step.word.lemma if step.word else "".join(s for s in symbols if len(s) == 1).strip("#+")
        tags = [symbol for symbol in symbols if len(symbol) > 1]
        starts_part = any(map(str.isalnum, lemma)) and bool(step.word or closed)
        if starts_part or step.sublexicon in language.outside or any(map(is_outside, tags)):
            _settle(found, waiting)
        opened = None
        for lexical, surface in own:
            if lexical in boundaries and not surface:
                closed = True
            elif not is_flag(lexical):
                if _begins(step, surface, closed, opened is None, grammar) or not found:
                    found.append(Morpheme("stem" if starts_part else "suffix"))
                    opened, closed = found[-1], False
                found[-1].surface += surface
                found[-1].lexical += lexical
        if opened:
            opened.lemma, opened.tags, waiting = lemma if starts_part else "", [*waiting, *tags], []
        else:
            _attach(found, waiting, tags, grammar)
    _settle(found, waiting)
    if found:
        found[0].surface = inserted + found[0].surface
    for morpheme in found:
        if any(meaning(tag).label == "prefix" for tag in morpheme.tags):
            morpheme.kind = "prefix"
    return found


def _begins(step: Step, surface: str, closed: bool, first: bool, grammar: Grammar) -> bool:
    """Whether a symbol starts a morpheme. Where the grammar marks boundaries, an entry alone does not."""
    language = grammar.language
    marked = bool(language.boundary or language.hidden)
    return closed or (first and (bool(step.word) or (not marked and bool(surface or step.entry.analysis))))


def _attach(found: list[Morpheme], waiting: list[str], tags: list[str], grammar: Grammar) -> None:
    """Tags with no letters: a word's type goes to what stands before, the rest to what follows."""
    for tag in tags:
        inherent = is_part_of_speech(tag) or meaning(tag).category == "inherent"
        (
            found[-1].tags if found and inherent and grammar.language.imported and not waiting else waiting
        ).append(tag)


def _settle(found: list[Morpheme], waiting: list[str]) -> None:
    """At the end of a word or a compound part, waiting tags go to its last suffix, or an empty one."""
    if waiting and found:
        if found[-1].kind == "stem":
            found.append(Morpheme("suffix"))
        found[-1].tags += waiting
        waiting.clear()
