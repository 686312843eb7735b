"""Make a backup now, or list the backups.

One is also made when a changed lexicon is closed, if the last is over 15 minutes old.
"""

import argparse

from lexdb.cli._shell import DONE, add_lexicon, open_lexicon, say
from lexdb.storage.backups import back_up, backups_of


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    parser.add_argument("--list", action="store_true", help="list the backups, newest first")


def run(args: argparse.Namespace) -> int:
    if not args.list:
        with open_lexicon(args):
            print(back_up(args.file, "manual"))
        return DONE
    found = backups_of(args.file)
    for backup in found:
        print(
            f"{backup.when.astimezone():%Y-%m-%d %H:%M:%S}",
            backup.reason or "automatic",
            backup.path,
            sep="\t",
        )
    if not found:
        say(f"{args.file} has no backup.")
    return DONE
