"""The small language of docs/languages.md, with a few more alternations, and a bench to try it on."""

import re
from pathlib import Path

from morph.grammar.entries import Evidence, Word
from morph.guess.clues import Clues
from morph.guess.fitting import Fitter
from morph.guess.guesser import Guesser
from morph.packs.folder import build_grammar
from morph.transducer.live import Transducer
from morph.transducer.memory import MemoryWords

_PAGE = (Path(__file__).parents[2] / "docs" / "languages.md").read_text("utf-8")
SOURCES = {
    name: re.search(f"```{kind}\n(.*?)```", _PAGE, re.DOTALL)[1]
    for name, kind in (("endings.lexc", "lexc"), ("rules.twolc", "twolc"), ("language.toml", "toml"))
}


def grammar(more="", **replaced):
    """`more` is added to the description. `lexc`, `twolc` and `toml` are (old, new) replacements."""
    sources = dict(SOURCES)
    for name in sources:
        if change := replaced.get(name.split(".")[1]):
            assert change[0] in sources[name]
            sources[name] = sources[name].replace(*change)
    sources["language.toml"] += more
    return build_grammar(sources)


def noun(lemma, stem=None, *alternations, overrides=()):
    symbols = tuple(re.findall(r"\{e\}|\{#\}|.", stem) if stem else lemma)
    return Word(lemma, (*lemma, "+N"), symbols, "N_PLAIN", "Nouns", alternations, overrides)


class Bench:
    def __init__(self, grammar, words=()):
        self.grammar = grammar
        self.words = MemoryWords(grammar, words)
        self.transducer = Transducer(grammar, self.words)
        self.guesser = Guesser(self.transducer.paradigms, self.words)
        self.fitter = Fitter(self.guesser)

    def add(self, word):
        self.words.add(word)
        self.transducer.added(word)
        self.guesser.forget()

    def remove(self, word):
        self.words.remove(word)
        self.transducer.removed(word)
        self.guesser.forget()

    def forms(self, word):
        """The table in one line, with ? after a rare form."""
        table = self.transducer.paradigms.table(word)
        return " ".join(form.text + "?" * bool(form.usage) for form in table)

    def analyses(self, form):
        return [answer.text for answer in self.transducer.analyze(form)]

    def generated(self, analysis, **options):
        return [answer.text for answer in self.transducer.generate(analysis, **options)]

    def guess(self, lemma, *forms, top=5, **clues):
        return self.guesser.guess(Clues(lemma, given(*forms), **clues), top)


def given(*forms):
    """Evidence from `form`, `cell=form` and `~form`."""
    parts = [(form.lstrip("~").rpartition("="), form[0] != "~") for form in forms]
    return tuple(Evidence(text, cell, confirmed) for (cell, _, text), confirmed in parts)
