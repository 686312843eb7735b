"""The Slovene pack, as tables of words. The forms are model-labelled. A ? marks a rare one."""

import subprocess
from collections import Counter

import pytest

from morph.export.lexc import write_lexc
from morph.grammar.entries import Evidence
from morph.grammar.layout import lay_out
from morph.guess.clues import Clues
from morph.guess.guesser import Guesser
from morph.packs.folder import read_pack
from morph.transducer.live import Transducer
from morph.transducer.memory import MemoryWords

NOUN = "GEN;SG ACC;SG INS;SG NOM;PL GEN;PL DAT;PL"
ADJECTIVE = "MASC;NOM;SG;DEF FEM;NOM;SG NEUT;NOM;SG CMPR;MASC;NOM;SG SPRL;FEM;NOM;SG"
VERB = "IND;PRS;1;SG IND;PRS;3;PL IMP;2;PL PST;MASC;SG PST;FEM;SG PASS;MASC;SG"
PRONOUN = "GEN DAT INS"

STARTERS = {
    ("N", NOUN): """
        korak    koraka       korak      korakom     koraki        korakov    korakom
        stric    strica       strica     stricem     strici        stricev    stricem
        pes      psa          psa        psom        psi           psov       psom
        čevelj   čevlja       čevelj     čevljem     čevlji        čevljev    čevljem
        papir    papirja      papir      papirjem    papirji       papirjev   papirjem
        okvir    okvirja/okvira  okvir  okvirjem/okvirom  okvirji/okviri  okvirjev/okvirov  okvirjem/okvirom
        datelj   datlja/dateljna datelj datljem/dateljnom datlji/dateljni datljev/dateljnov datljem/dateljnom
        grob     groba        grob       grobom      grobovi/?grobi grobov    grobovom/?grobom
        taksi    taksija      taksi      taksijem    taksiji       taksijev   taksijem
        avto     avta         avto       avtom       avti          avtov      avtom
        Marko    Marka        Marka      Markom      Marki         Markov     Markom
        oče      očeta        očeta      očetom      očetje/očeti  očetov     očetom
        grad     gradu/grada  grad       gradom      gradovi       gradov     gradovom
        mož      moža         moža       možem       možje         mož        možem
        dan      dneva/dne    dan        dnevom/dnem dnevi         dni        dnevom/dnem
        človek   človeka      človeka    človekom    ljudje        ljudi      ljudem
        sluga    sluge        slugo      slugo       sluge         slug       slugam
        moški    moškega      moškega    moškim      moški         moških     moškim
        možgani  -            -          -           možgani       možganov   možganom
        lipa     lipe         lipo       lipo        lipe          lip        lipam
        sestra   sestre       sestro     sestro      sestre        sester     sestram
        kaplja   kaplje       kapljo     kapljo      kaplje        kapelj     kapljam
        skorja   skorje       skorjo     skorjo      skorje        skorij     skorjam
        gora     gore         goro       goro        gore          gor/?gora  goram
        breskev  breskve      breskev    breskvijo   breskve       breskev    breskvam
        mati     matere       mater      materjo     matere        mater      materam
        nit      niti         nit        nitjo       niti          niti       nitim
        kost     kosti        kost       kostjo      kosti         kosti      kostem
        bolezen  bolezni      bolezen    boleznijo   bolezni       bolezni    boleznim
        mami     mami         mami       mami        mami          mami       mami
        okno     okna         okno       oknom       okna          oken       oknom
        morje    morja        morje      morjem      morja         morij      morjem
        ime      imena        ime        imenom      imena         imen       imenom
        uho      ušesa        uho        ušesom      ušesa         ušes       ušesom
        mleko    mleka        mleko      mlekom      -             -          -
    """,
    ("ADJ", ADJECTIVE): """
        nov        novi       nova       novo       novejši     najnovejša
        rdeč       rdeči      rdeča      rdeče      -           -
        miren      mirni      mirna      mirno      mirnejši    najmirnejša
        močan      močni      močna      močno      močnejši    najmočnejša
        lep        lepi       lepa       lepo       lepši       najlepša
        mlad       mladi      mlada      mlado      mlajši      najmlajša
        sladek     sladki     sladka     sladko     slajši      najslajša
        drag       dragi      draga      drago      dražji      najdražja
        visok      visoki     visoka     visoko     višji       najvišja
        slovenski  slovenski  slovenska  slovensko  -           -
    """,
    ("V", VERB): """
        delati    delam     delajo     delajte   delal    delala    delan
        kupovati  kupujem   kupujejo   kupujte   kupoval  kupovala  kupovan
        reševati  rešujem   rešujejo   rešujte   reševal  reševala  reševan
        pisati    pišem     pišejo     pišite    pisal    pisala    pisan
        iskati    iščem     iščejo     iščite    iskal    iskala    iskan
        jemati    jemljem   jemljejo   jemljite  jemal    jemala    jeman
        brati     berem     berejo     berite    bral     brala     bran
        klati     koljem    koljejo    koljite   klal     klala     klan
        gnati     ženem     ženejo     ženite    gnal     gnala     gnan
        stati     stojim    stojijo    stojte    stal     stala     -
        nositi    nosim     nosijo     nosite    nosil    nosila    nošen
        roditi    rodim     rodijo     rodite    rodil    rodila    rojen
        pustiti   pustim    pustijo    pustite   pustil   pustila   puščen
        motiti    motim     motijo     motite    motil    motila    moten
        goreti    gorim     gorijo/?gore gorite  gorel    gorela    -
        vrniti    vrnem     vrnejo     vrnite    vrnil    vrnila    vrnjen
        vzeti     vzamem    vzamejo    vzemite   vzel     vzela     vzet
        odpreti   odprem    odprejo    odprite   odprl    odprla    odprt
        piti      pijem     pijejo     pijte     pil      pila      pit
        krasti    kradem    kradejo    kradite   kradel   kradla    kraden
        tepsti    tepem     tepejo     tepite    tepel    tepla     tepen
        peči      pečem     pečejo     pecite    pekel    pekla     pečen
        vreči     vržem     vržejo     vrzite    vrgel    vrgla     vržen
        jesti     jem       jedo/jejo  jejte     jedel    jedla     jeden
        priti     pridem    pridejo    pridite   prišel   prišla    -
        iti       grem      gredo/grejo pojdite  šel      šla       -
    """,
    ("PRO", PRONOUN): """
        kdo   koga       komu     kom
        kdor  kogar      komur    komer
        kaj   česa       čemu     čim
        se    sebe/se    sebi/si  sabo/seboj
    """,
    ("NUM", PRONOUN): """
        dva    dveh     dvema   dvema
        štiri  štirih   štirim  štirimi
        sedem  sedmih   sedmim  sedmimi
    """,
}

