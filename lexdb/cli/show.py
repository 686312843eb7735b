"""Print the paradigm of each word with a lemma."""

import argparse

from lexdb.cli._paradigms import print_word, word_json
from lexdb.cli._shell import DONE, FINDINGS, add_lexicon, open_lexicon, positive, print_json, say
from lexdb.cli._words import NoSuchWord, words_named


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    parser.add_argument("lemma", metavar="LEMMA")
    parser.add_argument("--json", action="store_true", help="print one line of JSON for each word")
    parser.add_argument("--more", metavar="N", type=positive, help="list N forms that the table leaves out")


def run(args: argparse.Namespace) -> int:
    with open_lexicon(args) as lexicon, lexicon.snapshot():
        try:
            found = words_named(lexicon, args.lemma)
        except NoSuchWord as error:
            say(error)
            return FINDINGS
        for number, stored in enumerate(found, 1):
            more = lexicon.transducer.paradigms.beyond(stored.word, args.more) if args.more else []
            if args.json:
                own = {
                    "status": "draft" if stored.draft else "approved",
                    "gloss": stored.gloss,
                    "note": stored.note,
                }
                forms = (*lexicon.table(stored.word), *more)
                print_json(word_json(stored.word, forms, stored.probability) | own)
                continue
            print(end="\n" if number > 1 else "")
            print_word(lexicon, stored, number if len(found) > 1 else 0)
            if more:
                print("", *(f"{form.analysis}\t{form.text}" for form in more), sep="\n")
    return DONE
