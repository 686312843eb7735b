"""Finnish k-gradation as three rules that conflict, after Silfverberg and Lindén."""

RULES = """\
Alphabet a e i o u y h j k l n r s t v K:k K:0 K:j K:v ;
Sets
Consonant = h j k l n r s t v ;
Vowel = a e i o u y ;
Liquid = h l r ;
Round = u y ;
Definitions
Closes = Consonant: [ Consonant: | .#. ] ;
Rules
"k drops"
K:0 <=> [ Liquid | Vowel: ] _ Vowel: Closes ;
"k to j"
K:j <=> Liquid _ [ :i | e: ] Closes ;
"k to v"
K:v <=> Consonant :Round _ :Round Closes ;
"""

LEXICAL = ["arKa", "arKan", "arKi", "arKen", "luKu", "luKun"]

LEXC = """\
Multichar_Symbols +N +Sg +Nom +Gen

LEXICON Root
Nouns ;

LEXICON Nouns
arki+N:arK I_STEM ;
arka+N:arKa VOWEL_STEM ;
luku+N:luKu VOWEL_STEM ;

LEXICON I_STEM
+Sg+Nom:i # ;
+Sg+Gen:en # ;

LEXICON VOWEL_STEM
+Sg+Nom:0 # ;
+Sg+Gen:n # ;
"""
