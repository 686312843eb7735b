"""The formats of `export`. A new one is a function and a row in `FORMATS`."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from lexdb.lexicon import Lexicon
from lexdb.records import APPROVED, EVERY, StoredWord
from morph.diagnostics import Diagnostic, warning
from morph.export.lexc import write_lexc
from morph.export.sublexicons import stable_key
from morph.export.surface import write_surface_lexc
from morph.export.unimorph import write_unimorph
from morph.grammar.entries import Word
from morph.packs.folder import WORDS
from morph.packs.words import WordRecord, write_words
from morph.progress import Progress


@dataclass
class Job:
    """What a format is made from. It runs inside a snapshot of the lexicon."""

    lexicon: Lexicon
    drafts: bool
    progress: Progress

    @cached_property
    def stored(self) -> list[StoredWord]:
        """The words to export, in an order that depends on nothing but the words."""
        found, grammar = self.lexicon.each(EVERY if self.drafts else APPROVED, "age"), self.lexicon.grammar
        return sorted(found, key=lambda stored: stable_key(grammar, stored.word))

    @cached_property
    def words(self) -> list[Word]:
        return [stored.word for stored in self.stored]


@dataclass(frozen=True)
class Made:
    """The content of each file by its name. A format of one file gives it the empty name."""

    files: Mapping[str, str | bytes]
    diagnostics: Sequence[Diagnostic] = ()


@dataclass(frozen=True)
class Format:
    """`suffix` is that of the file, and empty for a format that fills a folder."""

    name: str
    label: str
    suffix: str
    make: Callable[[Job], Made]

    @property
    def folder(self) -> bool:
        return not self.suffix


def _lexc(job: Job) -> Made:
    return Made(write_lexc(job.lexicon.grammar, job.words))


def _surface_lexc(job: Job) -> Made:
    return Made(write_surface_lexc(job.lexicon.grammar, job.words, job.progress))


def _unimorph(job: Job) -> Made:
    return Made({"": write_unimorph(job.lexicon.transducer.paradigms, job.words, job.progress)})


def _folder(job: Job) -> Made:
    lexicon = job.lexicon
    records = (WordRecord(s.word, s.evidence, s.draft, s.gloss, s.note) for s in job.stored)
    files = {source.name: source.text for source in lexicon.sources()}
    files[WORDS] = write_words(records, lexicon.grammar)
    cause = f"A language folder does not say that rule conflicts are {lexicon.conflicts}."
    lost = (
        [] if lexicon.conflicts == "strict" else [warning(cause, "Set that again in a lexicon made from it.")]
    )
    return Made(files, lost)


FORMATS = {
    known.name: known
    for known in (
        Format("lexc", "lexc with its two-level rules", "", _lexc),
        Format("lexc-surface", "lexc that needs no rules", "", _surface_lexc),
        Format("folder", "Language folder", "", _folder),
        Format("unimorph", "UniMorph tables", ".tsv", _unimorph),
    )
}
