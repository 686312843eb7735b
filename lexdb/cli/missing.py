"""Print a text's coverage, and its unknown words by frequency.

Each row has the count, the forms that seem to be one word, the proposed word, and a context, with tabs
between. TEXT is plain text or CoNLL-U, or - for standard input.
"""

import argparse
from pathlib import Path

from lexdb.cli._shell import ProgressLine, add_lexicon, open_lexicon, positive, print_json, report
from lexdb.cli._texts import add_encoding, limit_warnings, sentences_of
from lexdb.text.words import ignored_forms, lookup_in
from morph.diagnostics import warning
from morph.grammar.grammar import Grammar
from morph.text.missing import Grouper, Missing, by_frequency, type_features
from morph.text.survey import MAX_FORMS, Survey


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    parser.add_argument("texts", metavar="TEXT", type=Path, nargs="+", help="a text")
    parser.add_argument("--top", metavar="N", type=positive, help="list only the N commonest words")
    parser.add_argument("--guess", metavar="N", type=int, default=1000, help="group and guess N words (1000)")
    parser.add_argument("--json", action="store_true", help="print a line for the coverage, and one a word")
    add_encoding(parser)


def run(args: argparse.Namespace) -> int:
    words: list[Missing] = []
    with open_lexicon(args) as lexicon, ProgressLine() as progress:
        lookup, ignored, grammar = lookup_in(lexicon), ignored_forms(lexicon), lexicon.grammar
        survey = Survey(lookup.lower)
        for path in args.texts:
            for sentence in sentences_of(path, args.encoding, lookup, progress):
                survey.add(sentence, lookup)
        warnings = limit_warnings(lookup)
        grouper = Grouper(survey, survey.unknown(ignored), lookup)
        wanted = min(args.guess, 2 * args.top + 20) if args.top else args.guess
        while len(words) < wanted and (word := grouper.next(lookup, lexicon.guesser)):
            words.append(word)
            progress("Guessing words", len(words), wanted)
    coverage = survey.coverage(ignored)
    if args.json:
        print_json(coverage._asdict())
    else:
        print(coverage)
    for word in by_frequency(words + grouper.rest())[: args.top]:
        if args.json:
            print_json(_json(word, grammar))
        else:
            print(_row(word, grammar))
    if any(survey.overflow):
        warnings.append(
            warning(f"Forms after the first {MAX_FORMS:,} count as tokens only.", "Split the corpus.")
        )
    return report(warnings)


def _row(word: Missing, grammar: Grammar) -> str:
    notes = [
        f"{c.word.lemma} {type_features(grammar, c.word)} {c.probability:.0%}" for c in word.proposals[:1]
    ]
    if word.near:
        notes.append(f"misspelling of {' or '.join(word.near)}?")
    forms = ", ".join(form.form for form in word.forms)
    return "\t".join((str(word.frequency), forms, "; ".join(notes), *map(str, word.contexts[:1])))


def _json(word: Missing, grammar: Grammar) -> dict[str, object]:
    return {
        "count": word.frequency,
        "forms": {form.form: form.frequency for form in word.forms},
        "proposals": [
            {
                "lemma": candidate.word.lemma,
                "features": type_features(grammar, candidate.word),
                "class": candidate.word.word_class,
                "alternations": candidate.word.alternations,
                "probability": round(candidate.probability, 4),
            }
            for candidate in word.proposals
        ],
        "near": word.near,
        "contexts": list(map(str, word.contexts)),
    }
