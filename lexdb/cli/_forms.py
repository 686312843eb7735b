"""Forms and cells as the command line names them."""

import argparse

from lexdb.lexicon import Lexicon
from morph.grammar.alphabet import clean_form
from morph.grammar.entries import Evidence
from morph.guess.clues import Clues

FORMS_HELP = "the base form, then forms in any cell; CELL=FORM names the cell, and any=FORM leaves it open"


def add_clue_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--features", default="", help="the word's features, such as n,masc,inan")
    parser.add_argument(
        "--not",
        dest="rejected",
        metavar="FORM",
        action="append",
        default=[],
        help="a form that the word lacks",
    )
    parser.add_argument("--like", default="", metavar="LEMMA", help="a word that it inflects like")


def split_form(argument: str) -> tuple[str | None, str]:
    """The cell, which is None for a bare form, and the form."""
    cell, equals, form = argument.partition("=")
    return (cell.strip(), clean_form(form)) if equals and cell.strip() else (None, clean_form(argument))


def evidence_from(lexicon: Lexicon, argument: str, confirmed: bool = True) -> Evidence:
    cell, form = split_form(argument)
    features = "" if cell is None or cell.lower() == "any" else cell
    lexicon.grammar.features.parse(features)
    return Evidence(form, features, confirmed)


def clues_from(lexicon: Lexicon, args: argparse.Namespace) -> Clues:
    lemma, evidence = "", []
    for argument in args.forms:
        cell, form = split_form(argument)
        if not lemma and (cell is None or cell.lower() == "base"):
            lemma = form
        else:
            evidence.append(evidence_from(lexicon, argument))
    evidence += [evidence_from(lexicon, argument, confirmed=False) for argument in args.rejected]
    return Clues(lemma, tuple(evidence), args.features, args.like)
