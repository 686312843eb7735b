"""Small grammars, each with a stream and what it must become.

A cohort is `form:reading/reading`, a reading's tags are joined by commas, and `~` leads to a sub-reading.
"""

HEADER = 'DELIMITERS = "<.>" ;\nLIST Case = nom gen ;\n'

EXAMPLES = {
    "select": ("SELECT (N) IF (-1 (D)) ;", "a:D b:N/V c:N/V", "a:D b:N c:N/V"),
    "the last reading stays": ("REMOVE (N) ; REMOVE (V) ;", "a:N/V b:N,nom/N,gen", "a:V b:N,nom/N,gen"),
    "iff": ("IFF (N) (-1 (D)) ;", "a:D b:N/V c:N/V", "a:D b:N c:V"),
    "careful": ("REMOVE (V) (-1C (D)) ;", "a:D/P b:N/V c:D d:N/V", "a:D/P b:N/V c:D d:N"),
    "not holds beyond the edge": ("REMOVE (V) (NOT 2 (D)) ;", "a:N/V b:N/V c:D", "a:N/V b:N c:D"),
    "negate covers the link": (
        "REMOVE (V) (NEGATE 1 (D) LINK 1 (A)) ;",
        "a:N/V b:D c:A d:N/V e:D f:N",
        "a:N/V b:D c:A d:N e:D f:N",
    ),
    "barrier": ("REMOVE (V) (*1 (A) BARRIER (D)) ;", "a:N/V b:D/P c:N/V d:A", "a:N/V b:D/P c:N d:A"),
    "careful barrier": ("REMOVE (V) (*1 (A) CBARRIER (D)) ;", "a:N/V b:D/P c:A", "a:N b:D/P c:A"),
    "one star stops": ("REMOVE (V) (*1 (D) LINK 1 (A)) ;", "a:N/V b:D c:D d:A", "a:N/V b:D c:D d:A"),
    "two stars go on": ("REMOVE (V) (**1 (D) LINK 1 (A)) ;", "a:N/V b:D c:D d:A", "a:N b:D c:D d:A"),
    "windows": ("REMOVE (V) (*-1 (D)) ;", "a:D .:P b:N/V", "a:D .:P b:N/V"),
    "spanning windows": ("REMOVE (V) (*-1< (D)) ;", "a:D .:P b:N/V", "a:D .:P b:N"),
    "edges": ("SELECT (N) (-1 (>>>)) ; SELECT (V) (0 (<<<)) ;", "a:N/V b:N/V c:N/V", "a:N b:N/V c:V"),
    "absolute": ("SELECT (N) (@1 (D)) ;", "a:D b:A c:N/V", "a:D b:A c:N"),
    "sections repeat": ("SECTION\nREMOVE (V) (1C (N)) ;", "a:N/V b:N/V c:N", "a:N b:N c:N"),
    "rules before them do not": ("REMOVE (V) (1C (N)) ;", "a:N/V b:N/V c:N", "a:N/V b:N c:N"),
    "null section": ("NULL-SECTION\nREMOVE (V) ;", "a:N/V", "a:N/V"),
    "map once": ("MAP (@a) (N) ; MAP (@b) (*) ;", "a:N/V", "a:N,@a/V,@b"),
    "add, then choose": ("ADD (@a) (N) ; ADD (@b) (N) ; REMOVE (@a) (1 (V)) ;", "a:N b:V", "a:N,@b b:V"),
    "mappings keep their place": (
        "ADD (@a) (N) ; ADD (x) (N) ;",
        "a:N b:N/V,@b,@c",
        "a:N,@a,x b:N,x,@a/V,@b,@c",
    ),
    "substitute": ("SUBSTITUTE (N nom) (A) (N) ;", "a:N,x,nom,y", "a:x,A,y"),
    "replace": ("REPLACE (A x) (N) ;", "a:N,nom/V b:D", "a:A,x/V b:D"),
    "append": ('APPEND ("a" A) (N) ;', "a:N b:D", "a:N/A b:D"),
    "copy": ("COPY (gen) EXCEPT (nom) (nom) ;", "a:N,nom b:D", "a:N,nom/N,gen b:D"),
    "copy reaches the parts": ("COPY (x) EXCEPT (nom) (N) ;", "a:N~A,nom", "a:N~A,nom/N,x~A"),
    "an unmapped twin goes": ("SUBSTITUTE (@a) (*) (N) ;", "a:N,@a,@b", "a:N,@b"),
    "word forms in readings stay": ("REMOVE (V) ;", 'ab:N,"<b>"~A,"<a>"/V', 'ab:N,"<b>"~A,"<a>"'),
    "unmap": ("UNMAP (N) ;", "a:N,@a b:V,@b", "a:N b:V,@b"),
    "word form rule": ('"<b>" SELECT (N) ;', "a:N/V b:N/V", "a:N/V b:N"),
    "patterns": ('SELECT (N) (0 (".*ja"r) OR ("<K>"i)) ;', "maja:N/V k:N/V m:N/V", "maja:N k:N m:N/V"),
    "properties": (r'SELECT (N) (0 ("<\\p{Lu}.*>"r)) ;', "Õun:N/V õun:N/V", "Õun:N õun:N/V"),
    "numbers": ("REMOVE (<W>5>) ;", "a:N,<W:3>/V,<W:7>", "a:N,<W:3>"),
    "least number": ("SELECT (<W=MIN>) ;", "a:N,<W:10>/V,<W:9.5> b:N/V", "a:V,<W:9.5> b:N/V"),
    "greatest number": ("REMOVE (<W<MAX>) ;", "a:N,<W:3>/V,<W:7>/A", "a:V,<W:7>/A"),
    "classes": ('SELECT (N) (0 ("<[[:alnum:]]+[[:^space:]]>"r)) ;', "õ1-:N/V õ-1:N/V", "õ1-:N õ-1:N/V"),
    "scripts": (r'SELECT (N) (0 ("<\\p{Cyrillic}+>"r)) ;', "жук:N/V žuk:N/V", "жук:N žuk:N/V"),
    "icu escapes": (r'SELECT ("(?i)(?<x>\\x{41})\\Q+\\E"r N) ;', "a+:N/V aa:N/V", "a+:N aa:N/V"),
    "set operators": ("SELECT (N) - (gen) OR (V) + (nom) ;", "a:N,gen/N,nom/V,gen/V,nom", "a:N,nom/V,nom"),
    "fail fast": ("SELECT (N) ^ (gen) OR (V) ;", "a:N/V,gen/V", "a:N/V"),
    "list difference": ("REMOVE Case \\ (nom) ;", "a:nom/gen", "a:nom"),
    "unification": ("SELECT (A) + $$Case (1C $$Case) ;", "a:A,nom/A,gen b:N,gen", "a:A,gen b:N,gen"),
    "unified tags are added": ("ADD $$Case (A) (1 $$Case) ;", "a:A b:N,gen", "a:A,gen b:N,gen"),
    "captures": ('ADD (<$1>v) ("(.*)ja"r) ;', "maja:N b:N", "maja:N,<ma> b:N"),
    "sub-readings": ("REMOVE SUB:1 (V) ;", "a:N,nom~V/N,gen~A/D", "a:N,gen~A/D"),
    "sub-readings in contexts": ("SELECT (D) (1/-1 (V)) ;", "a:D/P b:N~A~V", "a:D b:N~A~V"),
    "removed readings": ("REMOVE (V) ; SELECT (D) (1D (V)) ;", "a:D/P b:N/V", "a:D b:N"),
    "choice": (
        "SELECT (N) ((-1 (D)) OR (1 (A)) LINK 0 (x)) ;",
        "a:N/V b:A,x c:N/V d:A",
        "a:N b:A,x c:N/V d:A",
    ),
    "template": ("TEMPLATE det = -1 (D) ;\nSELECT (N) (T:det) ;", "a:D b:N/V c:N/V", "a:D b:N c:N/V"),
    "parentheses": (
        'PARENTHESES = ("<(>" "<)>") ;\nSELECT (N) (-1 (D)) ;',
        "a:D (:P x:A ):P b:N/V",
        "a:D (:P x:A ):P b:N",
    ),
    "loose spelling": ("select (N) if (1 (D) link*1 (A))(NOT9 (A)); # note", "a:N/V b:D c:A", "a:N b:D c:A"),
}


def stream(short):
    lines = []
    for form, readings in (cohort.split(":", 1) for cohort in short.split()):
        lines.append(f'"<{form}>"')
        for reading in readings.split("/"):
            for depth, part in enumerate(reading.split("~"), 1):
                lines.append("\t" * depth + f'"{form}" {part.replace(",", " ")}')
    return "\n".join(lines) + "\n"
