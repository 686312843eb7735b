"""What can be done about a finding: mend it, or mark it as right."""

import hashlib
from collections.abc import Sequence
from dataclasses import replace

from lexdb.lexicon import Lexicon
from lexdb.upkeep.merging import merge
from morph.check.findings import Finding
from morph.diagnostics import InputError
from morph.progress import Progress, quiet

ACCEPTED = "accepted/"


def name_of(finding: Finding) -> str:
    """It stays the same until the finding's first word is changed, or something else is wrong with it."""
    word = finding.words[0].word if finding.words and not finding.sublexicon else None
    made_of = word and (word.analysis, word.stem, word.word_class, word.alternations)
    parts = finding.sublexicon, made_of, finding.analysis, finding.form, finding.sublexicon and finding.cause
    return f"{finding.kind}/{hashlib.sha256(repr(parts).encode()).hexdigest()[:16]}"


def accept(lexicon: Lexicon, findings: Sequence[Finding]) -> None:
    """Leaves these findings out of later checks."""
    what = findings[0].about if len(findings) == 1 else f"{len(findings):,} findings"
    with lexicon.change(f"Mark {what} as right") as change:
        for finding in findings:
            change.set_setting(ACCEPTED + name_of(finding), finding.about)


def forget_accepted(lexicon: Lexicon) -> None:
    with lexicon.change("Check again what was marked as right") as change:
        for name in lexicon.settings(ACCEPTED):
            change.set_setting(ACCEPTED + name, None)


def fix(lexicon: Lexicon, findings: Sequence[Finding], progress: Progress = quiet) -> None:
    """Merges the duplicates, and puts each better word in place, as one undo step."""
    what = findings[0].about if len(findings) == 1 else f"{len(findings):,} findings"
    with lexicon.change(f"Mend {what}", progress) as change:
        for subject in (subject for finding in findings for subject in finding.words):
            if [stored.word for stored in lexicon.words([subject.id])] != [subject.word]:
                cause = f'"{subject.word.lemma}" has been changed since it was checked.'
                raise InputError(cause, "Nothing was changed. Check again.")
        holds = lexicon.transducer.paradigms.holds
        # Merging comes last, since it removes words.
        for done, finding in enumerate(sorted(findings, key=lambda finding: finding.kind == "duplicate")):
            progress("Mending", done, len(findings))
            if finding.kind == "duplicate":
                merge(lexicon, [subject.id for subject in finding.words])
            elif better := finding.better:
                stored = lexicon.word(finding.words[0].id)
                kept = (item for item in stored.evidence if finding.harmless_fix or holds(better, item))
                change.update([replace(stored, word=better, evidence=tuple(kept))])
