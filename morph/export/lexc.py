"""A lexicon as one lexc file, for its two-level rules to be applied to."""

import re
import shlex
import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence

from morph.export.sublexicons import nothing_to_export, plain_sublexicons
from morph.grammar.entries import END, ROOT, Entry, Word
from morph.grammar.grammar import Grammar
from morph.lexc.writing import escape, form_of, weight_text
from morph.symbols import Tokenizer, is_flag

LEXICON, RULES = "lexicon.lexc", "rules.twolc"

_WIDEST_COLUMN = 44
_NOT_IN_NAMES = re.compile(r'[\s<>%";:!\x00-\x1f]')


def write_lexc(grammar: Grammar, words: Sequence[Word]) -> dict[str, str]:
    """The text of each file by its name. The words keep their order."""
    sublexicons = plain_sublexicons(grammar, words)
    head = [
        f"{grammar.language.name or 'A lexicon'}, exported by Stemwright. To compile it with HFST:",
        "",
        *(f"  {command}" for command in compile_commands(grammar)),
        "",
        "A sublexicon named CLASS/a/b has the endings of CLASS after the alternations a and b.",
        'One with "without" in its name lacks the cells for which a word has whole forms of its own.',
    ]
    files = {LEXICON: lexc_text(head, sublexicons, grammar.root, grammar.multichar)}
    return files | ({RULES: grammar.rules.text} if grammar.rules.pairs else {})


def compile_commands(grammar: Grammar) -> list[str]:
    """Shell commands that make generator.hfst and analyser.hfst from the export."""
    hidden = sorted(grammar.language.hidden)
    made = "unhidden.hfst" if hidden else "generator.hfst"
    commands = [f"hfst-lexc {LEXICON} -o {made}"]
    if grammar.rules.pairs:
        commands = [
            f"hfst-lexc {LEXICON} -o lexicon.hfst",
            f"hfst-twolc {'' if grammar.rules.conflicts == 'strict' else '-R '}{RULES} -o rules.hfst",
            f"hfst-compose-intersect -1 lexicon.hfst -2 rules.hfst -o {made}",
        ]
    if hidden:
        steps = (f"hfst-substitute -f {shlex.quote(symbol)} -t @0@" for symbol in hidden)
        commands.append(f"cat {made} | {' | '.join(steps)} > generator.hfst")
    return [*commands, "hfst-invert generator.hfst -o analyser.hfst"]


def lexc_text(
    head: Iterable[str], sublexicons: Mapping[str, Sequence[Entry]], root: str, multichar: Iterable[str] = ()
) -> str:
    """`head` becomes comments. Symbols that the entries use are declared, after those of `multichar`."""
    if root not in sublexicons:
        raise nothing_to_export()
    used = {
        s for entries in sublexicons.values() for e in entries for s in e.analysis + e.lexical if len(s) > 1
    }
    symbols = list(dict.fromkeys((*multichar, *sorted(used))))
    lines = [f"! {' '.join(line.splitlines())}".rstrip() for line in head]
    if symbols:
        declared = " ".join(escape([symbol]).replace(" ", "\0") for symbol in sorted(symbols, key=is_flag))
        rows = textwrap.wrap(declared, 100, break_long_words=False, break_on_hyphens=False)
        lines += ["", "Multichar_Symbols", *(row.replace("\0", " ") for row in rows)]
    names, tokenize = _writable_names(sublexicons, root), Tokenizer(symbols)
    for name, entries in sublexicons.items():
        lines += ["", f"LEXICON {names[name]}", *_entry_lines(entries, names, tokenize)]
    return "\n".join(lines) + "\n"


def _writable_names(sublexicons: Iterable[str], root: str) -> dict[str, str]:
    """The sublexicons of regular expressions have names that lexc cannot spell."""
    names = {END: END, root: ROOT}
    taken = {*sublexicons, ROOT}
    for name in sublexicons:
        if name not in names:
            spelt = _NOT_IN_NAMES.sub("_", name)
            while spelt != name and spelt in taken:
                spelt += "_"
            names[name] = spelt
            taken.add(spelt)
    return names


def _entry_lines(entries: Sequence[Entry], names: Mapping[str, str], tokenize: Tokenizer) -> Iterator[str]:
    """Endings are lined up. Words are not, or one new word could change every line."""
    forms = [form_of(entry, tokenize) for entry in entries]
    endings = all(len(symbol) > 1 for entry in entries for symbol in entry.analysis)
    width = min(max(map(len, forms)), _WIDEST_COLUMN) if endings else 0
    for form, entry in zip(forms, entries, strict=True):
        weight = f'"weight: {weight_text(entry.weight)}"' if entry.weight else ""
        comment = f"! {' '.join(entry.comment.split())}" if entry.comment else ""
        yield " ".join(filter(None, (form.ljust(width), names[entry.continuation], weight, ";", comment)))
