import pytest

from morph.grammar.grammar import Grammar
from morph.grammar.language import Language
from morph.lexc import read_lexc
from morph.text.lookup import Lookup
from morph.transducer.live import Transducer
from morph.transducer.memory import MemoryWords
from morph.twolc import compile_rules

LEXC = """
Multichar_Symbols +N +Prop +V +Adv +Pref +Abbr +Sg +Pl +Nom +Gen +Ind +Sg3 +Neg +Foc %{a%}
LEXICON Root
Nouns ; Verbs ;
eba+Pref%#:eba%# Nouns ;
jne.+Abbr:jne. # ;
ad% hoc+Adv:ad% hoc # ;
siis+Adv:siis # ;
odd+Undeclared:odd # ;
LEXICON Nouns
maj:maj%{a%} Noun ; uks Noun ; kask Noun ; Kask+N+Prop:Kask Case ; tuli Noun ;
LEXICON Noun
+N: Case ;
LEXICON Case
+Sg+Nom: Clitic ; +Pl:%>de Plural ; +Sg+Gen%#:%# Nouns ;
LEXICON Plural
+Gen: Clitic ;
LEXICON Clitic
# ; +Foc:%>gi # ;
LEXICON Verbs
tulema+V+Ind+Sg3:tuli # ; tulema+V+Ind+Neg:tule # ;
"""


@pytest.fixture(scope="session")
def lookup():
    """A small grammar in the style of GiellaLT, with compounds, a prefix, an abbreviation and a phrase."""
    lexc = read_lexc([("t.lexc", LEXC)])
    language = Language(imported=True, hidden=frozenset(">#"), letters=tuple("abdegijklmnorstuõäöüšž"))
    rules = compile_rules('Alphabet a %{a%}:a ;\nRules\n"a" %{a%}:a => _ ;')
    grammar = Grammar(lexc.sublexicons, tuple(lexc.multichar), rules, language)
    return Lookup(Transducer(grammar, MemoryWords(grammar)), ["ad hoc"])
