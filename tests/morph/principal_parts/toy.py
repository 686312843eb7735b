"""Three Finnish classes in three cells, as a language folder and as a lexc project."""

CLASSES = """
LEXICON N1
+Nom:0 # ;
+Gen:n # ;
+Par:a # ;

LEXICON N4
+Nom:ko # ;
+Gen:on # ;
+Par:koa # ;

LEXICON N7
+Nom:i # ;
+Gen:en # ;
+Par:ea # ;
"""
HEAD = "Multichar_Symbols +N +Nom +Gen +Par\nLEXICON Root\nNouns ;\nLEXICON Nouns\n"
WORDS = [("valo", "valo", "N1"), ("laatikko", "laatik", "N4"), ("ovi", "ov", "N7")]
PROJECT = HEAD + "".join(f"{lemma}+N:{stem} {name} ;\n" for lemma, stem, name in WORDS) + CLASSES

DESCRIPTION = """
name = "Toy"

[tags]
"+N" = { features = "N", label = "noun" }
"+Nom" = { features = "NOM", label = "nominative" }
"+Gen" = { features = "GEN", label = "genitive" }
"+Par" = { features = "PRT", label = "partitive" }

[types.noun]
label = "noun"
tags = "+N"
sublexicon = "Nouns"
classes = ["N1", "N4", "N7"]
base = ["NOM"]

[classes]
N1 = { example = "valo", choices = [["-"]] }
N4 = { example = "laatikko", choices = [["ko"]] }
N7 = { example = "ovi", choices = [["i"]] }

[spellings]
ko = { pattern = 'ko$', text = '' }
i = { pattern = 'i$', text = '' }
"""


def write_toy(folder):
    folder.mkdir()
    rows = ["lemma\ttype\tstem\tclass", *(f"{lemma}\t+N\t{stem}\t{name}" for lemma, stem, name in WORDS)]
    files = {"language.toml": DESCRIPTION, "endings.lexc": HEAD + CLASSES, "words.tsv": "\n".join(rows)}
    for name, text in files.items():
        (folder / name).write_text(text, "utf-8")
    return folder
