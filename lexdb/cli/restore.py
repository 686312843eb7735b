"""Go back to a backup. The lexicon that it replaces is kept with the backups."""

import argparse
from pathlib import Path

from lexdb.cli._shell import DONE, add_lexicon, open_lexicon, say
from lexdb.storage.backups import newest
from lexdb.storage.restoring import restore
from lexdb.targets import wake


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    parser.add_argument("backup", metavar="BACKUP", nargs="?", type=Path, help="default: the newest")


def run(args: argparse.Namespace) -> int:
    backup = args.backup or newest(args.file)
    kept = restore(args.file, backup)
    with open_lexicon(args) as lexicon:
        wake(lexicon)
    say(f"Restored {backup}." + (f" What was there is now {kept}." if kept else ""))
    return DONE
