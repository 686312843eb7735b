"""Propose which parallel forms are rare, from frequency lists or texts.

Prints the lemma, the cell, the change and the counts, with tabs between. A form that another cell or word
shares, and a count too small to judge, is not taken as evidence.
"""

import argparse
from pathlib import Path

from lexdb.cli._shell import ProgressLine, add_lexicon, open_lexicon, report, say
from lexdb.cli._words import words_named
from lexdb.usage import accept, propose_usage
from morph.text.files import Text


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    parser.add_argument(
        "sources", metavar="SOURCE", nargs="+", type=Path, help="a frequency list, text or CoNLL-U"
    )
    parser.add_argument("--encoding", help="the encoding of files that are not in Unicode")
    parser.add_argument("--only", metavar="LEMMA", action="append", help="only this word; may be repeated")
    parser.add_argument("--accept", action="store_true", help="make the changes, as one undo step")


def run(args: argparse.Namespace) -> int:
    with open_lexicon(args) as lexicon, ProgressLine() as progress:
        only = {words_named(lexicon, lemma)[0].word.lemma for lemma in args.only or ()}
        proposals = propose_usage(lexicon, [Text.of(path, args.encoding) for path in args.sources], progress)
        chosen = [pair for pair in proposals.found if not only or pair[1].word.lemma in only]
        if args.accept:
            accept(lexicon, chosen, progress)
    for _, one in chosen:
        print(one.word.lemma, one.features, one.changes_text, one.counts_text, sep="\t")
    status = report(proposals.diagnostics)
    outcome = "changed" if args.accept else "to change with --accept"
    say(f"Forms counted: {proposals.forms:,}. Cells {outcome}: {len(chosen):,}.")
    return status
