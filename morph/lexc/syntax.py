"""Splits lexc text into its statements, each with its place. No symbol is interpreted yet."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from morph.diagnostics import Diagnostic, InputError, Position, warning

LONGEST_LINE = 100_000
MOST_ERRORS = 20

ANY = "@_IDENTITY_SYMBOL_@"
"""In an entry made from a regular expression, any letter that is not in the entry's comment."""

_SPACE = r" \t\r\n\f\v\x1a\ufeff"
_WORD = rf'(?:[^{_SPACE}<>%";:!]++|%[^\r\n])++'
_GAP = rf"(?:[{_SPACE}]++|![^\n]*+)*+"
_QUOTED = r'"(?:[^"\\\n]|\\.)*+"'
_BRACED = r"\{[^{}\n]*+\}"
_REGEX = rf'(?:[^<>%"{{!^;]++|%.|{_QUOTED}|{_BRACED}|\^[<>]?|![^\n]*+)*+'
_KEYWORD = (
    rf"(?:(?:LEXICON|Lexicon)[ \t]+(?P<name>{_WORD})|(?P<end>END)(?=[ \t]*(?:[\r\n!]|\Z))"
    r"|(?P<section>Multichar_Symbols|MULTICHAR_SYMBOLS|Alphabets?|ALPHABETS?|NoFlags|NOFLAGS"
    rf"|Definitions|DEFINITIONS|Declarations|DECLARATIONS)(?![^{_SPACE}!]))"
)

ENTRY = re.compile(
    rf"(?P<form><(?P<regex>{_REGEX})>|(?P<upper>{_WORD})?{_GAP}(?P<colon>:)(?:{_GAP}(?P<lower>{_WORD}))?"
    rf"|(?P<both>{_WORD}))??{_GAP}(?!(?:LEXICON|Lexicon)[ \t]+{_WORD})(?P<next>{_WORD})"
    rf'(?:{_GAP}"(?P<gloss>[^"\n]*+)")?{_GAP}(?P<stop>;)(?:[ \t]*!(?P<comment>[^\r\n]*))?'
)
"""One entry, from its first character to the end of the comment on its last line."""

_gap = re.compile(_GAP).match
_keyword = re.compile(_KEYWORD).match
_declared = re.compile(rf"(?:[^{_SPACE}%!]++|%[^\r\n])++").match
_definition = re.compile(
    rf'([^{_SPACE}=!;]+){_GAP}=((?:[^;%"{{!]++|%.|{_QUOTED}|{_BRACED}|![^\n]*+)*+);'
).match
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")
_LONG_LINE = re.compile(rf"^[^\n]{{{LONGEST_LINE + 1}}}", re.MULTILINE)
_ESCAPE = re.compile("%(.)")


class Statement(NamedTuple):
    """An entry as it is written. `lower` is None where both sides are the same."""

    upper: str
    lower: str | None
    regex: str | None
    continuation: str
    gloss: str
    comment: str
    position: Position


class Block(NamedTuple):
    name: str
    position: Position
    statements: list[Statement]


@dataclass
class Outline:
    """What some files say. `broken` lists (word, position) where a line ends in the middle of an entry."""

    multichar: list[tuple[str, Position]] = field(default_factory=list)
    definitions: list[tuple[str, str, Position]] = field(default_factory=list)
    blocks: list[Block] = field(default_factory=list)
    broken: list[tuple[str, Position]] = field(default_factory=list)
    diagnostics: list[Diagnostic] = field(default_factory=list)
    ended: Position | None = None


def unescape(text: str) -> str:
    return _ESCAPE.sub(r"\1", text) if "%" in text else text


def with_line_feeds(text: str) -> str:
    """The text with a line feed for each lone carriage return, so that no offset changes."""
    return re.sub(r"\r(?!\n)", "\n", text) if "\r" in text else text


