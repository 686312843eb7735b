"""Find the smallest sets of cells that determine the class.

Each class's example word is compared with every word of another class that could share a form with it.
Rare forms are left out. The status is 1 if a search was too large to be exact.

    lexdb principal-parts fi.lexdb --classes 1-48 --cells nom gen prt in+all
"""

import argparse
from collections.abc import Iterable, Iterator
from itertools import combinations

from lexdb.cli._shell import (
    ProgressLine,
    add_lexicon,
    open_lexicon,
    positive,
    print_json,
    report,
)
from lexdb.principal_parts import classes_named, principal_parts
from morph.diagnostics import Diagnostic, warning
from morph.principal_parts import wording
from morph.principal_parts.survey import Confusion, Survey
from morph.principal_parts.tables import Options

_MOST_FAMILIES = 20
_MOST_PAIRS = 28


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    parser.add_argument("--single", action="store_true", help="keep only the first form of each cell")
    parser.add_argument(
        "--cells",
        nargs="+",
        action="extend",
        default=[],
        metavar="FEATURES",
        help="compare only the cells with these features: gen,sg is one cell and gen is all the genitives",
    )
    parser.add_argument(
        "--classes",
        nargs="+",
        action="extend",
        default=[],
        metavar="CLASS",
        help="compare only these classes, by name, example word, number or range of numbers",
    )
    parser.add_argument(
        "--words", type=positive, default=1, metavar="N", help="test up to N words of each class (default: 1)"
    )
    parser.add_argument("--json", action="store_true", help="print one line of JSON for each table")


def run(args: argparse.Namespace) -> int:
    with open_lexicon(args) as lexicon, ProgressLine() as progress:
        grammar = lexicon.grammar
        names = [name for text in args.classes for name in text.replace(",", " ").split()]
        cells = tuple(grammar.features.parse(cell) for text in args.cells for cell in text.split())
        options = Options(args.single, cells, classes_named(grammar.language, names), args.words)
        surveys = list(principal_parts(lexicon).surveys(options, progress))
    if args.json:
        for survey in surveys:
            print_json(_as_json(survey))
    else:
        print("\n\n".join("\n".join(_as_text(survey)) for survey in surveys))
    return report(problem for survey in surveys for problem in _limits(survey))


def _limits(survey: Survey) -> Iterator[Diagnostic]:
    if survey.cells_left_out:
        yield warning(f"{survey.name}: {wording.left_out(survey)}")
    if not survey.smallest.exact:
        cause = (
            f"{survey.name}: the search was too large for an exact answer; {wording.bound(survey.smallest)}."
        )
        yield warning(cause, "Narrow it with --cells or --classes.")


def _as_json(survey: Survey) -> dict[str, object]:
    names, smallest = [cell.features for cell in survey.cells], survey.smallest

    def confusions(found: Iterable[Confusion]) -> list[dict[str, object]]:
        return [
            {"classes": [c.word.word_class, rival.word_class], "word": c.word.lemma, "rival": rival.lemma}
            for c in found
            for rival in c.rivals
        ]

    return {
        "types": survey.name,
        "cells": names,
        "classes": len(survey.by_class),
        "sets": [[names[cell] for cell in cells] for cells in smallest.sets()],
        "count": smallest.count,
        "exact": smallest.exact and not survey.cells_left_out,
        "at_least": smallest.at_least,
        "needed_for": {names[c]: confusions(survey.needing(smallest.first, c)) for c in smallest.first},
        "by_class": {name: [names[c] for c in own.first] for name, own in survey.by_class.items()},
        "inseparable": confusions(survey.inseparable),
        "ambiguity": {name: round(survey.ambiguity[n][n], 3) for n, name in enumerate(names)},
        "pairs": [[round(mean, 3) for mean in row] for row in survey.ambiguity],
    }


def _as_text(survey: Survey) -> Iterator[str]:
    names, smallest = [cell.features for cell in survey.cells], survey.smallest
    yield f"{survey.name}: {len(names)} cells. {wording.verdict(survey)}"
    if len(survey.by_class) == 1:
        return
    yield "\nSmallest sets" if smallest.exact else "\nThe best sets found"
    for family in smallest.families[:_MOST_FAMILIES]:
        yield "  " + "  +  ".join(wording.family_parts(family, names.__getitem__))
    if len(smallest.families) > _MOST_FAMILIES:
        yield "  and more, which --json lists"

    yield "\nWhy the first set needs each cell"
    for cell in smallest.first:
        for found in survey.needing(smallest.first, cell)[:1]:
            yield f"  {names[cell]}: {wording.confusion(found)}"

    yield "\nClasses that no forms tell apart"
    yield from [f"  {wording.confusion(found)}" for found in survey.inseparable] or ["  none"]

    yield "\nA smallest set for each class"
    width = max(map(len, survey.by_class))
    for name, own in survey.by_class.items():
        doubt = "" if own.exact else f"  ({wording.bound(own)})"
        yield f"  {name:<{width}}  {'  '.join(names[cell] for cell in own.first)}{doubt}"

    ambiguity = survey.ambiguity
    yield "\nMean number of classes left by one cell"
    for cell in sorted(range(len(names)), key=lambda cell: ambiguity[cell][cell]):
        yield f"  {ambiguity[cell][cell]:5.2f}  {names[cell]}"
    pairs = sorted(combinations(range(len(names)), 2), key=lambda pair: ambiguity[pair[0]][pair[1]])
    if pairs:
        best = f" (the best {_MOST_PAIRS}; --json has all)" if len(pairs) > _MOST_PAIRS else ""
        yield f"\nMean number of classes left by two cells{best}"
    for one, other in pairs[:_MOST_PAIRS]:
        yield f"  {ambiguity[one][other]:5.2f}  {names[one]}  {names[other]}"
