"""From a lexicon's tags to Universal Dependencies, by way of their UniMorph features."""

from morph.cg.cohorts import Reading
from morph.grammar.grammar import Grammar
from morph.projects.conventions import meaning
from morph.text.lookup import tag_name
from morph.text.tokens import Annotation

# Each item is a value in Universal Dependencies, its UniMorph feature, and the label of an imported tag.
_TABLE = {
    "upos": """NOUN N noun; PROPN PROPN proper; PROPN - proper_noun; ADJ ADJ adjective; VERB V verb;
        AUX AUX auxiliary; ADV ADV adverb; ADV - linking_adverb; PRON PRO pronoun; NUM NUM numeral;
        DET DET determiner; DET ART -; ADP ADP adposition; ADP - postposition; ADP - preposition;
        CCONJ CONJ conjunction; SCONJ COMP subjunction; INTJ INTJ interjection; PART PART particle;
        SYM - symbol; PUNCT - punctuation""",
    "AdpType": "Post POST postposition; Prep PREP preposition",
    "Number": "Sing SG singular; Dual DU dual; Plur PL plural",
    "Gender": "Masc MASC masculine; Fem FEM feminine; Neut NEUT neuter",
    "Animacy": "Anim ANIM animate; Inan INAN inanimate; Hum HUM -",
    "Case": """Nom NOM nominative; Gen GEN genitive; Dat DAT dative; Acc ACC accusative; Par PRT partitive;
        Loc ESS locative; Ins INS instrumental; Voc VOC vocative; Ill IN+ALL illative; Ine IN+ESS inessive;
        Ela IN+ABL elative; All AT+ALL allative; Ade AT+ESS adessive; Abl AT+ABL ablative; Abl ABL -;
        All ALL -; Tra TRANS translative; Ter TERM terminative; Ess FRML essive; Abe PRIV abessive;
        Com COM comitative; Erg ERG ergative; Abs ABS absolutive""",
    "Person": "1 1 1st; 2 2 2nd; 3 3 3rd",
    "Tense": "Pres PRS present; Past PST past; Fut FUT future",
    "Mood": """Ind IND indicative; Imp IMP imperative; Cnd COND conditional; Qot QUOT quotative;
        Pot POT potential; Sub SBJV subjunctive; Opt OPT optative""",
    "Aspect": "Perf PFV -; Imp IPFV -; Prog PROG progressive",
    "Voice": "Act ACT active; Act - personal; Pass PASS passive; Pass - impersonal",
    "Polarity": "Pos POS affirmative; Neg NEG negative; Neg - connegative",
    "VerbForm": """Inf NFIN infinitive; Sup SUP supine; Conv V.CVB gerund; Part V.PTCP participle;
        Vnoun V.MSDR -""",
    "Degree": "Cmp CMPR comparative; Sup SPRL superlative",
    "Definite": "Def DEF definite; Ind INDF -",
    "NumType": "Card - cardinal; Ord - ordinal",
}
_ITEMS = [(name, *item.split()) for name, items in _TABLE.items() for item in items.split(";")]
_FROM_TOKENISER = {
    "Punct": [("upos", "PUNCT")],
    "Sym": [("upos", "SYM")],
    "Num": [("upos", "NUM")],
    "Digit": [("NumForm", "Digit")],
    "Ord": [("NumType", "Ord")],
}
# Lexicons seldom draw these lines where treebanks do.
_ALIKE = {"AUX": "VERB", "PROPN": "NOUN", "DET": "PRON"}
_SAME_VALUE = {("Case", "Add"): "Ill"}


class Universal:
    def __init__(self, grammar: Grammar) -> None:
        self._meanings = dict(_FROM_TOKENISER)
        for symbol in grammar.multichar:
            if grammar.language.imported:
                label = meaning(symbol).label
                names = {label.replace(" ", "_"), *(label.split() if label[:1].isdigit() else ())}
                found = [(name, value) for name, value, _, known in _ITEMS if known in names]
            else:
                features = grammar.features.of((symbol,))
                found = [(name, value) for name, value, known, _ in _ITEMS if known in features]
            if found:
                self._meanings[tag_name(symbol)] = found
        has_subjunctions = any(("upos", "SCONJ") in found for found in self._meanings.values())
        self._alike = _ALIKE if has_subjunctions else {**_ALIKE, "SCONJ": "CCONJ"}

    def describe(self, reading: Reading) -> tuple[str, dict[str, str]]:
        """The UPOS and the features. A later tag outranks an earlier, as a derivation does its base."""
        feats: dict[str, str] = {}
        for tag in reading.tags:
            feats.update(self._meanings.get(tag, ()))
        # A clitic with no part of speech leaves the word its host's.
        upos = feats.pop("upos", "") or (self.describe(reading.sub)[0] if reading.sub else "X")
        if "Mood" in feats:
            feats.setdefault("VerbForm", "Fin")
        return upos, feats

    def agrees(self, reading: Reading, annotation: Annotation) -> bool:
        """The lemma and the part of speech are the annotated ones, and no feature that both have differs."""
        upos, feats = self.describe(reading)
        lemma, wanted_lemma = _bare(reading.lemma), _bare(annotation.lemma)
        if not (wanted_lemma.endswith(lemma) if reading.sub else wanted_lemma == lemma):
            return False
        if self._alike.get(upos, upos) != self._alike.get(annotation.upos, annotation.upos):
            return False
        wanted = dict(pair.split("=", 1) for pair in annotation.feats.split("|") if "=" in pair)
        if wanted.get("Connegative") == "Yes":
            wanted["Polarity"] = "Neg"
        elif wanted.get("VerbForm") == "Fin":
            wanted.setdefault("Polarity", "Pos")
        return all(
            _SAME_VALUE.get((name, value), value) == feats[name] or feats[name] in value.split(",")
            for name, value in wanted.items()
            if name in feats
        )


def _bare(lemma: str) -> str:
    """Without the marks that treebanks and lexicons put between the parts of a word."""
    return lemma.translate(dict.fromkeys(map(ord, "_=#+"))).casefold() or lemma
