"""List the drafts, the most doubtful first: probability, lemma, type, class, alternations and gloss.

Each is guessed again from the words that have been approved since it came. Nothing is changed.
"""

import argparse

from lexdb.cli._guesses import percent
from lexdb.cli._paradigms import word_json
from lexdb.cli._shell import DONE, ProgressLine, add_lexicon, open_lexicon, positive, print_json, say


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    parser.add_argument("--top", metavar="N", type=positive, help="only the N most doubtful")
    parser.add_argument("--json", action="store_true", help="print one line for each draft, as `show` does")


def run(args: argparse.Namespace) -> int:
    from lexdb.review import SURE, Queue

    with open_lexicon(args) as lexicon:
        with ProgressLine() as progress:
            queue = Queue().load(lexicon)
            queue.rerank(lexicon, progress=progress)
        listing = queue.listing()
        shown = listing[: args.top]
        glosses = {stored.id: stored.gloss for stored in lexicon.words([one.id for one in shown])}
        for probability, word_id, word, guessed in shown:
            gloss = glosses.get(word_id, "")
            if args.json:
                candidate = word_json(word, lexicon.table(word), probability)
                print_json({"lemma": word.lemma, **candidate, "gloss": gloss})
                continue
            chance = percent(probability) if probability else "misfit" if guessed else "edited"
            made_of = "".join(word.tags), word.word_class, " ".join(word.alternations)
            print(chance, word.lemma, *made_of, " ".join(gloss.split()), sep="\t")
    say(f"Drafts: {len(listing):,}. Above {SURE:.0%}: {len(queue.above()):,}.")
    return DONE
