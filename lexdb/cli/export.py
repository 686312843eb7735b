"""Write the lexicon in another format.

Each file is replaced in one step. Drafts stay out unless --drafts is given.
"""

import argparse
import sys
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from lexdb.cli._filters import add_filter_options, chosen_ids
from lexdb.cli._shell import ProgressLine, add_lexicon, open_lexicon, report, say
from lexdb.exports import FORMATS, export, format_for
from morph.diagnostics import InputError


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    folders = ", ".join(name for name, known in FORMATS.items() if known.folder)
    parser.add_argument(
        "out", metavar="OUT", type=Path, help=f"a folder for {folders}; otherwise a file, or -"
    )
    parser.add_argument(
        "--format",
        type=str.lower,
        choices=FORMATS,
        metavar="F",
        help="default: lexc, or as OUT ends (.att, .csv, ...)",
    )
    parser.add_argument("--drafts", action="store_true", help="include the words that wait for review")
    parser.add_argument("--force", action="store_true", help="replace files that were edited elsewhere")
    add_filter_options(parser)
    parser.epilog = "\n".join(
        ["formats:", *(f"  {name:<18}{known.label}" for name, known in FORMATS.items())]
    )


def run(args: argparse.Namespace) -> int:
    with open_lexicon(args) as lexicon, ProgressLine() as progress:
        name, drafts = args.format or format_for(args.out), args.drafts or args.status == "draft"
        ids = chosen_ids(lexicon, args)
        if str(args.out) != "-":
            exported = export(lexicon, args.out, name, drafts, args.force, progress, ids)
        elif FORMATS[name].folder:
            remedy = "Name a folder, or choose a format of one file with --format."
            raise InputError(f"The format {name} cannot go to standard output.", remedy)
        else:
            with TemporaryDirectory() as folder:
                exported = export(lexicon, Path(folder, "out"), name, drafts, args.force, progress, ids)
                sys.stdout.buffer.write(exported.files[0].read_bytes())
            exported = replace(exported, files=(Path("to standard output"),))
    status = report(exported.diagnostics)
    say(exported)
    return status
