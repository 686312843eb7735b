"""The UniMorph features that a new language is likeliest to need, and their names in a grammar book."""

import re
from typing import NamedTuple

from morph.diagnostics import InputError
from morph.grammar.features import Features
from morph.symbols import Symbols, nfc

NUMBERS = ("SG", "DU", "PL")

_LISTED = """
    N noun; PROPN proper noun; ADJ adjective; V verb; ADV adverb; PRO pronoun; NUM numeral; DET determiner;
    SG singular; DU dual; PL plural; 1 first person; 2 second person; 3 third person;
    MASC masculine; FEM feminine; NEUT neuter; ANIM animate; INAN inanimate; DEF definite; INDF indefinite;
    NOM nominative; ACC accusative; GEN genitive; DAT dative; INS instrumental; ESS locative; VOC vocative;
    ABL ablative; ALL allative; COM comitative; PRT partitive; TRANS translative; TERM terminative;
    PRIV abessive; FRML essive; ERG ergative; ABS absolutive;
    PRS present; PST past; FUT future; IND indicative; IMP imperative; COND conditional; SBJV subjunctive;
    NFIN infinitive; ACT active; PASS passive; POS affirmative; NEG negative;
    PFV perfective; IPFV imperfective; CMPR comparative; SPRL superlative"""
_LABELS = {code: " ".join(words) for code, *words in map(str.split, _LISTED.split(";"))}
_CODES = {label: code for code, label in _LABELS.items()}


class Feature(NamedTuple):
    code: str
    label: str

    @property
    def tag(self) -> str:
        return "+" + re.sub(r"\W", "", self.code.title())


def feature_named(name: str) -> Feature:
    """Reads "genitive" and "GEN" alike. A name that is not known becomes its own code."""
    name = " ".join(nfc(name).split())
    code = _CODES.get(name.lower()) or re.sub(r"[^\w.+/]+", "_", name.upper()).strip("_")
    if not any(map(str.isalnum, code)) or len(code) > 40:
        raise InputError(f'"{name}" cannot be the name of a feature.', "Use a word, such as genitive.")
    return Feature(code, _LABELS.get(code, name.lower()))


def cell_name(features: Features, cell: Symbols) -> str:
    """As the tables have it, "genitive singular", whatever the order of the tags."""
    return features.label(features.in_order(features.bundle(cell)))
