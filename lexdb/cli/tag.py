"""Analyse running text, then apply Constraint Grammars.

TEXT is plain text or CoNLL-U, or - for standard input. Without --grammar, the lexicon's stored grammars
are applied.
"""

import argparse
import sys
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from lexdb.cli._shell import ProgressLine, add_lexicon, open_lexicon, positive, report, say
from lexdb.cli._texts import add_encoding, limit_warnings, sentences_of
from lexdb.lexicon import Lexicon
from lexdb.text.grammars import stored_engines, stored_grammars
from lexdb.text.words import lookup_in
from morph.cg.engine import Engine
from morph.cg.parser import parse_grammar, read_grammar
from morph.cg.stream import write_cohort
from morph.diagnostics import InputError, Position
from morph.text.conllu import write_conllu
from morph.text.evaluation import Evaluation
from morph.text.tagging import Tagged, tag_sentences
from morph.text.universal import Universal


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    parser.add_argument("text", metavar="TEXT", type=Path, help="the text")
    parser.add_argument(
        "--grammar", metavar="CG", action="append", default=[],
        help="a CG-3 file, or the name of a stored grammar; by default, all the stored ones",
    )  # fmt: skip
    parser.add_argument("--no-grammar", action="store_true", help="leave out the stored grammars")
    parser.add_argument("--format", choices=("cg", "conllu"), default="cg", help="the default is cg")
    parser.add_argument("--trace", action="store_true", help="keep removed readings, and name the rules")
    parser.add_argument("--evaluate", action="store_true", help="score the result against an annotated TEXT")
    parser.add_argument("--top", metavar="N", type=positive, default=15, help="how many faults to list")
    add_encoding(parser)


def run(args: argparse.Namespace) -> int:
    with open_lexicon(args) as lexicon, ProgressLine() as progress:
        engines = [_engine(lexicon, name) for name in args.grammar]
        if not (engines or args.no_grammar) and (engines := stored_engines(lexicon)):
            say(f"Applying {', '.join(engine.grammar.file for engine in engines)}.")
        lookup, universal = lookup_in(lexicon), Universal(lexicon.grammar)
        sentences = tag_sentences(sentences_of(args.text, args.encoding, lookup, progress), lookup, engines)
        if args.evaluate:
            _evaluate(sentences, universal, args)
        elif args.format == "conllu":
            for number, tagged in enumerate(sentences, 1):
                sys.stdout.write(write_conllu(tagged.sentence, tagged.cohorts, number, universal))
        else:
            for *cohorts, last in (tagged.cohorts for tagged in sentences):
                ended = [
                    *(replace(c, last=False) if c.last else c for c in cohorts),
                    replace(last, last=True),
                ]
                sys.stdout.write("".join(write_cohort(cohort, args.trace) for cohort in ended))
    warnings = [found for engine in engines for found in (*engine.grammar.warnings, *engine.warnings)]
    return report([*warnings, *limit_warnings(lookup)])


def _engine(lexicon: Lexicon, name: str) -> Engine:
    stored = stored_grammars(lexicon)
    if not Path(name).exists() and (text := stored.get(name, stored.get(f"{name}.cg3"))) is not None:
        return Engine(parse_grammar(text, name))
    return Engine(read_grammar(Path(name)))


def _evaluate(sentences: Iterable[Tagged], universal: Universal, args: argparse.Namespace) -> None:
    evaluation = Evaluation(universal)
    for tagged in sentences:
        evaluation.add(tagged)
    if not evaluation.words:
        remedy = "Give a CoNLL-U file with lemmas, parts of speech and features."
        raise InputError("The text has no annotated words.", remedy, Position(str(args.text)))
    for name, value in evaluation.summary():
        print(f"{name + ':':<14}{value}")
    if evaluation.faults:
        print("\nRules that most often remove the right reading:")
    for rule, count in evaluation.faults.most_common(args.top):
        place = f"{rule.position.file}:{rule.position.line}"
        print(f"{count:>6} of {evaluation.uses[rule]:<5} {place}  {rule.source}")
        for example in evaluation.examples[rule]:
            print(f"{'':16}{example}")
    if evaluation.ambiguities:
        print("\nAmbiguities that are most often left:")
    for tags, count in evaluation.ambiguities.most_common(args.top):
        print(f"{count:>6}  {tags}")
