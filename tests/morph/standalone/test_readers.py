"""HFST, foma and pyfoma read the standalone transducer, and give the live transducer's answers."""

import random
import subprocess
from collections import defaultdict
from functools import cache
from itertools import product

import pytest

from morph.packs.folder import builtin
from morph.standalone.att import write_att
from morph.standalone.building import build, build_unweighted
from morph.standalone.foma import write_foma
from morph.standalone.fusing import fused
from morph.standalone.hfstol import write_hfstol
from morph.transducer.live import Transducer
from morph.transducer.memory import MemoryWords
from tests.morph.export.samples import (
    ASSIMILATION,
    COMPOUNDS,
    ODD,
    att_pairs,
    grammar_of,
    live_pairs,
    output,
    sample,
)

LANGUAGES = pytest.mark.parametrize("language", ["toy", *builtin()])
HFST = pytest.mark.needs("hfst-txt2fst", "hfst-lookup", "hfst-optimized-lookup")
FOMA = pytest.mark.needs("foma", "flookup")

FLAGS = """Multichar_Symbols +N +V +Pl +Cmp @P.Pos.N@ @N.Pos.N@ @R.Pos.N@ @D.Pos.N@
@U.Cap.A@ @U.Cap.B@ @C.Cap@ @R.Pos@
LEXICON Root
@P.Pos.N@ Stems "weight: 0.25" ; @N.Pos.N@@U.Cap.A@ Stems "weight: -1" ;
LEXICON Stems
an Ends ; @U.Cap.B@pa Ends "weight: 2" ; a Ends "weight: 1.5" ;
LEXICON Ends
@R.Pos.N@+N:@R.Pos.N@ # ; @R.Pos.N@+N+Pl:@R.Pos.N@%>s # ; @D.Pos.N@+V:@D.Pos.N@ # ;
@C.Cap@@R.Pos@+Cmp:@C.Cap@@R.Pos@%> Stems "weight: 10" ;
"""
ONE_SIDED = """Multichar_Symbols @P.A.B@ @R.A@ +X
LEXICON Root
@P.A.B@a:a Next ; p:p@P.A.B@ Next ; n Next ;
LEXICON Next
@R.A@+X:@R.A@s # ; # ;
"""
SEEN_FLAG = "Multichar_Symbols @P.A.B@\nLEXICON Root\na@P.A.B@n # ; pan # ;"
PLAIN = "LEXICON Root\nan # ; pa # ; ap # ; nap # ;"
PROJECTS = {
    "compounds": (COMPOUNDS, ASSIMILATION),
    "flags": (FLAGS, ASSIMILATION),
    "flags on one side": (ONE_SIDED, ""),
    "a flag that the rules see": (
        SEEN_FLAG,
        'Alphabet a p n n:m %@P%.A%.B%@:0 ; Rules "m" n:m <=> %@P%.A%.B%@: _ ;',
    ),
    "insertion": (PLAIN, 'Alphabet a n p 0:s ; Rules "s" 0:s => [ .#. | a ] _ p ;'),
    "weighted rules": (
        PLAIN,
        'Alphabet a n p n:m n:s ; Rules "m" n:m <= a _ ; "s" n:s <= _ .#. ;',
        "weighted",
    ),
    "one word in two ways at two weights": (
        'LEXICON Root\nA ; B ;\nLEXICON A\na A "weight: 1" ; n # ;\nLEXICON B\na B "weight: 2" ; p # ;',
        "",
    ),
    "the empty word": ('LEXICON Root\n# "weight: 3" ; a Root "weight: 1" ; Root ;', ""),
    "a negative cycle": ('LEXICON Root\nn # ; a Root "weight: -1" ;', ""),
    "any letter": (
        "Multichar_Symbols +X\nLEXICON Root\n<a \\n> End ; np End ;\nLEXICON End\n+X: # ;",
        ASSIMILATION,
    ),
}
FORMS = ["".join(letters) for length in range(1, 6) for letters in product("anpms", repeat=length)]


