"""The Estonian pack, as tables of words. The forms are model-labelled. A ? marks a rare one."""

import re
import subprocess
from collections import Counter

import pytest

from morph.export.lexc import write_lexc
from morph.grammar.entries import Evidence
from morph.grammar.layout import lay_out
from morph.guess.clues import Clues
from morph.guess.guesser import Guesser
from morph.packs.folder import read_pack

NOMINAL = "GEN;SG PRT;SG IN+ALL;SG GEN;PL PRT;PL"
VERB = "NFIN IND;PRS;1;SG IND;PST;3;SG IMP;2;PL V.PTCP;PST;ACT IND;PRS;PASS V.PTCP;PST;PASS"

NOMINALS = """
    1   aasta     aasta      aastat      aastasse                aastate       aastaid
    1   voodi     voodi      voodit      voodisse                voodite       voodeid
    2   õpik      õpiku      õpikut      õpikusse                õpikute       õpikuid
    2   number    numbri     numbrit     numbrisse               numbrite      numbreid
    2   raudne    raudse     raudset     raudsesse               raudsete      raudseid
    2   kuningas  kuninga    kuningat    kuningasse              kuningate     kuningaid
    2   tore      toreda     toredat     toredasse               toredate      toredaid
    3   vaher     vahtra     vahtrat     vahtrasse               vahtrate      vahtraid
    4   ase       aseme      aset        asemesse                asemete       asemeid
    5   liige     liikme     liiget      liikmesse               liikmete      liikmeid
    6   mõte      mõtte      mõtet       mõttesse                mõtete        mõtteid
    6   tunne     tunde      tunnet      tundesse                tunnete       tundeid
    7   hammas    hamba      hammast     hambasse                hammaste      hambaid
    8   küünal    küünla     küünalt     küünlasse               küünalde      küünlaid
    8   tütar     tütre      tütart      tütresse                tütarde       tütreid
    9   katus     katuse     katust      katusesse               katuste       katuseid
    10  soolane   soolase    soolast     soolasesse              soolaste      soolaseid
    11  harjutus  harjutuse  harjutust   harjutusse/?harjutusesse harjutuste   harjutusi
    12  oluline   olulise    olulist     olulisse/?olulisesse    oluliste      olulisi
    13  suur      suure      suurt       suurde/?suuresse        suurte        suuri
    13  mees      mehe       meest       mehesse                 meeste        mehi
    14  uus       uue        uut         uude/?uuesse            uute          uusi
    14  laps      lapse      last        lapsesse                laste         lapsi
    15  käsi      käe        kätt        kätte/?käesse           käte          käsi
    16  auto      auto       autot       autosse                 autode        autosid
    17  maja      maja       maja        majja/?majasse          majade        maju/?majasid
    18  sõda      sõja       sõda        sõtta/?sõjasse          sõdade        sõdu/?sõdasid
    18  tuba      toa        tuba        tuppa/?toasse           tubade        tube/?tubasid
    19  seminar   seminari   seminari/?seminarit seminari/?seminarisse \
                  seminaride/?seminarite seminare/?seminarisid/?seminareid
    20  meri      mere       merd        merre/?meresse          merede        meresid
    21  jõgi      jõe        jõge        jõkke/?jõesse           jõgede        jõgesid
    22  sepp      sepa       seppa       seppa/?sepasse          seppade       seppi/?seppasid
    22  jalg      jala       jalga       jalga/?jalasse          jalgade/jalge jalgu/?jalgasid
    22  aeg       aja        aega        aega/?ajasse            aegade        aegu/?aegasid
    23  hein      heina      heina       heina/?heinasse         heinte/heinade heinu/?heinasid
    24  padi      padja      patja       patja/?padjasse         patjade       patju/?patjasid
    24  sõber     sõbra      sõpra       sõpra/?sõbrasse         sõprade       sõpru/?sõprasid
    25  õnnelik   õnneliku   õnnelikku   õnnelikku/?õnnelikusse  õnnelike/?õnnelikkude õnnelikke/?õnnelikkusid
    26  idee      idee       ideed       ideesse                 ideede        ideid/?ideesid
    26  pea       pea        pead        peasse/pähe             peade         päid
"""

