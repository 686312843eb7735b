"""Rank the ways in which a word may inflect, and change nothing.

Every candidate has been verified: it makes all the given forms, and none that was rejected.
"""

import argparse
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from lexdb.cli._forms import FORMS_HELP, add_clue_options, clues_from
from lexdb.cli._guesses import guess_json, print_guess, say_nearest
from lexdb.cli._lists import add_list_options, list_from, say_titles
from lexdb.cli._shell import (
    DONE,
    FINDINGS,
    ProgressLine,
    add_lexicon,
    open_lexicon,
    positive,
    print_json,
    report,
)
from lexdb.lexicon import Lexicon
from morph.diagnostics import InputError
from morph.grammar.entries import Evidence
from morph.guess.clues import Clues, Guess

if TYPE_CHECKING:
    from morph.wordlists.rows import Listed


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    parser.add_argument("forms", metavar="FORM", nargs="*", help=FORMS_HELP)
    add_clue_options(parser)
    parser.add_argument(
        "--from", dest="words", type=Path, help="a word list or a table, as `import` reads them"
    )
    parser.add_argument(
        "--top", metavar="N", type=positive, default=5, help="how many candidates (default: 5)"
    )
    parser.add_argument("--json", action="store_true", help="print one line of JSON for each word")
    add_list_options(parser)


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
    common = clues_from(lexicon, args)
    lexicon.grammar.features.parse(common.features)
    found = list_from(lexicon, args.words, args)
    words: dict[object, list[Listed]] = {}
    for row in found.rows():
        said = row.homonym if row.in_table else (row.evidence, row.features)
        words.setdefault((row.lemma, said), []).append(row)
    say_titles(found)
    status = report(found.doubts)
    with ProgressLine() as progress:
        for done, rows in enumerate(words.values()):
            progress("Guessing", done, len(words))
            problems = [problem for row in rows if row.fault for problem in row.fault.diagnostics]
            evidence = (*(item for row in rows for item in row.evidence), *common.evidence)
            features = ";".join(filter(None, (common.features, rows[0].features)))
            clues = replace(common, lemma=rows[0].lemma, evidence=evidence, features=features)
            try:
                for guess in [] if problems else list(_homonyms(lexicon, clues, args.top)):
                    status = max(status, _show(lexicon, guess, args))
            except InputError as error:
                problems = [replace(problem, position=rows[0].position) for problem in error.diagnostics]
            status = max(status, report(problems))
            if problems and args.json and clues.lemma:
                print_json({"lemma": clues.lemma, "ask": [], "candidates": []})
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
