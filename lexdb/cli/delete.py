"""Delete a word. `lexdb undo` brings it back."""

import argparse

from lexdb.cli._shell import DONE, add_lexicon, open_lexicon, say
from lexdb.cli._words import add_word_arguments, chosen_word


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    add_word_arguments(parser)


def run(args: argparse.Namespace) -> int:
    with open_lexicon(args) as lexicon:
        stored = chosen_word(lexicon, args)
        lexicon.delete([stored.id])
    say(f'Deleted "{stored.word.lemma}".')
    return DONE