VERBS = """
    27  elama     elada     elan      elas     elage     elanud     elatakse     elatud
    28  õppima    õppida    õpin      õppis    õppige    õppinud    õpitakse     õpitud
    28  lugema    lugeda    loen      luges    lugege    lugenud    loetakse     loetud
    29  hüppama   hüpata    hüppan    hüppas   hüpake    hüpanud    hüpatakse    hüpatud
    30  vaatlema  vaadelda  vaatlen   vaatles  vaadelge  vaadelnud  vaadeldakse  vaadeldud
    31  kõnelema  kõnelda/kõneleda kõnelen kõneles kõnelge/kõnelege kõnelnud/kõnelenud \
                  kõneldakse/kõneletakse kõneldud/kõneletud
    32  seisma    seista    seisan    seisis   seiske    seisnud    seistakse    seistud
    33  laulma    laulda    laulan    laulis   laulge    laulnud    lauldakse    lauldud
    34  saatma    saata     saadan    saatis   saatke    saatnud    saadetakse   saadetud
    34  andma     anda      annan     andis    andke     andnud     antakse      antud
    35  võtma     võtta     võtan     võttis   võtke     võtnud     võetakse     võetud
    36  tulema    tulla     tulen     tuli     tulge     tulnud     tullakse     tuldud
    36  olema     olla      olen      oli      olge      olnud      ollakse      oldud
    36  tegema    teha      teen      tegi     tehke     teinud     tehakse      tehtud
    36  minema    minna     lähen     läks     minge     läinud     minnakse     mindud
    37  saama     saada     saan      sai      saage     saanud     saadakse     saadud
    38  sööma     süüa      söön      sõi      sööge     söönud     süüakse      söödud
    38  viima     viia      viin      viis     viige     viinud     viiakse      viidud
"""

LOOKUPS = """
    taim+N+Pl+Par             taimi
    taim+N+Pl+Par+Use/Rare    taimesid
    kamp+N+Pl+Par             kampasid
    kamp+N+Pl+Par+Use/Rare    kampu
    luu+N+Pl+Par              luid
    luu+N+Pl+Par+Use/Rare     luusid
    aasta+N+Pl+Ade+Use/Rare   aastail
    jalg+N+Pl+Ade+Use/Rare    jalul
    maja+N+Sg+Nom+Foc         majagi
    maja+N+Sg+Ine+Foc         majaski
    tulema+V+Ind+Prs+P3+Sg+Foc tulebki
    tulema+V+Ind+Pst+P3+Sg+Foc tuligi
    keegi+Pron+Sg+All         kellelegi
    tema+Pron+Sg+Par          teda
"""

# Words that the pack lacks: what is typed, and a form that must then be in the best table.
NEW_WORDS = """
    tuvastus    N    tuvastusi     IN+ESS;SG     tuvastuses
    lokk        N    lokke         GEN;SG        loki
    kärgtaim    N    kärgtaimi     GEN;SG        kärgtaime
    lumememm    N    lumememmesid  GEN;PL        lumememmede
    vedur       N    vedureid      PRT;SG        vedurit
    hoobas      N    hoopa         PRT;SG        hoobast
    sõbranna    N    sõbrannat     COM;SG        sõbrannaga
    kentsakas   ADJ  kentsakaid    GEN;SG        kentsaka
    noppima     V    nopin         V.PTCP;PST;PASS nopitud
    hõikama     V    hõigata       IMP;2;PL      hõigake
    hüplema     V    hüpelda       IND;PRS;1;SG  hüplen
"""


def rows(text):
    return [line.split() for line in text.strip().splitlines()]


def number(word):
    return int(re.search(r"\d+|$", word.word_class)[0] or 0)


@pytest.fixture(scope="module")
def pack():
    return read_pack("et")


@pytest.fixture(scope="module")
def samples(pack):
    """A word of each class, set of marks and alternations."""
    words = (record.word for record in pack.records)
    kinds = {
        (w.word_class, w.alternations, w.overrides, *(s for s in w.stem if len(s) > 3)): w for w in words
    }
    return list(kinds.values())


