"""Every word's table as rows of lemma, form and features."""

from collections.abc import Sequence

from morph.grammar.entries import Word
from morph.progress import Progress, quiet
from morph.transducer.paradigms import Paradigms


def write_unimorph(paradigms: Paradigms, words: Sequence[Word], progress: Progress = quiet) -> str:
    """Parallel forms are rows with the same features, the most usual first."""
    tables = []
    for done, word in enumerate(words):
        progress("Writing tables", done, len(words))
        lemma = _field(word.lemma)
        rows = (f"{lemma}\t{_field(form.text)}\t{form.features}\n" for form in paradigms.table(word))
        tables.append("".join(dict.fromkeys(rows)))
    return "".join(tables)


def _field(text: str) -> str:
    """Readers of tables take a quotation mark at the start for their own."""
    return '"' + text.replace('"', '""') + '"' if text.startswith('"') else text