class Scanner:
    """Reads files one after another, as if they were one."""

    def __init__(self) -> None:
        self.outline = Outline()
        self._section = ""
        self._errors = 0
        self._file = self._text = ""
        self._line = self._counted = 0

    def read(self, file: str, text: str) -> None:
        if self.outline.ended:
            remedy = f"Remove the END at {self.outline.ended} to have it read."
            self.outline.diagnostics.append(warning("This file comes after END.", remedy, Position(file)))
            return
        self._file, self._text, self._line, self._counted = file, with_line_feeds(text), 1, 0
        self._check_limits()
        for offset in self._starts():
            keyword = _keyword(self._text, offset) if self._text[offset] in "LEMAND" else None
            if keyword and not (keyword["section"] and self._is_entry(offset)):
                self._next = self._begin(keyword)
            elif self._section == "LEXICON":
                self._next = self._entry(offset)
            else:
                self._next = self._declaration(offset)

    def _starts(self) -> Iterator[int]:
        self._next = 0
        while (
            not self.outline.ended and (gap := _gap(self._text, self._next)) and gap.end() < len(self._text)
        ):
            yield gap.end()

    def _check_limits(self) -> None:
        if long := _LONG_LINE.search(self._text):
            cause = f"This line has more than {LONGEST_LINE:,} characters."
            raise InputError(cause, "Write one entry on each line.", self._place(long.start()))
        if control := _CONTROL.search(self._text):
            cause = f"This line holds the control character U+{ord(control[0]):04X}."
            raise InputError(cause, "Delete it.", self._place(control.start()))

    def _place(self, offset: int) -> Position:
        self._line += self._text.count("\n", self._counted, offset)
        self._counted = offset
        return Position(self._file, self._line, offset - self._text.rfind("\n", 0, offset))

    def _is_entry(self, offset: int) -> bool:
        """Inside a sublexicon, `Definitions N ;` is a word like any other."""
        found = ENTRY.match(self._text, offset) if self._section == "LEXICON" else None
        return found is not None and "\n" not in found[0]

    def _begin(self, keyword: re.Match[str]) -> int:
        place = self._place(keyword.start())
        if keyword["end"]:
            self.outline.ended = place
        elif keyword["name"]:
            self._section = "LEXICON"
            self.outline.blocks.append(Block(keyword["name"], place, []))
        else:
            self._section = keyword["section"][0]
            if self.outline.blocks:
                cause = f"{keyword['section']} comes after a LEXICON. It is read, but HFST 3.16 refuses this."
                self.outline.diagnostics.append(warning(cause, "Put it, or its file, first.", place))
        return keyword.end()

    def _declaration(self, offset: int) -> int:
        if self._section == "D":
            if found := _definition(self._text, offset):
                self.outline.definitions.append((found[1], found[2], self._place(offset)))
                return found.end()
            return self._fail(offset, "This is not a definition.", "Write it as Name = expression ;")
        if not self._section:
            cause = "The file must begin with Multichar_Symbols, Definitions or LEXICON."
            remedy = (
                "Add LEXICON Root above the entries, begin a comment with !, or give the root file first."
            )
            raise InputError(cause, remedy, self._place(offset))
        if not (found := _declared(self._text, offset)):
            return self._fail(
                offset, "The % at the end of this line escapes nothing.", "Write %% for the sign."
            )
        if self._section != "N":
            if found[0] == ";":
                return self._fail(offset, "A ; stands among the symbols.", "Write %; or add a LEXICON line.")
            self.outline.multichar.append((unescape(found[0]), self._place(offset)))
        return found.end()

    def _entry(self, offset: int) -> int:
        found = ENTRY.match(self._text, offset)
        if not found:
            return self._fail(offset, *_fault(self._text[offset : self._line_end(offset)]))
        _, regex, upper, colon, lower, both, continuation, gloss, _, comment = found.groups("")
        place = self._place(offset)
        if "\n" in found[0] and (words := re.findall(_WORD, found[0].partition("\n")[0].partition("!")[0])):
            self.outline.broken.append((words[-1], place))
        above, below = (upper, lower) if colon else (both, None)
        regex_text = regex if self._text[offset] == "<" else None
        statement = Statement(above, below, regex_text, continuation, gloss, comment.strip(), place)
        self.outline.blocks[-1].statements.append(statement)
        return found.end()

    def _line_end(self, offset: int) -> int:
        end = self._text.find("\n", offset)
        return len(self._text) if end < 0 else end

    def _fail(self, offset: int, cause: str, remedy: str) -> int:
        """Notes the error and goes on at the next line, to report several at once."""
        self.outline.diagnostics.append(Diagnostic(cause, remedy, self._place(offset)))
        self._errors += 1
        if self._errors >= MOST_ERRORS:
            raise InputError.of(d for d in self.outline.diagnostics if d.severity == "error")
        return self._line_end(offset)


def _fault(line: str) -> tuple[str, str]:
    """The cause and the remedy for a line that is no entry."""
    if re.match(r"<{7}|={7}|>{7}", line):
        return "This is the mark of a merge conflict.", "Resolve the conflict and remove the marks."
    if line.startswith("<") and not re.match(f"<{_REGEX}>", line):
        return "The < of this regular expression is not closed.", "End it with >, or write %< for the sign."
    bare = re.sub(rf'^<{_REGEX}>|%.|("[^"]*")|(!.*)', lambda m: " " if m[1] or m[2] else "x", line).strip()
    shown = line.strip()[:60]
    if re.fullmatch(r"(?i)lexicon( +\S+)?", bare):
        return f'"{shown}" does not begin a sublexicon.', "Write LEXICON in capitals, and then a name."
    if '"' in bare:
        return "The gloss of this entry is not closed.", 'End it with ", or write %" for the sign.'
    if sign := re.search("[<>]", bare):
        return f"This entry has a bare {sign[0]}.", f"Write %{sign[0]} for the sign."
    if ";" not in bare:
        hint = " A ! begins a comment: write %! for the sign." if re.search(r"[^\s%]!", line) else ""
        return f'The entry "{shown}" does not end with ;.', f"Add ; after its continuation.{hint}"
    head = bare.partition(";")[0]
    if head.count(":") > 1:
        return "This entry has more than one colon.", "Write %: for the sign, or end the first entry with ;."
    if len(re.sub(r"\s*:\s*", ":", head).split()) > 2:
        return "This entry has too many parts.", 'Write "% " for a space, or end the first entry with ;.'
    return "This entry has no continuation.", "Name a sublexicon, or #, before the gloss and the ;."
