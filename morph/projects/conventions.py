"""What tags usually mean in GiellaLT and Apertium projects. Anything else is inferred from the structure."""

import re
from functools import cache
from typing import NamedTuple

from morph.grammar.entries import Usage
from morph.symbols import Symbols

# A label is followed by the names that its tag goes by, without their + or <>.
_CATEGORIES = {
    "part of speech": """noun n noun; proper_noun np; adjective a adj; verb v vblex verb; auxiliary vaux;
        adverb adv; pronoun pron prn; numeral num; determiner det; adposition adp; postposition po post postp;
        preposition pr prep; conjunction cc cnjcoo conj; subjunction cs cnjsub; linking_adverb cnjadv;
        interjection interj ij intj; particle pcle part ipc; abbreviation abbr; acronym acr;
        symbol symbol sym; punctuation punct clb sent cm guio; prefix pref""",
    "inherent": """proper prop; cardinal card; ordinal ord; transitive tv; intransitive iv; place top;
        given_name ant; surname cog; organisation org; patronymic pat; other al; demonstrative dem;
        interrogative itg interr; reflexive ref refl; reciprocal recip; quantifier qnt""",
    "gender": "masculine m msc masc; feminine f fem; neuter nt neu neut; either_gender mf; animate aa anim; "
    "inanimate nn inan",
    "number": "singular sg; dual du; plural pl; singular_or_plural sp",
    "formality": "formal frm",
    "case": """nominative nom; absolutive abs; ergative erg;
        genitive gen; partitive par; dative dat; accusative acc; illative ill;
        inessive ine; elative ela; allative all; adessive ade; ablative abl; locative loc; translative tra;
        terminative trm ter term; essive ess; abessive abe; comitative com; instrumental ins instr;
        vocative voc; lative lat; prolative prl; oblique obl; similative sim;
        equative equ; caritive car; egressive egr; approximative apr""",
    "person": """1st p1; 2nd p2; 3rd p3; 1st_singular sg1 1sg; 2nd_singular sg2 2sg; 3rd_singular sg3 3sg;
        1st_dual du1 1du; 2nd_dual du2 2du; 3rd_dual du3 3du; 1st_plural pl1 1pl; 2nd_plural pl2 2pl;
        3rd_plural pl3 3pl""",
    "tense": "present prs pres pri; past prt past pst; definite_past ifi; future fut; aorist aor; "
    "progressive prog",
    "mood": "indicative ind; conditional cond; imperative imprt imp; potential pot; quotative quot; "
    "optative opt; subjunctive subj; necessitative nec",
    "polarity": "affirmative aff; negative neg; connegative conneg",
    "voice": "active act; passive pss pass; personal pers; impersonal impers",
    "non-finite": "infinitive inf; supine sup; gerund ger; participle prc; present_participle prsprc pprs; "
    "past_participle prfprc pp; verbal_adjective gpr; verbal_adverb gna",
    "degree": "comparative comp compar cmpar; superlative superl; attributive attr",
    "definiteness": "indefinite indef; definite def",
    "possessor": """my pxsg1 px1sg; your_(sg.) pxsg2 px2sg; his_or_her pxsg3 px3sg; our pxpl1 px1pl;
        your_(pl.) pxpl2 px2pl; their pxpl3 px3pl; his,_her_or_their px3 px3sp; our_(dual) pxdu1 px1du;
        your_(dual) pxdu2 px2du; their_(dual) pxdu3 px3du""",
}
_SUBDIVIDED = ("tense", "mood", "non-finite")
_RARE = re.compile(r"(use|usage)[/_](rare|marg|arch|hyp|hist|ng|dial|coll|old|poet)\w*|dial[/_].*|rare|arch")
_NONSTANDARD = re.compile(r"err[/_].*|(use|usage)[/_](sub|\w*notnorm|-spell|nonstd|nonstandard)|nonstd")
_OUTSIDE = re.compile(
    r"(der|dim|foc|clt|clit|qst|cmp)(\d*|[/_].*)|emph|cop|subst|advl|caus|coop|guess|compound.*"
    r"|use/(pmatch|circ|gc|tts)"
)
_NOTE = re.compile(r"(sem|olang|cmpn|cmpnp|use|usage|gram|area|mwe|allegro|src|so)([/_].*)?|(hom|v)\d+")


class Meaning(NamedTuple):
    category: str
    label: str


_MEANINGS = {
    name: Meaning(category, label.replace("_", " "))
    for category, items in _CATEGORIES.items()
    for label, *names in map(str.split, items.split(";"))
    for name in names
}
_RANKS = {name: number for number, name in enumerate(_MEANINGS)}


def bare(tag: str) -> str:
    return tag.strip("+<>[]")


@cache
def meaning(tag: str) -> Meaning:
    """The category is empty for an unknown tag. <ger_past> and +Prc/Telic are kinds of their heads."""
    if known := _MEANINGS.get(bare(tag).lower()):
        return known
    head, *kinds = re.split("[_/]", bare(tag))
    known = _MEANINGS.get(head.lower())
    if known and known.category in _SUBDIVIDED:
        return Meaning(known.category, " ".join([known.label, *kinds]))
    return Meaning("", bare(tag))


def is_part_of_speech(tag: str) -> bool:
    return meaning(tag).category == "part of speech"


def usage(tag: str) -> Usage:
    name = bare(tag).lower()
    return "nonstandard" if _NONSTANDARD.fullmatch(name) else "rare" if _RARE.fullmatch(name) else None


def is_outside(tag: str) -> bool:
    """Whether the tag marks derivation, compounding or a clitic."""
    return _OUTSIDE.fullmatch(bare(tag).lower()) is not None


@cache
def is_note(tag: str) -> bool:
    """Whether the tag says something of a word that has no bearing on its table, as +Sem/Plc does."""
    return _NOTE.fullmatch(bare(tag).lower()) is not None or usage(tag) is not None


def without_notes(tags: Symbols) -> Symbols:
    return tuple(tag for tag in tags if not is_note(tag))


def rank(tag: str) -> int:
    """Where a grammar book puts the tag among those of its category. Unknown tags come last."""
    return _RANKS.get(bare(tag).lower(), len(_RANKS))
