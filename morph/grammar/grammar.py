"""Everything that a lexicon holds apart from its words."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from morph.grammar.entries import ROOT, Entry
from morph.grammar.features import Features
from morph.grammar.language import Language
from morph.symbols import Tokenizer
from morph.twolc import RuleSet, compile_rules


@dataclass(frozen=True)
class Grammar:
    """`sublexicons` has every sublexicon, in source order, with those of its entries that are not words."""

    sublexicons: Mapping[str, tuple[Entry, ...]] = field(default_factory=dict)
    multichar: tuple[str, ...] = ()
    rules: RuleSet = field(default_factory=lambda: compile_rules(""))
    language: Language = field(default_factory=Language)
    root: str = ROOT

    @cached_property
    def tokenize(self) -> Tokenizer:
        return Tokenizer(self.multichar)

    @cached_property
    def features(self) -> Features:
        return Features(self.language, self.multichar)
