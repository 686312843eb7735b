"""Imports inflection tables, fitting each word to the simplest class that makes its forms."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from lexdb.lexicon import Lexicon
from lexdb.records import StoredWord
from morph.diagnostics import Diagnostic, InputError, Position, warning
from morph.grammar.alphabet import foreign_letters
from morph.grammar.entries import Evidence
from morph.progress import Progress, quiet
from morph.textfiles import decode
from morph.wordlists.tables import TableRow, read_table


@dataclass
class TableSummary:
    added: int = 0
    overridden: int = 0
    already_there: int = 0
    rejected_rows: int = 0
    diagnostics: list[Diagnostic] = field(default_factory=list)

    def __str__(self) -> str:
        return (
            f"Words added: {self.added:,}, of which with overrides: {self.overridden:,}. "
            f"Already there: {self.already_there:,}. Rows rejected: {self.rejected_rows:,}."
        )

    def reject(self, error: InputError, position: Position, rows: int = 1) -> None:
        self.rejected_rows += rows
        self.diagnostics += [replace(d, position=position) for d in error.diagnostics]


def read_rows(lexicon: Lexicon, path: Path, encoding: str | None = None) -> list[TableRow | InputError]:
    letters = "".join(lexicon.grammar.language.letters)
    return list(read_table(decode(path.read_bytes(), str(path), encoding, letters).text, str(path)))


def import_tables(
    lexicon: Lexicon, paths: Sequence[Path], encoding: str | None = None, progress: Progress = quiet
) -> TableSummary:
    """One undo step. If no row at all can be used, raises `InputError`."""
    summary = TableSummary()
    tables = _tables(lexicon, [row for path in paths for row in read_rows(lexicon, path, encoding)], summary)
    # Fitting is the slow part, and is done first so that other programs may write meanwhile.
    grammar, fitted = lexicon.grammar, []
    for done, rows in enumerate(tables):
        progress("Fitting words to classes", done, len(tables))
        if stored := _fit(lexicon, rows, summary):
            fitted.append(stored)
    if not fitted and not summary.already_there:
        empty = Diagnostic("There are no rows to import.", position=Position(str(paths[0])))
        raise InputError.of(summary.diagnostics[:20] or [empty])
    with lexicon.change(f"Import {', '.join(path.name for path in paths)}", progress) as change:
        if lexicon.grammar is not grammar:
            raise InputError("The grammar was edited during the import.", "Nothing was added. Import again.")
        new = [stored for stored in fitted if not _is_there(lexicon, stored.word.lemma, stored.evidence)]
        change.add_all(new)
    summary.added, summary.overridden = len(new), sum(bool(stored.word.overrides) for stored in new)
    summary.already_there += len(fitted) - len(new)
    return summary


def _tables(
    lexicon: Lexicon, rows: list[TableRow | InputError], summary: TableSummary
) -> list[list[TableRow]]:
    """The rows of each word."""
    tables: dict[tuple[str, str], list[TableRow]] = {}
    types: dict[str, str] = {}
    for row in rows:
        if isinstance(row, InputError):
            summary.reject(row, row.diagnostics[0].position)
            continue
        try:
            if row.evidence is None or not (features := row.evidence.features):
                raise InputError("The row has no features.", "Write the lemma, the form and its features.")
            if features not in types:
                types[features] = lexicon.fitter.word_type(features)
            tables.setdefault((row.lemma, types[features]), []).append(row)
        except InputError as error:
            summary.reject(error, row.position)
    return list(tables.values())


def _is_there(lexicon: Lexicon, lemma: str, evidence: Sequence[Evidence]) -> bool:
    holds = lexicon.transducer.paradigms.holds
    approved = (stored.word for stored in lexicon.named(lemma) if not stored.draft)
    return any(all(holds(word, one) for one in evidence) for word in approved)


def _fit(lexicon: Lexicon, rows: list[TableRow], summary: TableSummary) -> StoredWord | None:
    lemma, _, position = rows[0]
    evidence = tuple(dict.fromkeys(row.evidence for row in rows if row.evidence))
    if _is_there(lexicon, lemma, evidence):
        summary.already_there += 1
        return None
    try:
        fit = lexicon.fitter.fit(lemma, evidence)
    except InputError as error:
        summary.reject(error, position, len(rows))
        return None
    if fit.unmet:
        forms = ", ".join(f"{one.form} ({one.features})" for one in fit.unmet[:3])
        more = f" and {len(fit.unmet) - 3} more" if len(fit.unmet) > 3 else ""
        cause = f'No class of "{lemma}" makes {forms}{more}.'
        summary.diagnostics.append(
            warning(cause, f"It is in {fit.word.word_class}, with overrides.", position)
        )
    if letters := foreign_letters(lexicon.grammar.language, lemma):
        summary.diagnostics.append(
            warning(f'"{lemma}" has {", ".join(letters)}, from outside the alphabet.', "", position)
        )
    return StoredWord(fit.word, evidence)
