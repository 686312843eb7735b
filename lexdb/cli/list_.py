"""List words: lemma, type, class, alternations, status and gloss, with tabs between."""

import argparse

from lexdb.cli._filters import add_filter_options, checked_filter
from lexdb.cli._shell import DONE, add_lexicon, open_lexicon


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    parser.add_argument("--order", choices=("alphabet", "rhyme", "age", "newest"), default="alphabet")
    parser.add_argument("--count", action="store_true", help="print only how many there are")
    add_filter_options(parser)


def run(args: argparse.Namespace) -> int:
    with open_lexicon(args) as lexicon, lexicon.snapshot():
        if args.count:
            print(lexicon.count(checked_filter(lexicon, args)))
            return DONE
        for stored in lexicon.each(checked_filter(lexicon, args), args.order):
            word, status = stored.word, "draft" if stored.draft else "approved"
            made_of = "".join(word.tags), word.word_class, " ".join(word.alternations)
            print(word.lemma, *made_of, status, " ".join(stored.gloss.split()), sep="\t")
    return DONE
