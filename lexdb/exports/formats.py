"""The formats of `export`. A new one is a function and a row in `FORMATS`."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import chain
from pathlib import Path

from lexdb.folders import folder_files
from lexdb.lexicon import Lexicon
from lexdb.records import APPROVED, EVERY, StoredWord
from lexdb.storage.database import batches
from lexdb.upkeep.sheets import SHEETS, write_sheet
from morph.export.lexc import write_lexc
from morph.export.sublexicons import stable_key
from morph.export.surface import write_surface_lexc
from morph.export.unimorph import write_unimorph
from morph.grammar.entries import Entry, Word
from morph.progress import Progress


@dataclass
class Job:
    """What a format is made from. It runs inside a snapshot of the lexicon. `ids` chooses some words."""

    lexicon: Lexicon
    drafts: bool
    progress: Progress
    ids: Collection[int] | None = None

    @cached_property
    def stored(self) -> list[StoredWord]:
        """The words to export, in an order that depends on nothing but the words."""
        ids, grammar = self.lexicon.find(EVERY if self.drafts else APPROVED, "age"), self.lexicon.grammar
        if self.ids is not None:
            ids = sorted(set(ids).intersection(self.ids))
        found: list[StoredWord] = []
        for some in batches(ids):
            self.progress("Reading the words", len(found), len(ids))
            found += self.lexicon.words(some)
        return sorted(found, key=lambda stored: stable_key(grammar, stored.word))

    @cached_property
    def words(self) -> list[Word]:
        return [stored.word for stored in self.stored]


@dataclass(frozen=True)
class Made:
    """The content of each file by its name. A format of one file gives it the empty name.

    `note` says what the format leaves out by its nature, which is no cause for a warning.
    """

    files: Mapping[str, str | bytes]
    note: str = ""


@dataclass(frozen=True)
class Format:
    """`suffix` is that of the file, and empty for a format that fills a folder.

    A `selective` format can be made of some of the words.
    """

    name: str
    label: str
    suffix: str
    make: Callable[[Job], Made]
    selective: bool = False

    @property
    def folder(self) -> bool:
        return not self.suffix


def _lexc(job: Job) -> Made:
    return Made(write_lexc(job.lexicon.grammar, job.words))


def _surface_lexc(job: Job) -> Made:
    return Made(write_surface_lexc(job.lexicon.grammar, job.words, job.progress))


# The standalone transducer needs numpy, which no other command should wait for.


def _att(job: Job, inverted: bool = False) -> Made:
    from morph.standalone.att import write_att
    from morph.standalone.building import build

    machine = build(job.lexicon.grammar, job.words, job.progress)
    return Made({"": write_att(machine.inverted() if inverted else machine, job.progress)})


def _hfstol(job: Job, generator: bool = False) -> Made:
    from morph.standalone.building import build
    from morph.standalone.hfstol import write_hfstol

    machine = build(job.lexicon.grammar, job.words, job.progress)
    return Made({"": write_hfstol(machine if generator else machine.inverted(), job.progress)})


def _foma(job: Job, inverted: bool = False) -> Made:
    from morph.standalone.building import build_unweighted
    from morph.standalone.foma import write_foma

    grammar = job.lexicon.grammar
    machine = build_unweighted(grammar, job.words, job.progress)
    data = write_foma(machine.inverted() if inverted else machine, job.progress)
    entries: Iterable[Word | Entry] = chain(job.words, *grammar.sublexicons.values())
    if grammar.rules.weighted:
        note = "foma has no weights, so each analysis keeps only its best forms."
    elif any(entry.weight for entry in entries):
        note = "foma has no weights, so the entries' weights are left out and the answers are not ranked."
    else:
        note = ""
    return Made({"": data}, note=note)


def _unimorph(job: Job) -> Made:
    return Made({"": write_unimorph(job.lexicon.transducer.paradigms, job.words, job.progress)})


def _sheet(name: str, job: Job) -> Made:
    return Made({"": write_sheet(name, job.lexicon, job.stored, job.progress)})


def _folder(job: Job) -> Made:
    return Made(folder_files(job.lexicon, job.stored))


FORMATS = {
    known.name: known
    for known in (
        Format("lexc", "lexc with its two-level rules", "", _lexc),
        Format("lexc-surface", "lexc that needs no rules", "", _surface_lexc),
        Format("folder", "Language folder", "", _folder),
        Format("hfstol", "Analyser for HFST's optimized lookup", ".hfstol", _hfstol),
        Format(
            "hfstol-generator",
            "Generator for HFST's optimized lookup",
            ".hfstol",
            partial(_hfstol, generator=True),
        ),
        Format("att", "AT&T text, from analyses to forms", ".att", _att),
        Format("att-inverted", "AT&T text, from forms to analyses", ".att", partial(_att, inverted=True)),
        Format("foma", "foma transducer", ".foma", _foma),
        Format(
            "foma-inverted",
            "foma transducer, with forms on the upper side",
            ".foma",
            partial(_foma, inverted=True),
        ),
        Format("unimorph", "UniMorph tables", ".tsv", _unimorph, selective=True),
        *(
            Format(name, s.label, s.suffix, partial(_sheet, name), selective=True)
            for name, s in SHEETS.items()
        ),
    )
}


def format_for(out: Path) -> str:
    """The format that a name such as `sl.hfstol` asks for. Any other name gets `lexc`."""
    suffix = "" if out.is_dir() else out.suffix.lower()
    return next((name for name, known in FORMATS.items() if suffix and known.suffix == suffix), "lexc")
