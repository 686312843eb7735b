"""Read and edit the grammar. An edit only shows its effect, until --apply is given.

  list                 the files, classes, other sublexicons and alternations, with their numbers of words
  show NAME            the text of a file or a sublexicon
  set NAME PATH        give a file or a sublexicon the text of PATH; a new sublexicon is added
  rename NAME NEW      rename a sublexicon, a class or an alternation everywhere
  delete NAME [HEIR]   delete one; its words and references move to HEIR (- for no alternation)
  start NAME           give a blank lexicon a new language
  class TABLE [NAME]   make a class from one word's rows of lemma, form and features

The status is 1 if the edit brings a warning, or if its preview finds that evidence breaks.
"""

import argparse
import re
from pathlib import Path
from typing import TYPE_CHECKING

from lexdb.cli._shell import DONE, FINDINGS, ProgressLine, add_lexicon, open_lexicon, report, say
from morph.diagnostics import InputError, did_you_mean

if TYPE_CHECKING:
    from lexdb.lexicon import Lexicon
    from lexdb.workbench.edits import Edit

_ARGUMENTS = {
    "list": "",
    "show": "NAME",
    "set": "NAME PATH",
    "rename": "NAME NEW",
    "delete": "NAME [HEIR]",
    "start": "NAME",
    "class": "TABLE [NAME]",
}


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    parser.add_argument("action", choices=_ARGUMENTS)
    parser.add_argument("names", metavar="ARGUMENT", nargs="*")
    parser.add_argument("--apply", action="store_true", help="make the edit, as one undo step")
    parser.add_argument("--alternation", action="store_true", help="NAME is the alternation, not the class")
    parser.add_argument("--letters", default="", help="for start: the alphabet in sorting order")
    parser.add_argument("--vowels", default="", help="for start: the vowel letters")


def run(args: argparse.Namespace) -> int:
    wanted = _ARGUMENTS[args.action]
    if not len(wanted.split()) - wanted.count("[") <= len(args.names) <= len(wanted.split()):
        raise InputError("The arguments do not fit.", f"Write lexdb grammar FILE {args.action} {wanted}")
    with open_lexicon(args) as lexicon:
        if args.action == "list":
            return _list(lexicon)
        if args.action == "show":
            return _show(lexicon, *args.names)
        edit = _edit(lexicon, args)
        return _apply(lexicon, edit) if args.apply else _preview(lexicon, edit)


def _list(lexicon: "Lexicon") -> int:
    from lexdb.workbench.overview import overview

    for part in overview(lexicon):
        print(part.kind, part.name, part.words or "", part.label, sep="\t")
    return DONE


def _show(lexicon: "Lexicon", name: str) -> int:
    from lexdb.workbench.texts import grammar_texts, lexc_text

    texts, lexc = grammar_texts(lexicon), lexc_text(lexicon)
    if name not in texts and name not in lexc:
        known = [*texts, *lexc.files_of()]
        raise InputError(f'There is no file or sublexicon "{name}".', did_you_mean(name, known))
    print(texts[name] if name in texts else lexc.body(name), end="")
    return DONE


def _edit(lexicon: "Lexicon", args: argparse.Namespace) -> "Edit":
    from lexdb.workbench import edits
    from morph.textfiles import read_text

    name: str = args.names[0]
    other: str = "".join(args.names[1:])
    grammar = lexicon.grammar
    alternation = args.alternation or (
        name in grammar.language.alternations and name not in grammar.sublexicons
    )
    match args.action:
        case "set":
            text = read_text(other, letters="".join(grammar.language.letters))
            is_file = lexicon.source(name) or re.search(r"\.(lexc|twolc?|toml)$", name)
            return (edits.set_file if is_file else edits.set_sublexicon)(lexicon, name, text)
        case "rename":
            return edits.rename(lexicon, name, other, alternation)
        case "delete":
            return edits.delete(lexicon, name, "" if other == "-" else other or None, alternation)
        case "start":
            return edits.start_language(lexicon, name, args.letters, args.vowels)
    return _class(lexicon, Path(name), other)


def _class(lexicon: "Lexicon", path: Path, name: str) -> "Edit":
    from lexdb.cli._lists import say_titles
    from lexdb.wordlists import open_list
    from lexdb.workbench.edits import add_class
    from morph.wordlists.tables import read_table

    found = open_list(lexicon, path)
    say_titles(found)
    return add_class(lexicon, *read_table(found), name)


def _apply(lexicon: "Lexicon", edit: "Edit") -> int:
    from lexdb.workbench.applying import apply

    with ProgressLine() as progress:
        warnings = apply(lexicon, edit, progress)
    status = report(warnings)
    say("Nothing changes." if edit.is_empty else f"Done: {edit.label}.")
    return status


def _preview(lexicon: "Lexicon", edit: "Edit") -> int:
    from lexdb.workbench.preview import Preview

    preview = Preview(lexicon, edit)
    status = report(preview.warnings)
    with ProgressLine() as progress:
        for effect in preview.all(progress):
            lines = [
                f"{effect.lemma} {effect.kind} forms",
                *map(str, effect.changes),
                *effect.evidence_lines(),
            ]
            print("\n  ".join(lines), flush=True)
    say(f"{preview.summary} Nothing has been changed: add --apply to make the edit.")
    return FINDINGS if preview.counts["broken"] else status
