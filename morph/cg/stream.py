"""The CG-3 stream format: a word form on a line, and under it one line for each reading."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from morph.cg.cohorts import Cohort, Reading
from morph.cg.tags import unsupported
from morph.diagnostics import InputError, Position

MAX_LINES = 20_000
"""The most readings that one cohort may have, and the most lines of text that are held with it."""
MAX_PARTS = 100

_FORM = re.compile(r'"<(.*?)>"(?:\s+(.*))?')
_LEMMA = re.compile(r'(\s+)"(.*?)"(?:\s+(.*))?')
_TAG = re.compile(r'"[^"]*"\S*|\S+')
_COMMAND = re.compile(r"<STREAMCMD:(\w+)")


def read_stream(lines: Iterable[str], file: str = "") -> Iterator[Cohort | str]:
    """The cohorts of a stream. A FLUSH command, and text that follows no cohort, come as strings."""
    cohort: Cohort | None = None
    chains: list[list[tuple[int, Reading]]] = []
    text: list[str] = []
    for number, line in enumerate(lines, 1):
        line = line.rstrip("\r\n")
        bare = line.rstrip()
        if form := _FORM.fullmatch(bare):
            if cohort:
                yield _finish(cohort, chains, text)
            cohort, chains, text = Cohort(form[1], tags=tuple(_TAG.findall(form[2] or ""))), [], []
        elif reading := _LEMMA.fullmatch(bare):
            if not cohort:
                remedy = 'Put a line such as "<word>" above it.'
                raise InputError("This reading follows no word form.", remedy, Position(file, number))
            found = Reading(reading[2], tuple(_TAG.findall(reading[3] or "")))
            _place(chains, len(reading[1]), found, Position(file, number))
        elif command := _COMMAND.match(bare):
            if command[1] != "FLUSH":
                refusal = unsupported(f"The stream command {command[1]}").diagnostics[0]
                raise InputError(refusal.cause, "Take the line out.", Position(file, number))
            if cohort:
                yield _finish(cohort, chains, text)
            cohort = None
            yield line
        elif bare and not cohort:
            yield line
        elif bare:
            text.append(line)
            if len(text) > MAX_LINES:
                cause = f"More than {MAX_LINES:,} lines in a row are neither word forms nor readings."
                raise InputError(cause, "Check that this is a CG-3 stream.", Position(file, number))
    if cohort:
        yield _finish(cohort, chains, text)


def _place(
    chains: list[list[tuple[int, Reading]]], indent: int, reading: Reading, position: Position
) -> None:
    if not chains or indent <= chains[-1][0][0]:
        chains.append([])
    elif indent <= chains[-1][-1][0]:
        remedy = "Indent each sub-reading further than the one above it."
        raise InputError("A reading can have only one sub-reading at each depth.", remedy, position)
    chains[-1].append((indent, reading))
    if len(chains) > MAX_LINES or len(chains[-1]) > MAX_PARTS:
        cause = f"A word has more than {MAX_LINES:,} readings, or a reading more than {MAX_PARTS} parts."
        raise InputError(cause, "Check the analyser's output.", position)


def _finish(cohort: Cohort, chains: list[list[tuple[int, Reading]]], text: list[str]) -> Cohort:
    readings = []
    for chain in chains:
        whole = chain[-1][1]
        for _, part in chain[-2::-1]:
            whole = replace(part, sub=whole)
        readings.append(whole)
    return Cohort(cohort.form, tuple(readings), (), cohort.tags, tuple(text))


def write_cohort(cohort: Cohort, trace: bool = False) -> str:
    """With `trace`, each reading names the rules that touched it, and the removed ones follow a `;`."""
    lines = [" ".join((f'"<{cohort.form}>"', *cohort.tags))]
    for mark, readings in (("", cohort.readings), (";", cohort.removed if trace else ())):
        for reading in readings:
            for depth, part in enumerate(reading.parts(), 1):
                labels = "".join(f" {rule.label}" for rule in part.trace) if trace else ""
                lines.append(mark + "\t" * depth + str(part) + labels)
    return "\n".join((*lines, *cohort.text, "\n" if cohort.last else ""))
