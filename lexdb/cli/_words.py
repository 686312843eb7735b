"""Stored words as the command line names them: by lemma, and by number among homonyms."""

import argparse
from collections.abc import Sequence

from lexdb.cli._shell import positive
from lexdb.lexicon import Lexicon
from lexdb.records import StoredWord
from morph.diagnostics import InputError
from morph.grammar.alphabet import clean_form


def add_word_arguments(parser: argparse.ArgumentParser) -> None:
    """Adds the arguments that `chosen_word` reads."""
    parser.add_argument("lemma", metavar="LEMMA")
    parser.add_argument(
        "--homonym", metavar="N", type=positive, help="which of several, as `show` numbers them"
    )


def words_named(lexicon: Lexicon, lemma: str) -> Sequence[StoredWord]:
    lemma = clean_form(lemma)
    if found := lexicon.named(lemma):
        return found
    near = dict.fromkeys(
        s.word.lemma for form in (lemma, lemma.lower(), lemma.title()) for s in lexicon.with_form(form)
    )
    remedy = f"Did you mean {' or '.join(near)}?" if near else "Add it with `lexdb add`."
    raise NoSuchWord(f'The lexicon has no word "{lemma}".', remedy)


class NoSuchWord(InputError):
    pass


def chosen_word(lexicon: Lexicon, args: argparse.Namespace) -> StoredWord:
    found = words_named(lexicon, args.lemma)
    if (args.homonym is None and len(found) > 1) or (args.homonym or 1) > len(found):
        listed = ", ".join(f"{n} ({s.word.word_class})" for n, s in enumerate(found, 1))
        raise InputError(f'Which "{found[0].word.lemma}" is meant?', f"Give --homonym with one of: {listed}.")
    return found[(args.homonym or 1) - 1]
