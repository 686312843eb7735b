"""Rank the ways in which a word may inflect, and change nothing.

Every candidate has been verified: it makes all the given forms, and none that was rejected.
"""

import argparse
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from lexdb.cli._forms import FORMS_HELP, add_clue_options, clues_from
from lexdb.cli._guesses import guess_json, print_guess, say_nearest
from lexdb.cli._shell import (
    DONE,
    FINDINGS,
    ProgressLine,
    add_lexicon,
    open_lexicon,
    positive,
    print_json,
    report,
    say,
)
from lexdb.lexicon import Lexicon
from morph.diagnostics import InputError, Position
from morph.grammar.entries import Evidence
from morph.guess.clues import Clues, Guess
from morph.textfiles import decode
from morph.wordlists.tables import read_table


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    parser.add_argument("forms", metavar="FORM", nargs="*", help=FORMS_HELP)
    add_clue_options(parser)
    parser.add_argument(
        "--from", dest="words", type=Path, help="a file with rows of lemma, form and features"
    )
    parser.add_argument("--encoding", help="the encoding of that file, if it is not Unicode")
    parser.add_argument(
        "--top", metavar="N", type=positive, default=5, help="how many candidates (default: 5)"
    )
    parser.add_argument("--json", action="store_true", help="print one line of JSON for each word")


def run(args: argparse.Namespace) -> int:
    if bool(args.forms) == bool(args.words):
        raise InputError("Give either the forms of a word, or --from and a file.")
    with open_lexicon(args) as lexicon:
        if args.words:
            return _guess_file(lexicon, args)
        return _show(lexicon, lexicon.guess(clues_from(lexicon, args), args.top), args)


def _show(lexicon: Lexicon, guess: Guess, args: argparse.Namespace) -> int:
    report(guess.diagnostics)
    if args.json:
        print_json(guess_json(guess))
    else:
        print_guess(lexicon.grammar, guess, table=not args.words)
        print(end="\n" if args.words else "")
    if guess.candidates:
        return DONE
    say_nearest(lexicon.grammar, guess)
    return FINDINGS


def _guess_file(lexicon: Lexicon, args: argparse.Namespace) -> int:
    status, common, name = DONE, clues_from(lexicon, args), str(args.words)
    lexicon.grammar.features.parse(common.features)
    text = decode(
        args.words.read_bytes(), name, args.encoding, "".join(lexicon.grammar.language.letters)
    ).text
    words: dict[str, tuple[Position, list[Evidence]]] = {}
    for row in read_table(text, name):
        if isinstance(row, InputError):
            status = report(row.diagnostics)
        else:
            words.setdefault(row.lemma, (row.position, []))[1].extend(filter(None, [row.evidence]))
    if not words:
        raise InputError("The file has no words.", "Write rows of lemma, form and features.", Position(name))
    with ProgressLine() as progress:
        for done, (lemma, (position, evidence)) in enumerate(words.items()):
            progress("Guessing", done, len(words))
            try:
                clues = replace(common, lemma=lemma, evidence=(*evidence, *common.evidence))
                for guess in list(_homonyms(lexicon, clues, args.top)):
                    status = max(status, _show(lexicon, guess, args))
            except InputError as error:
                status = FINDINGS
                say(f"{position}: {error}")
                if args.json:
                    print_json({"lemma": lemma, "ask": [], "candidates": []})
    return status


def _homonyms(lexicon: Lexicon, clues: Clues, top: int) -> Iterator[Guess]:
    """The rows of one lemma are one word, unless they name several word types."""
    types: dict[str, list[Evidence]] = {}
    if len(clues.evidence) > 1:
        try:
            for evidence in clues.evidence:
                types.setdefault(lexicon.fitter.word_type(evidence.features), []).append(evidence)
        except InputError:
            types = {}
    try:
        whole = lexicon.guess(clues, top)
        if whole.candidates or len(types) < 2:
            yield whole
            return
    except InputError:
        if len(types) < 2:
            raise
    for own in types.values():
        yield lexicon.guess(replace(clues, evidence=tuple(own)), top)
