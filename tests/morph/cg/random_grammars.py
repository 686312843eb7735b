"""Seeded random grammars and streams over a tiny tag set, so that rules fire often."""

import random
import subprocess

from morph.cg.engine import Engine
from morph.cg.parser import parse_grammar
from morph.cg.stream import read_stream, write_cohort

HEADER = """DELIMITERS = "<.>" ;
LIST Case = nom gen ;
LIST Nominal = N A (V part) ;
LIST Edge = >>> <<< ;
LIST NotGen = N ^gen ;
SET Phrase = Nominal - (gen) OR (V) + (nom) ;
SET Kind = Case OR Nominal ;
"""
FEATURES = ("scan", "not", "span", "sub", "unify", "edit", "map", "choice", "brackets", "rare")
_POS, _CASES, _LEMMAS = ["N", "V", "A"], ["nom", "gen", "part"], ["ka", "ki", "mo"]


class Maker:
    def __init__(self, seed, features=FEATURES):
        self.random = random.Random(seed)
        self.features = features

    def has(self, feature, chance):
        return feature in self.features and self.random.random() < chance

    def pick(self, *options):
        return self.random.choice(options)

    def operand(self):
        if self.has("unify", 0.3):
            return self.pick("$$Case", "$$Case", "$$Case", "&&Kind")
        if self.has("edit", 0.15):
            return self.pick("(x)", "(y)")
        if self.has("map", 0.2):
            return self.pick("(@a)", "(@b)")
        if self.random.random() < 0.3:
            patterns = ('("k.*"r)', '("<K.>"ri)', '("KA"i)', '("<mo>")', '("ki" N)', "(*)")
            return self.pick("Case", "Nominal", "Edge", "Phrase", "NotGen", *patterns)
        return f"({self.pick(*_POS, *_CASES)})"

    def set(self):
        text = self.operand()
        while self.random.random() < 0.25:
            text += f" {self.pick('OR', 'OR', '+', '-', '^')} {self.operand()}"
        return text

    def test(self, depth=0):
        negation = self.pick("NOT ", "NEGATE ") if self.has("not", 0.3) else ""
        if depth < 2 and self.has("choice", 0.2):
            text = f"{negation}({self.test(depth + 1)}) OR ({self.test(depth + 1)})"
        else:
            scan = self.pick("*", "*", "**") if self.has("scan", 0.5) else ""
            flags = self.pick("", "", "C") + (self.pick("<", ">", "W") if self.has("span", 0.4) else "")
            flags += self.pick("D", "O", "S", "X", "x") if self.has("rare", 0.3) else ""
            flags += self.pick("/1", "/-1", "/*") if self.has("sub", 0.3) else ""
            absolute = "@" if not flags and self.has("rare", 0.1) else ""
            text = f"{negation}{absolute}{scan}{self.pick(-2, -1, -1, 0, 1, 1, 2)}{flags} {self.set()}"
            # Once a set has failed on a word's main readings, vislcg3 does not try it on its sub-readings.
            text += f" OR (own{self.random.randrange(10**6)})" if "/" in flags else ""
            if scan and self.random.random() < 0.5:
                text += f" {self.pick('BARRIER', 'CBARRIER')} {self.set()}"
        return text + (f" LINK {self.test(depth + 1)}" if depth < 2 and self.random.random() < 0.25 else "")

    def rule(self):
        kind, tags = self.pick("SELECT", "REMOVE", "REMOVE", "IFF"), ""
        if self.has("edit", 0.4):
            kind = self.pick("ADD", "ADD", "SUBSTITUTE", "SUBSTITUTE", "REPLACE")
            tags = self.pick("(x)", "(y)", "(x y)")
            if kind == "SUBSTITUTE":
                tags = self.pick("(nom)", "(x)", "(N gen)", "(part)") + " " + self.pick(tags, "(*)")
        elif self.has("map", 0.4):
            kind, tags = self.pick("MAP", "ADD"), self.pick("(@a)", "(@b)", "(@a @b)", "(@c y)")
        sub = self.pick(" SUB:1", " SUB:-1") if "@" not in tags and self.has("sub", 0.3) else ""
        form = '"<ka>" ' if self.has("rare", 0.1) else ""
        tests = " ".join(f"({self.test()})" for _ in range(self.pick(0, 1, 1, 1, 1, 2, 2, 3)))
        return f"{form}{kind}{sub} {tags} TARGET {self.set()} IF {tests} ;"

    def grammar(self):
        lines = ['PARENTHESES = ("<(>" "<)>") ;'] if "brackets" in self.features else []
        for heading in ("BEFORE-SECTIONS", "SECTION", "SECTION", "AFTER-SECTIONS"):
            lines += [heading, *(self.rule() for _ in range(self.pick(0, 1, 2)))]
        return HEADER + "\n".join(lines) + "\n"

    def stream(self, words=60):
        lines = []
        for _ in range(words):
            lemma = self.pick(*_LEMMAS, *_LEMMAS, ".", *("()" if "brackets" in self.features else ""))
            lines.append(f'"<{lemma}>"')
            kinds = [(pos, case) for pos in _POS for case in _CASES]
            for pos, case in self.random.sample(kinds, self.pick(1, 2, 2, 3)):
                mapping = self.pick(" @a", " @a @b") if self.has("map", 0.1) else ""
                lines.append(f'\t"{lemma}" {pos} {case}{mapping}')
                for depth in range(2, 2 + self.pick(1, 1, 2) * self.has("sub", 0.4)):
                    lines.append(
                        "\t" * depth + f'"{self.pick(*_LEMMAS)}" {self.pick(*_POS)} {self.pick(*_CASES)}'
                    )
        return "\n".join(lines) + "\n"


def ours(grammar, stream, trace=False):
    items = list(read_stream(stream.splitlines()))
    cohorts = Engine(parse_grammar(grammar)).apply(item for item in items if not isinstance(item, str))
    title = [f"{item}\n" for item in items if isinstance(item, str)]
    return "".join([*title, *(write_cohort(cohort, trace) for cohort in cohorts)])


def theirs(grammar, stream, folder, *options):
    path = folder / "peer.cg3"
    path.write_text(grammar, encoding="utf-8")
    command = ["vislcg3", "-g", str(path), *options]
    done = subprocess.run(
        command, input=stream, capture_output=True, encoding="utf-8", timeout=60, check=True
    )
    return done.stdout
