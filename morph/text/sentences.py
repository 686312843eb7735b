"""The sentences of a text, whichever format it has."""

from collections.abc import Iterator
from itertools import chain, islice

from morph.progress import Progress, quiet
from morph.text.conllu import looks_like_conllu, read_conllu
from morph.text.files import Text
from morph.text.lookup import Lookup
from morph.text.splitting import split_sentences
from morph.text.tokens import Sentence


def read_sentences(text: Text, lookup: Lookup, progress: Progress = quiet) -> Iterator[Sentence]:
    lines = text.lines("".join(lookup.language.letters), progress)
    head = list(islice(lines, 100))
    if looks_like_conllu(head, text.name):
        yield from read_conllu(chain(head, lines), text.name)
    else:
        yield from split_sentences(chain(head, lines), lookup)
