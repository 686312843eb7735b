"""Finds, replaces, adds, renames and removes sublexicons in the text of lexc files."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from morph.diagnostics import InputError, Position
from morph.grammar.entries import END, Entry
from morph.lexc.syntax import ENTRY, Scanner, with_line_feeds
from morph.lexc.writing import entry_line, escape, form_of

_NAME = re.compile(r'[^\s<>%";:!\x00-\x1f]{1,100}')
_HEADING = re.compile(r"(\S+[ \t]+)((?:[^\s!%]|%.)+)([ \t]*(?:![^\n]*)?\n?)")
_Change = tuple[int, int, str]


class Span(NamedTuple):
    """One `LEXICON` section. Its entries lie from `body` to `end`, and begin on `line`."""

    name: str
    file: str
    start: int
    body: int
    end: int
    line: int


def check_name(name: str, what: str = "a sublexicon") -> None:
    if not _NAME.fullmatch(name) or name in (END, "END", "LEXICON", "Lexicon", "-"):
        remedy = 'Use up to 100 letters, digits and signs, without spaces or any of < > % " ; : !'
        raise InputError(f'"{name}" cannot be the name of {what}.', remedy)


def like(text: str, model: str) -> str:
    """The text with the line ends that `model` has."""
    found = re.search(r"\r\n?|\n", model)
    return re.sub(r"\r\n?|\n", found[0] if found else "\n", text)


class LexcText:
    """Some lexc files, in order. Each change gives the new text of the files that it touches."""

    def __init__(self, files: Mapping[str, str]) -> None:
        self.files = files
        scanner = Scanner()
        for name, text in files.items():
            scanner.read(name, text)
        self._outline = scanner.outline
        self._plain = {name: with_line_feeds(text) for name, text in files.items()}
        self._lines = {n: [0, *(m.end() for m in re.finditer("\n", text))] for n, text in self._plain.items()}
        self._spans: dict[str, list[Span]] = defaultdict(list)
        for span in self._find_spans():
            self._spans[span.name].append(span)

    def _offset(self, position: Position) -> int:
        return self._lines[position.file][position.line - 1] + position.column - 1

    def _heading(self, position: Position) -> re.Match[str]:
        found = _HEADING.match(self._plain[position.file], self._offset(position))
        assert found
        return found

    def _end_of(self, file: str) -> int:
        ended = self._outline.ended
        return self._offset(ended) if ended and ended.file == file else len(self.files[file])

    def _find_spans(self) -> Iterator[Span]:
        blocks = self._outline.blocks
        for block, following in zip(blocks, [*blocks[1:], None], strict=False):
            place, heading = block.position, self._heading(block.position)
            same_file = following and following.position.file == place.file
            end = self._offset(following.position) if following and same_file else self._end_of(place.file)
            line = place.line + heading[0].endswith("\n")
            yield Span(block.name, place.file, heading.start(), heading.end(), end, line)

    def span(self, name: str) -> Span:
        """The first section with this name."""
        if not self._spans.get(name):
            raise InputError(f"There is no sublexicon {name}.", "Check its name and letter case.")
        return self._spans[name][0]

    def files_of(self) -> dict[str, set[str]]:
        """The files in which each sublexicon is written, in the order of the text."""
        return {name: {span.file for span in spans} for name, spans in self._spans.items()}

    def continuations(self) -> dict[str, dict[str, None]]:
        """The continuations in each sublexicon, each once and in order."""
        found: dict[str, dict[str, None]] = {name: {} for name in self._spans}
        for block in self._outline.blocks:
            found[block.name] |= dict.fromkeys(statement.continuation for statement in block.statements)
        return found

    def __contains__(self, name: str) -> bool:
        return bool(self._spans.get(name))

    def body(self, name: str) -> str:
        span = self.span(name)
        return like(self.files[span.file][span.body : span.end], "\n")

    def with_body(self, name: str, body: str) -> dict[str, str]:
        span = self.span(name)
        text = self.files[span.file]
        if body == self.body(name):
            return {}
        opening = "" if text[span.body - 1] in "\r\n" else "\n"
        closing = "" if body.endswith("\n") or not body else "\n"
        return self._changed({span.file: [(span.body, span.end, like(opening + body + closing, text))]})

    def with_sublexicon(self, name: str, body: str, beside: str = "") -> dict[str, str]:
        """A new sublexicon at the end of the last file, or of the file that holds `beside`."""
        self._check_free(name)
        file = self.span(beside).file if beside else self._outline.blocks[-1].position.file
        end, text = self._end_of(file), self._plain[file]
        gap = "\n" * (2 - (len(text[:end]) - len(text[:end].rstrip("\n"))))
        added = f"{gap}LEXICON {name}\n{body.rstrip()}".rstrip() + "\n"
        return self._changed({file: [(end, end, like(added, self.files[file]))]})

    def with_symbols(self, symbols: Iterable[str]) -> dict[str, str]:
        """Declares those of the multicharacter symbols that are not declared yet."""
        known = {symbol for symbol, _ in self._outline.multichar}
        new = " ".join(escape([symbol]) for symbol in dict.fromkeys(symbols) if symbol not in known)
        if not new:
            return {}
        if self._outline.multichar:
            place = self._outline.multichar[-1][1]
            file, line = place.file, self._plain[place.file][self._offset(place) :].partition("\n")[0]
            offset, added = self._offset(place) + len(line.rstrip("\r")), f"\n{new}"
        else:
            file = next(iter(self.files))
            section = re.search(r"^Multichar_Symbols\b", self._plain[file], re.MULTILINE | re.IGNORECASE)
            offset, added = (section.end(), f" {new}") if section else (0, f"Multichar_Symbols {new}\n\n")
        return self._changed({file: [(offset, offset, like(added, self.files[file]))]})

    def with_entries(
        self, replaced: Mapping[Position, Entry | None], added: Mapping[str, list[Entry]]
    ) -> dict[str, str]:
        """Rewrites or removes the entries at some places, and adds others after a sublexicon's last."""
        changes: dict[str, list[_Change]] = defaultdict(list)
        for place, entry in replaced.items():
            changes[place.file].append(self._rewritten(place, entry))
        for name, entries in added.items():
            changes[self.span(name).file].append(self._appended(name, map(entry_line, entries)))
        return self._changed(changes)

    def _appended(self, name: str, lines: Iterable[str]) -> _Change:
        span = self.span(name)
        written = next(block for block in self._outline.blocks if block.name == name).statements
        heading_end = len(self._plain[span.file][: span.body].rstrip())
        end = self._entry(written[-1].position).end() if written else heading_end
        return end, end, like("".join(f"\n{line}" for line in lines), self.files[span.file])

    def _entry(self, place: Position) -> re.Match[str]:
        found = ENTRY.match(self._plain[place.file], self._offset(place))
        assert found
        return found

    def _rewritten(self, place: Position, entry: Entry | None) -> _Change:
        """The gloss, the comment and the column of the continuation stay."""
        old, text = self._entry(place), self._plain[place.file]
        if entry is None:
            before = text[: old.start()].rstrip(" \t")
            alone = before.endswith("\n") and not text[old.end() :].partition("\n")[0].strip()
            return len(before.removesuffix("\n").removesuffix("\r")) if alone else old.start(), old.end(), ""
        form = form_of(entry)
        width = 0 if "\n" in old[0] else old.start("next") - old.start()
        return old.start(), old.end("next"), (f"{form} " if form else "").ljust(width) + entry.continuation

    def references(self, name: str) -> list[tuple[str, Position]]:
        """The sublexicon and the place of each entry that continues to `name`."""
        blocks = self._outline.blocks
        return [(b.name, s.position) for b in blocks for s in b.statements if s.continuation == name]

    def renamed(self, name: str, new: str) -> dict[str, str]:
        self.span(name)
        self._check_free(new)
        changes = self._redirections(name, new)
        for block in self._outline.blocks:
            if block.name == name:
                changes[block.position.file].append((*self._heading(block.position).span(2), new))
        return self._changed(changes)

    def without(self, name: str, heir: str = "", carried: Sequence[Position] = ()) -> dict[str, str]:
        """Removes a sublexicon. What continued to it goes on to `heir`, which takes the `carried` entries."""
        self.span(name)
        changes = self._redirections(name, heir, name) if heir else defaultdict(list)
        if carried:
            changes[self.span(heir).file].append(self._appended(heir, (self._entry(p)[0] for p in carried)))
        for span in self._spans[name]:
            changes[span.file].append((span.start, self._before_comments(span), ""))
        return self._changed(changes)

    def _before_comments(self, span: Span) -> int:
        """Comment lines directly above the next heading belong to it."""
        lines, end = self._plain[span.file][span.body : span.end].splitlines(keepends=True), span.end
        while lines and lines[-1].lstrip().startswith("!") and span.end < self._end_of(span.file):
            end -= len(lines.pop())
        return end

    def _check_free(self, name: str) -> None:
        check_name(name)
        if name in self:
            raise InputError(f"There is a sublexicon {name} already.", "Choose another name.")

    def _redirections(self, name: str, new: str, unless_in: str = "") -> dict[str, list[_Change]]:
        changes: dict[str, list[_Change]] = defaultdict(list)
        for holder, place in self.references(name):
            if holder != unless_in:
                changes[place.file].append((*self._entry(place).span("next"), new))
        return changes

    def _changed(self, changes: Mapping[str, list[_Change]]) -> dict[str, str]:
        found = {}
        for file, spans in changes.items():
            text, parts, done = self.files[file], [], 0
            for start, end, new in sorted(spans):
                parts += [text[done:start], new]
                done = end
            found[file] = "".join(parts) + text[done:]
        return found