def cell(transducer, word, features):
    paradigms = transducer.paradigms
    forms = paradigms.inflection(word).forms(paradigms.grammar.features.parse(features))
    return sorted("?" * bool(form.usage) + form.text for form in forms if form.usage != "nonstandard")


@pytest.mark.parametrize(
    ("cells", "row"),
    [
        pytest.param(cells, row, id=row[1])
        for cells, text in ((NOMINAL, NOMINALS), (VERB, VERBS))
        for row in rows(text)
    ],
)
def test_starter_word_has_its_type_and_forms(source, transducer, cells, row):
    kind, lemma, *expected = row
    word = next(word for word in source.named(lemma) if number(word) == int(kind))
    assert [cell(transducer, word, each) for each in cells.split()] == [
        sorted(e.split("/")) for e in expected
    ]


def test_the_tables_above_have_every_type():
    assert {int(row[0]) for row in rows(NOMINALS) + rows(VERBS)} == set(range(1, 39))


@pytest.mark.parametrize(("analysis", "form"), rows(LOOKUPS))
def test_an_analysis_gives_just_its_form(transducer, analysis, form):
    assert [answer.text for answer in transducer.generate(analysis)] == [form]
    assert analysis in [answer.text for answer in transducer.analyze(form)]


@pytest.mark.parametrize("form", ["majaki", "majasgi", "autu", "issa", "sepasid", "naisil", "tulebgi"])
def test_pruned_and_misspelt_forms_have_no_analysis(transducer, form):
    assert not transducer.analyze(form)


@pytest.mark.parametrize(("lemma", "features", "given", "asked", "expected"), rows(NEW_WORDS))
def test_new_word_is_guessed_from_two_forms(source, transducer, lemma, features, given, asked, expected):
    assert not source.named(lemma)
    guess = Guesser(transducer.paradigms, source).guess(Clues(lemma, (Evidence(given),), features))
    assert cell(transducer, guess.candidates[0].word, asked) == [expected]


def test_starter_words_show_every_class_and_alternation(pack):
    language, words = pack.grammar.language, [record.word for record in pack.records]
    assert {word.word_class for word in words} == set(language.classes)
    assert {name for word in words for name in word.alternations} == set(language.alternations)
    assert {each.example for each in language.classes.values()} <= {word.lemma for word in words}
    types = Counter(word.tags[0] for word in words)
    assert types.total() >= 800
    assert all(types[tag] >= 9 for tag in ("+Pron", "+CC", "+CS", "+Po", "+Pr", "+Adv"))


def test_a_noun_has_fourteen_cases_in_both_numbers_and_every_form_a_place(pack, transducer, samples):
    for word in samples:
        table = transducer.paradigms.table(word)
        assert "other forms" not in [grid.title for grid in lay_out(pack.grammar, word, table)], word.lemma
        if word.tags == ("+N",) and "no-plural" not in word.alternations:
            assert len({form.features for form in table if not form.usage}) == 28, word.lemma


@pytest.mark.needs("hfst-lexc", "hfst-twolc", "hfst-compose-intersect", "hfst-fst2strings")
def test_hfst_makes_the_same_pairs_with_usage_and_clitics(pack, transducer, samples, tmp_path):
    files = write_lexc(pack.grammar, samples)
    for name, text in files.items():
        (tmp_path / name).write_text(text, "utf-8")
    named = {name.rpartition(".")[2]: name for name in files}
    script = (
        ["hfst-lexc", named["lexc"], "-o", "words"],
        ["hfst-twolc", named["twolc"], "-o", "rules"],
        ["hfst-compose-intersect", "words", "rules", "-o", "all"],
        ["hfst-fst2strings", "all"],
    )
    outputs = [subprocess.check_output(command, cwd=tmp_path, encoding="utf-8") for command in script]
    theirs = set(outputs[-1].splitlines())
    clitics = sorted(pair for pair in theirs if "+Foc" in pair)
    ours = {f"{f.analysis}:{f.text}" for word in samples for f in transducer.paradigms.table(word)}
    assert theirs - set(clitics) == ours
    for analysis, form in (pair.split(":") for pair in clitics[::25]):
        assert analysis in [answer.text for answer in transducer.analyze(form)]
    assert clitics and any("+Use/Rare" in pair for pair in ours)