def ask(folder, command, inputs):
    """The least weight of each (input, answer), as a lookup program prints them."""
    text = "".join(f"{line}\n" for line in inputs)
    done = subprocess.run(command, cwd=folder, input=text, capture_output=True, encoding="utf-8", check=True)
    found = defaultdict(lambda: float("inf"))
    for row in (line.split("\t") for line in done.stdout.split("\n") if line):
        if not row[1].endswith("+?") and row[-1] != "+?":
            found[row[0], row[1]] = min(found[row[0], row[1]], round(float(row[2]), 3) if row[2:] else 0)
    return dict(found)


def hfst_answers(machine, folder, inputs):
    """The same from each of HFST's readers."""
    (folder / "a.hfstol").write_bytes(write_hfstol(machine))
    (folder / "a.att").write_bytes(write_att(machine))
    output(folder, "hfst-txt2fst", "a.att", "-o", "a.hfst")
    output(folder, "hfst-fst2fst", "-w", "a.hfst", "-o", "converted.hfstol")
    found = ask(folder, ["hfst-lookup", "-q", "a.hfstol"], inputs)
    assert ask(folder, ["hfst-lookup", "-q", "converted.hfstol"], inputs) == found
    return found


def live_answers(look_up, inputs):
    return {(text, answer.text): round(answer.weight, 3) for text in inputs for answer in look_up(text)}


@cache
def pack(language):
    """The machine, and a sample of its pairs that has every odd character, each way round."""
    pairs = sorted(live_pairs(language))
    some = random.Random(1).sample(pairs, min(150, len(pairs)))
    some += [next(pair for pair in pairs if pair[0].startswith(text)) for text in ODD[:9]]
    # The readers take the letters +N in a lemma for the tag.
    analyses, forms = ({pair[side] for pair in some if not pair[0].startswith("a+N")} for side in (0, 1))
    analysed, generated = (
        {(f, a) for a, f in pairs if f in forms},
        {(a, f) for a, f in pairs if a in analyses},
    )
    return build(*sample(language)), analysed, generated


@cache
def project(name):
    grammar = grammar_of(*PROJECTS[name], hidden=">")
    live = Transducer(grammar, MemoryWords(grammar))
    analysed = live_answers(live.analyze, [*FORMS, "aß", "ao", "a+", "ampaon"])
    analyses = {analysis for _, analysis in analysed} | {"a+X", "p+X", "n+X"}
    assert analysed
    return (
        grammar,
        [*FORMS, "aß", "ao", "a+", "ampaon"],
        analysed,
        analyses,
        live_answers(live.generate, analyses),
    )


def inputs_of(pairs):
    return sorted({text for text, _ in pairs})


@LANGUAGES
def test_att_has_just_the_pairs_of_a_pack(language):
    assert att_pairs(write_att(pack(language)[0]).decode(), language) ^ live_pairs(language) == set()


@HFST
@LANGUAGES
def test_hfst_looks_up_in_a_pack(language, tmp_path):
    machine, analysed, generated = pack(language)
    for directed, pairs in ((machine.inverted(), analysed), (machine, generated)):
        assert set(hfst_answers(directed, tmp_path, inputs_of(pairs))) == pairs
        assert set(ask(tmp_path, ["hfst-optimized-lookup", "a.hfstol"], inputs_of(pairs))) == pairs


@HFST
@pytest.mark.parametrize("name", PROJECTS)
def test_hfst_gives_the_answers_and_weights_of_a_project(name, tmp_path):
    grammar, forms, analysed, analyses, generated = project(name)
    machine = build(grammar, [])
    assert hfst_answers(machine, tmp_path, analyses) == generated
    assert hfst_answers(machine.inverted(), tmp_path, forms) == analysed
    # This program knows no symbols outside the alphabet.
    known = {pair: weight for pair, weight in analysed.items() if pair[0] != "aß"}
    assert ask(tmp_path, ["hfst-optimized-lookup", "-w", "a.hfstol"], set(forms) - {"aß"}) == known