# Words that the pack lacks: what is typed, and a form that must then be in the best table.
NEW_WORDS = """
    krompir      N;MASC;INAN  krompirja    INS;SG        krompirjem
    ladja        N            ladij        FEM;DAT;DU    ladjama
    smrček       N;MASC;INAN  smrčka       NOM;PL        smrčki
    tesar        N;MASC;ANIM  tesarja      ACC;SG        tesarja
    bistrost     N;FEM        bistrosti    DAT;PL        bistrostim
    pletev       N;FEM        pletve       INS;SG        pletvijo
    vinarstvo    N;NEUT       vinarstva    GEN;PL        vinarstev
    soseščina    N;FEM        soseščin     ESS;PL        soseščinah
    tržaški      ADJ          tržaška      MASC;GEN;SG   tržaškega
    okusen       ADJ          okusnejši    SPRL;FEM;NOM;SG  najokusnejša
    zalepiti     V            zalepim      PASS;FEM;SG   zalepljena
    zamazati     V            zamažem      IMP;2;SG      zamaži
    ogrevati     V            ogrevam      IMP;2;SG      ogrevaj
    zabosti      V            zabodem      PST;FEM;SG    zabodla
"""


def rows(text):
    return [line.split() for line in text.strip().splitlines()]


@pytest.fixture(scope="module")
def pack():
    return read_pack("sl")


