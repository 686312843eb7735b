"""A word list from end to end: its sheets, their columns, and their rows."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from morph.diagnostics import Diagnostic, InputError, Position, did_you_mean, warning
from morph.grammar.grammar import Grammar
from morph.progress import Progress, quiet
from morph.textfiles import decode
from morph.wordlists.headings import Headings
from morph.wordlists.layout import Layout, lay_out
from morph.wordlists.rows import Listed, RowReader
from morph.wordlists.sheets import Sheet, text_sheet
from morph.wordlists.workbooks import is_workbook, workbook_sheets

LARGEST = 100_000_000


class Choices(NamedTuple):
    """What the user says of a list. What is left out is found from the list itself.

    `header` is the line of the headings, or 0 for none. `features` are those of all the words.
    """

    encoding: str | None = None
    separator: str = ""
    sheet: str = ""
    header: int | None = None
    columns: tuple[str, ...] = ()
    features: str = ""


AS_FOUND = Choices()


@dataclass
class WordList:
    """`layouts` are those of the sheets that are read, and `sheets` the names of all that have rows."""

    name: str
    headings: Headings
    features: str = ""
    encoding: str = ""
    sheets: list[str] = field(default_factory=list)
    layouts: list[Layout] = field(default_factory=list)
    doubts: list[Diagnostic] = field(default_factory=list)

    def check(self) -> None:
        """Raises `InputError` if the list could be read in more than one way, or has no words."""
        if errors := [doubt for doubt in self.doubts if doubt.severity == "error"]:
            raise InputError.of(errors)

    def reader(self, layout: Layout) -> RowReader:
        return RowReader(layout, self.headings, self.features)

    def rows(self) -> Iterator[Listed]:
        self.check()
        for layout in self.layouts:
            yield from self.reader(layout).read(layout.body)


def read_list(
    data: bytes | str, name: str, grammar: Grammar, choices: Choices = AS_FOUND, progress: Progress = quiet
) -> WordList:
    """`data` is a file's bytes, or pasted text."""
    headings = Headings(grammar)
    found = WordList(name, headings, headings.read(choices.features, "type"))
    if isinstance(data, bytes) and is_workbook(data):
        sheets = [sheet for sheet in workbook_sheets(data, name, progress) if sheet.rows]
        found.sheets = [sheet.name for sheet in sheets]
    else:
        if isinstance(data, bytes):
            data, found.encoding, _ = decode(data, name, choices.encoding, "".join(grammar.language.letters))
        sheets = [text_sheet(data, name, choices.separator, headings.column)]
    if choices.sheet:
        sheets = [_chosen(sheets, choices.sheet, name)]
    layouts = [lay_out(sheet, headings, choices.header, choices.columns) for sheet in sheets]
    for layout in layouts:
        if len(layouts) > 1 and (reason := _why_not(layout, layouts)):
            remedy = "To import it, choose it (--sheet)."
            found.doubts.append(warning(f"The sheet is left out: {reason}.", remedy, layout.sheet.position()))
        else:
            found.layouts.append(layout)
            found.doubts += layout.doubts
    if not any(layout.body for layout in found.layouts):
        remedy = "Choose a sheet (--sheet)." if len(layouts) > 1 else "Write a base form on each line."
        found.doubts.append(Diagnostic("There are no words to read.", remedy, Position(name)))
    return found


def _chosen(sheets: list[Sheet], wanted: str, file: str) -> Sheet:
    for sheet in sheets:
        if sheet.name.casefold() == wanted.casefold():
            return sheet
    names = [sheet.name for sheet in sheets if sheet.name]
    remedy = did_you_mean(wanted, names) if names else "Only a workbook has sheets."
    raise InputError(f'There is no sheet "{wanted}" with rows.', remedy, Position(file))


def _why_not(layout: Layout, layouts: list[Layout]) -> str:
    """Workbooks have sheets of notes and of sums beside their words."""
    if layout.sheet.hidden:
        return "it is hidden"
    places = layout.places("base") or layout.places("form")
    bases = [row.at(places[0]) for row in layout.body[:300]] if places else []
    if not bases or (not layout.header and 2 * sum(" " in base for base in bases) >= len(bases)):
        return "it does not look like a list of words"
    headed = [other.columns for other in layouts if other.header and other.body and not other.sheet.hidden]
    if headed and not layout.header and layout.columns not in headed:
        return "it has no header, as the others have"
    return ""
