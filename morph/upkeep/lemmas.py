"""Keeps a word's lemma true in a project whose classes finish it: `kas N_A ;` may be the word kasa."""

from dataclasses import replace

from morph.grammar.entries import Word
from morph.grammar.grammar import Grammar
from morph.projects.tails import Tails
from morph.projects.words import lemma_of


def moved_to(grammar: Grammar, word: Word, word_class: str) -> Word:
    """The word in another class. It keeps its lemma if the class can end it so, and else has a new one."""
    moved, tails = replace(word, word_class=word_class), Tails(grammar.sublexicons)
    if not grammar.language.imported or tails.of(word.word_class) == tails.of(word_class):
        return moved
    whole = word.analysis
    if word.lemma != lemma_of(whole):
        whole += tuple(tails.of(word.word_class))
    kept = tails.shortened(replace(moved, analysis=whole))
    return kept or tails.finished(replace(moved, lemma=lemma_of(word.analysis)))


def analysed_as(grammar: Grammar, word: Word) -> str:
    """The lemma that the entry and the class spell together."""
    return Tails(grammar.sublexicons).finished(replace(word, lemma=lemma_of(word.analysis))).lemma