@pytest.fixture(scope="module")
def words(pack):
    return [record.word for record in pack.records]


@pytest.fixture(scope="module")
def samples(words):
    """A word of each pattern and stem ending."""
    return list({(w.tags, w.word_class, w.alternations, w.overrides, w.stem[-1]): w for w in words}.values())


def cell(transducer, word, features):
    paradigms = transducer.paradigms
    forms = paradigms.inflection(word).forms(paradigms.grammar.features.parse(features))
    return "/".join("?" * bool(form.usage) + form.text for form in forms) or "-"


@pytest.mark.parametrize(
    ("kind", "cells", "row"),
    [pytest.param(*key, row, id=row[0]) for key, text in STARTERS.items() for row in rows(text)],
)
def test_starter_word_has_its_forms(pack, source, transducer, kind, cells, row):
    lemma, *expected = row
    (word,) = [w for w in source.named(lemma) if kind in pack.grammar.features.bundle(w.tags)]
    assert [cell(transducer, word, features) for features in cells.split()] == expected


@pytest.mark.parametrize(("lemma", "features", "given", "asked", "expected"), rows(NEW_WORDS))
def test_new_word_is_guessed_from_two_forms(source, transducer, lemma, features, given, asked, expected):
    assert not source.named(lemma)
    guess = Guesser(transducer.paradigms, source).guess(Clues(lemma, (Evidence(given),), features))
    assert cell(transducer, guess.candidates[0].word, asked) == expected


def test_starter_words_show_every_class_and_alternation(pack, words):
    language = pack.grammar.language
    assert {word.word_class for word in words} == set(language.classes)
    assert {name for word in words for name in word.alternations} == set(language.alternations)
    nouns = Counter(word.tags[0] == "+N" for word in words)
    assert nouns[True] >= 500 and nouns[False] >= 300


def test_every_lemma_is_a_form_of_its_word(transducer, words):
    assert [w.lemma for w in words if w not in transducer.words_with(w.lemma)] == []


def test_every_form_has_a_place_in_a_grid(pack, transducer, samples):
    for word in samples:
        grids = lay_out(pack.grammar, word, transducer.paradigms.table(word))
        assert "other forms" not in [grid.title for grid in grids], word.lemma


@pytest.mark.needs("hfst-lexc", "hfst-twolc", "hfst-compose-intersect", "hfst-fst2strings")
def test_hfst_makes_the_same_pairs(pack, transducer, samples, tmp_path):
    files = write_lexc(pack.grammar, samples)
    for name, text in files.items():
        (tmp_path / name).write_text(text, "utf-8")
    lexc, twolc = (next(name for name in files if name.endswith(end)) for end in (".lexc", ".twolc"))
    for command in (
        f"hfst-lexc {lexc} -o words.hfst",
        f"hfst-twolc {twolc} -o rules.hfst",
        "hfst-compose-intersect words.hfst rules.hfst -o all.hfst",
        "hfst-fst2strings all.hfst",
    ):
        done = subprocess.run(
            command.split(), cwd=tmp_path, capture_output=True, encoding="utf-8", check=True
        )
    ours = {f"{f.analysis}:{f.text}" for word in samples for f in transducer.paradigms.table(word)}
    assert set(done.stdout.splitlines()) == ours


def test_with_no_words_a_class_made_for_the_ending_comes_first(pack):
    source = MemoryWords(pack.grammar)
    guesser = Guesser(Transducer(pack.grammar, source).paradigms, source)
    assert "mize" in [form.text for form in guesser.guess(Clues("miza", features="N")).candidates[0].forms]
