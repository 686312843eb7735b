"""Gives lexc text back with words added, edited and removed, and every other character as it was."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from morph.diagnostics import InputError, Position, did_you_mean
from morph.grammar.entries import Entry, Word
from morph.grammar.grammar import Grammar
from morph.lexc.reader import entry_of, glosses_of
from morph.lexc.sides import SideReader
from morph.lexc.syntax import ENTRY, Scanner, with_line_feeds
from morph.projects.placement import Placement
from morph.projects.style import Scribe, Written, reglossed
from morph.projects.tails import Tails
from morph.projects.words import Listed, lemma_of, word_of
from morph.symbols import is_flag, without_flags
from morph.transducer.endings import Endings

_NEIGHBOURS = 10

_Arrival = tuple[Word, Entry, str]


class Glossed(NamedTuple):
    """A word to write. An entry that stays in its place keeps its own comment."""

    word: Word
    gloss: str = ""
    comment: str = ""


class Original:
    """The lexc files as they were imported. Its words are the entries that the grammar does not hold."""

    def __init__(self, files: Sequence[tuple[str, str]], grammar: Grammar, apart: str) -> None:
        self.texts, self.grammar = dict(files), grammar
        scanner = Scanner()
        for name, text in files:
            scanner.read(name, text)
        self.outline = scanner.outline
        self.glosses = glosses_of(self.outline)
        self.side = SideReader((symbol for symbol, _ in self.outline.multichar), apart)
        held = {entry.position for entries in grammar.sublexicons.values() for entry in entries}
        tags, tails = grammar.language.tags, Tails(grammar.sublexicons)
        self.words: dict[Position, Listed] = {}
        for block in self.outline.blocks:
            for statement in block.statements:
                if statement.position not in held:
                    entry = entry_of(statement, self.side)
                    parts = ([s] if len(s) == 1 or s in tags or is_flag(s) else s for s in entry.analysis)
                    if (analysis := tuple([symbol for part in parts for symbol in part])) != entry.analysis:
                        entry = replace(entry, analysis=analysis)
                    word = tails.finished(word_of(entry, block.name, lemma_of(analysis)))
                    self.words[entry.position] = Listed(word, entry)


class Spelling:
    """Words as single entries. What alternations and overrides need goes to `sublexicons`, to be appended."""

    def __init__(self, original: Original) -> None:
        self._grammar = original.grammar
        self._endings = Endings(
            original.grammar, {listed.word.sublexicon for listed in original.words.values()}
        )
        self._defined = {block.name for block in original.outline.blocks}
        self.sublexicons: dict[str, Sequence[Entry]] = {}

    def entry(self, word: Word) -> Entry:
        own, *whole_forms = self._endings.entries_of(word)
        self._need(own.continuation, word.word_class)
        if not whole_forms:
            return own
        # With the stem and the irregular forms in a class of their own, the word stays one entry.
        stem = without_flags(word.stem)
        flags = tuple(filter(is_flag, word.stem))
        entries = [Entry((), stem, own.continuation)]
        for form in whole_forms:
            self._need(form.continuation, word.word_class)
            lexical = without_flags(form.lexical) + tuple(filter(is_flag, form.lexical))[len(flags) :]
            entries.append(
                Entry(
                    form.analysis[len(word.analysis) :], lexical, form.continuation, form.weight - word.weight
                )
            )
        name = re.sub(r"\W", "_", word.lemma) + "_FORMS"
        while name in self._grammar.sublexicons or self.sublexicons.get(name, entries) != entries:
            name += "_"
        self.sublexicons[name] = entries
        return Entry(word.analysis, flags, name, word.weight)

    def _need(self, name: str, word_class: str) -> None:
        waiting = [name]
        while waiting:
            name = waiting.pop()
            if name not in self._defined and name not in self.sublexicons and name != word_class:
                entries = self._endings.sublexicon(name)
                if entries or name.startswith(f"{word_class}/"):
                    self.sublexicons[name] = entries
                    waiting += [entry.continuation for entry in entries]


class _File:
    """One file, and the replacements to make in it."""

    def __init__(self, name: str, original: Original) -> None:
        self._name, self._original = name, original
        self.text = original.texts[name]
        self._scanned = with_line_feeds(self.text)
        self._starts = [0, *(found.end() for found in re.finditer("\n", self._scanned))]
        self._changes: list[tuple[int, int, str]] = []

    @cached_property
    def scribe(self) -> Scribe:
        statements = (s for block in self._original.outline.blocks for s in block.statements)
        sides = (f"{s.upper} {s.lower}" for s in statements if s.position.file == self._name)
        return Scribe(self._original.side, sides)

    def offset(self, position: Position) -> int:
        return self._starts[position.line - 1] + position.column - 1

    def written(self, position: Position) -> Written:
        found = ENTRY.match(self._scanned, self.offset(position))
        assert found, "the scanner has read an entry here"
        return found

    def line_around(self, start: int, end: int) -> tuple[int, int]:
        """From the start of the line of `start` to the start of the line after `end`."""
        following = self._scanned.find("\n", end)
        return self._scanned.rfind("\n", 0, start) + 1, following + 1 if following >= 0 else len(self.text)

    def is_alone(self, written: Written) -> bool:
        start, end = self.line_around(*written.span())
        return not (self.text[start : written.start()] + self.text[written.end() : end]).strip()

    def newline(self, offset: int) -> str:
        """The line end that is in use there."""
        end = self._scanned.rfind("\n", 0, offset)
        end = end if end >= 0 else self._scanned.find("\n")
        return "\n" if end < 0 else "\r\n" if self.text[end - 1 : end + 1] == "\r\n" else self.text[end]

    def replace(self, start: int, end: int, text: str) -> None:
        self._changes.append((start, end, text))

    def insert(self, offset: int, lines: Iterable[str]) -> None:
        """Puts whole lines in, also where `offset` is inside a line or ends a file without a line end."""
        newline = self.newline(offset)
        text = newline.join(lines)
        if offset == 0 or self._scanned[offset - 1] == "\n":
            self.replace(offset, offset, text + newline)
        else:
            self.replace(offset, offset, newline + text + (newline if offset < len(self.text) else ""))

    def after(self, start: int, end: int) -> int:
        """Where a line can follow what stands between these offsets."""
        following = self.line_around(start, end)[1]
        return end if self.text[end:following].partition("!")[0].strip() else following

    def result(self) -> str:
        parts, done = [], 0
        for start, end, text in sorted(self._changes, key=lambda change: change[:2]):
            parts += [self.text[done:start], text]
            done = max(done, end)
        return "".join([*parts, self.text[done:]])


def patch(original: Original, kept: Mapping[Position, Glossed], added: Sequence[Glossed]) -> dict[str, str]:
    """The text of each file. `kept` gives the word for each place."""
    files = {name: _File(name, original) for name in original.texts}
    spelling = Spelling(original)
    added = list(added)
    for position, (old, entry) in original.words.items():
        new, file = kept.get(position), files[position.file]
        gloss = original.glosses.get(position, "")
        if new and (new.word, new.gloss) == (old, gloss):
            continue
        written = file.written(position)
        if new and new.word.sublexicon == old.sublexicon:
            text = file.text[written.start() : written.end()]
            if new.word != old:
                text = file.scribe.edited(entry, spelling.entry(new.word), written)
            file.replace(*written.span(), text if new.gloss == gloss else reglossed(text, new.gloss))
            continue
        added += [new._replace(comment=entry.comment)] if new else []
        alone = file.is_alone(written)
        file.replace(
            *(file.line_around(*written.span()) if alone else (written.start(), written.end("stop"))), ""
        )

    arrivals: dict[str, list[_Arrival]] = {}
    for word, gloss, comment in added:
        entry = replace(spelling.entry(word), comment=comment)
        arrivals.setdefault(word.sublexicon, []).append((word, entry, gloss))
    for name, words in arrivals.items():
        _add(original, files, name, words)
    if spelling.sublexicons:
        ended = original.outline.ended
        file = files[(ended or original.outline.blocks[-1].position).file]
        file.insert(file.offset(ended) if ended else len(file.text), _appendix(spelling, file.scribe))
    return {name: file.result() for name, file in files.items()}


def _add(original: Original, files: Mapping[str, _File], name: str, words: list[_Arrival]) -> None:
    listed = [listed for listed in original.words.values() if listed.word.sublexicon == name]
    if not listed:
        file, offset = _end_of(original, files, name)
        file.insert(offset, [file.scribe.line(entry, [], gloss) for _, entry, gloss in words])
        return
    placement = Placement([word for word, _ in listed])
    places: dict[int, list[tuple[Entry, str]]] = {}
    for word, entry, gloss in sorted(words, key=lambda item: placement.key(item[0])):
        places.setdefault(placement.index(word), []).append((entry, gloss))
    for index, entries in sorted(places.items()):
        anchor = listed[max(index - 1, 0)].entry.position
        file = files[anchor.file]
        near = range(max(0, index - _NEIGHBOURS), min(len(listed), index + _NEIGHBOURS))
        positions = (listed[n].entry.position for n in sorted(near, key=lambda n: abs(n + 0.75 - index)))
        found = [file.written(position) for position in positions if position.file == anchor.file]
        neighbours = [written for written in found if file.is_alone(written) and "\n" not in written[0]]
        written = file.written(anchor)
        if index:
            offset = file.after(written.start(), written.end("stop"))
        else:
            offset = file.line_around(*written.span())[0] if file.is_alone(written) else written.start()
        file.insert(offset, [file.scribe.line(entry, neighbours, gloss) for entry, gloss in entries])


def _end_of(original: Original, files: Mapping[str, _File], name: str) -> tuple[_File, int]:
    """The place after the last entry of a sublexicon, or after its heading."""
    blocks = {block.name: block for block in original.outline.blocks}
    if name not in blocks:
        raise InputError(
            f"Some words belong to LEXICON {name}, which the project lacks.", did_you_mean(name, blocks)
        )
    block = blocks[name]
    position = block.statements[-1].position if block.statements else block.position
    file = files[position.file]
    start = file.offset(position)
    if block.statements:
        return file, file.after(start, file.written(position).end("stop"))
    return file, file.after(start, file.text.index(name, start + len("LEXICON")) + len(name))


def _appendix(spelling: Spelling, scribe: Scribe) -> Iterator[str]:
    for name, entries in spelling.sublexicons.items():
        yield from ("", f"LEXICON {name}")
        yield from (scribe.line(replace(entry, comment=""), []) for entry in entries)
