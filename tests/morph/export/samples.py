"""Small lexicons, the pairs that they must give, and ways to ask other programs for theirs."""

import subprocess
from dataclasses import replace
from functools import cache
from pathlib import Path

from morph.grammar.entries import Override, Word
from morph.grammar.grammar import Grammar
from morph.grammar.language import Language
from morph.lexc import read_lexc
from morph.packs.folder import read_pack
from morph.transducer.live import Transducer
from morph.transducer.memory import MemoryWords
from morph.twolc import compile_rules

TOY = Path(__file__).parents[2] / "gui" / "toy_language"
ODD = [
    "Ana-Marija",
    "R2D0",
    "100%",
    "a!b:c;d",
    "<b>",
    "C#",
    "#",
    "0",
    "a b",
    'a"b',
    "@a",
    "a+N",
    "{e}",
    "LEXICON",
    "wé?",
    "a\\b",
    "'",
    "a\u00a0b",
]


@cache
def sample(language):
    """Words of every class, and with every alternation and kind of override."""
    pack, chosen = read_pack(TOY if language == "toy" else language), {}
    for word in (record.word for record in pack.records):
        kinds = {(o.usage, o.replaces, o.form is None) for o in word.overrides}
        for trait in (word.word_class, *word.alternations, *kinds):
            chosen.setdefault(trait, word)
    words = list(dict.fromkeys(chosen.values()))
    model = next(word for word in words if word.stem == tuple(word.lemma) or word.stem[0] == word.lemma[0])
    odd = ODD if language == "toy" else ODD[:9]
    words += [
        replace(model, lemma=s + model.lemma, analysis=(*s, *model.analysis), stem=(*s, *model.stem))
        for s in odd
    ]
    if language == "toy":
        for text in ODD:
            overrides = (
                Override(("+Pl", "+Nom"), text + "je"),
                Override(("+Pl", "+Gen"), text, "rare", False),
            )
            words.append(Word(text, (*text, "+N", "+Msc"), tuple(text), "N_MSC", "Nouns", ("j",), overrides))
    return pack.grammar, words


@cache
def live_pairs(language):
    """The pairs of the sample, with at most one clitic or the like."""
    grammar, words = sample(language)
    transducer = Transducer(grammar, MemoryWords(grammar, words))
    pairs, outside = set(), grammar.language.outside_tags
    for word in words:
        paths = [
            (entry.analysis, entry.lexical, entry.continuation)
            for entry in transducer.endings.entries_of(word)
        ]
        for analysis, lexical, name in paths:
            if len(outside.intersection(analysis)) > 1:
                continue
            if name == "#":
                branches = transducer.surface.finish(transducer.surface.rules.start, lexical)
                pairs |= {("".join(analysis), form) for form, _ in branches}
            else:
                following = transducer.endings.sublexicon(name)
                paths += [(analysis + e.analysis, lexical + e.lexical, e.continuation) for e in following]
    for analysis, form in sorted(pairs)[:: len(pairs) // 50]:
        assert analysis in [answer.text for answer in transducer.analyze(form)]
    return pairs


def output(folder, *command):
    return subprocess.run(command, cwd=folder, check=True, capture_output=True, encoding="utf-8").stdout


def att_pairs(text, language=None):
    """The pairs of a transducer in AT&T text that has no cycle. Given a language, those of `live_pairs`."""
    outside = sample(language)[0].language.outside_tags if language else ()
    arcs, finals = {}, set()
    plain = {"@0@": "", "@_EPSILON_SYMBOL_@": "", "@_SPACE_@": " "}
    for row in (line.split("\t") for line in text.split("\n") if line):
        if len(row) < 4:
            finals.add(row[0])
        else:
            arcs.setdefault(row[0], []).append((row[1], *(plain.get(side, side) for side in row[2:4])))
    pairs, stack = set(), [("0", "", "", 0)]
    while stack:
        state, upper, lower, extras = stack.pop()
        if state in finals:
            pairs.add((upper, lower))
        for to, a, b in arcs.get(state, ()):
            if not (extras and a in outside):
                stack.append((to, upper + a, lower + b, extras + (a in outside)))
    return pairs


def grammar_of(lexc, rules, conflicts="strict", hidden=""):
    read, language = read_lexc([("a.lexc", lexc)]), Language(imported=True, hidden=frozenset(hidden))
    return Grammar(
        read.sublexicons, tuple(read.multichar), compile_rules(rules, conflicts=conflicts), language
    )


COMPOUNDS = """Multichar_Symbols +Pl @P.Long.On@ @D.Long@
LEXICON Root
an Next ; pa Next ; <[o|u] n> Next "weight: 2" ;
LEXICON Next
# ; @D.Long@+Pl:@D.Long@s # ; @P.Long.On@:@P.Long.On@%> Root ;
"""
ASSIMILATION = 'Alphabet a o u p s n n:m %> ; Rules "n" n:m <=> _ %> p ;'