@HFST
@pytest.mark.parametrize("name", ["sl", "flags", "compounds"])
def test_hfst_cannot_make_it_smaller(name, tmp_path):
    machine = build(project(name)[0], []) if name in PROJECTS else pack(name)[0]
    (tmp_path / "a.att").write_bytes(write_att(machine))
    output(tmp_path, "hfst-txt2fst", "a.att", "-o", "a.hfst")
    output(tmp_path, "hfst-minimize", "a.hfst", "-o", "b.hfst")
    assert f"# of states: {machine.states}\n" in output(tmp_path, "hfst-summarize", "b.hfst")


@FOMA
@LANGUAGES
def test_foma_reads_a_pack(language, tmp_path):
    machine, analysed, generated = pack(language)
    (tmp_path / "a.foma").write_bytes(write_foma(machine))
    output(tmp_path, "foma", "-e", "load stack a.foma", "-e", "minimize net", "-e", "write att a.att", "-s")
    assert att_pairs((tmp_path / "a.att").read_text("utf-8"), language) ^ live_pairs(language) == set()
    assert set(ask(tmp_path, ["flookup", "a.foma"], inputs_of(analysed))) == analysed
    assert set(ask(tmp_path, ["flookup", "-i", "a.foma"], inputs_of(generated))) == generated


@FOMA
@pytest.mark.parametrize("name", [name for name in PROJECTS if name != "weighted rules"])
def test_foma_gives_the_answers_of_a_project(name, tmp_path):
    grammar, forms, analysed, analyses, generated = project(name)
    (tmp_path / "a.foma").write_bytes(write_foma(build_unweighted(grammar, [])))
    assert set(ask(tmp_path, ["flookup", "a.foma"], forms)) == set(analysed)
    assert set(ask(tmp_path, ["flookup", "-i", "a.foma"], analyses)) == set(generated)


@FOMA
def test_foma_keeps_the_best_forms_of_weighted_rules(tmp_path):
    grammar, _, _, analyses, generated = project("weighted rules")
    best = {
        (a, f) for (a, f), w in generated.items() if w == min(v for (b, _), v in generated.items() if b == a)
    }
    (tmp_path / "a.foma").write_bytes(write_foma(build_unweighted(grammar, [])))
    assert set(ask(tmp_path, ["flookup", "-i", "a.foma"], analyses)) == best < set(generated)


@pytest.mark.parametrize("name", ["toy", *builtin(), "insertion", "a negative cycle"])
def test_pyfoma_reads_it(name, tmp_path):
    """It has flags of its own, and takes foma's for letters."""
    from pyfoma import FST

    if name in PROJECTS:
        machine, pairs = build_unweighted(project(name)[0], []), set(project(name)[2])
    else:
        machine, pairs, _ = pack(name)
    (tmp_path / "a.foma").write_bytes(write_foma(machine))
    (network,) = FST.load_foma(str(tmp_path / "a.foma")).values()
    assert {(form, found) for form in inputs_of(pairs) for found in network.analyze(form)} == pairs


JOINED = """Multichar_Symbols Pl Pla +N @P.A.B@
LEXICON Root
Plato End ; Plum End ; P End ; dom End ; doma End ; q\u0323\u0301a End ;
LEXICON End
+N:0 # ; Pl:l # ; +N@P.A.B@Pl:@P.A.B@\u0301 # ;
"""


@FOMA
def test_foma_finds_words_with_combining_accents_and_with_the_letters_of_a_symbol(tmp_path):
    grammar = grammar_of(JOINED, "")
    machine = build_unweighted(grammar, [])
    pairs = {
        (stem + tags, stem + ending)
        for stem in ("Plato", "Plum", "P", "dom", "doma", "q\u0323\u0301a")
        for tags, ending in (("+N", ""), ("Pl", "l"), ("+NPl", "\u0301"))
    }
    (tmp_path / "a.foma").write_bytes(write_foma(machine))
    assert set(ask(tmp_path, ["flookup", "-i", "a.foma"], inputs_of(pairs))) == pairs
    analysed = {(form, analysis) for analysis, form in pairs}
    assert set(ask(tmp_path, ["flookup", "a.foma"], inputs_of(analysed))) == analysed


def test_a_machine_with_nothing_to_join_is_left_as_it_is():
    machine = build_unweighted(project("flags")[0], [])
    assert fused(machine, lambda: None) is machine
