"""The Finnish pack, as tables of words. The forms are model-labelled."""

import re
import subprocess

import pytest

from morph.export.lexc import write_lexc
from morph.grammar.entries import Evidence
from morph.guess.agreeing import agreeing_compounds
from morph.guess.checking import Checker
from morph.guess.clues import Clues
from morph.guess.fitting import Fitter
from morph.guess.guesser import Guesser
from morph.packs.folder import read_pack
from morph.principal_parts.tables import Options, PrincipalParts

CELLS = ("NOM;SG", "GEN;SG", "PRT;SG", "IN+ALL;SG", "GEN;PL", "PRT;PL", "IN+ALL;PL")

# Parallel forms are joined by /, and a rare one ends in *.
CLASSES = """
1 valo valon valoa valoon valojen valoja valoihin
2 palvelu palvelun palvelua palveluun palvelujen/palveluiden/palveluitten palveluja/palveluita palveluihin
3 valtio valtion valtiota valtioon valtioiden/valtioitten valtioita valtioihin
4 laatikko laatikon laatikkoa laatikkoon laatikoiden/laatikoitten/laatikkojen laatikoita/laatikkoja
  laatikoihin/laatikkoihin
5 risti ristin ristiä ristiin ristien/ristein* ristejä risteihin
6 paperi paperin paperia paperiin papereiden/papereitten/paperien/paperein* papereita/papereja papereihin
7 ovi oven ovea oveen ovien/ovein* ovia oviin
8 nalle nallen nallea nalleen nallejen/nallein* nalleja nalleihin
9 kala kalan kalaa kalaan kalojen/kalain* kaloja kaloihin
10 koira koiran koiraa koiraan koirien/koirain* koiria koiriin
11 omena omenan omenaa omenaan omenien/omenoiden/omenoitten/omenojen*/omenain* omenia/omenoita/omenoja*
  omeniin/omenoihin
12 kulkija kulkijan kulkijaa kulkijaan kulkijoiden/kulkijoitten/kulkijain* kulkijoita kulkijoihin
13 katiska katiskan katiskaa katiskaan katiskojen/katiskoiden/katiskoitten/katiskain* katiskoita/katiskoja
  katiskoihin
14 solakka solakan solakkaa solakkaan solakoiden/solakoitten/solakkojen/solakkain* solakoita/solakkoja
  solakoihin/solakkoihin
15 korkea korkean korkeaa/korkeata korkeaan korkeiden/korkeitten/korkeain* korkeita korkeisiin/korkeihin
16 vanhempi vanhemman vanhempaa vanhempaan vanhempien/vanhempain* vanhempia vanhempiin
17 vapaa vapaan vapaata vapaaseen vapaiden/vapaitten vapaita vapaisiin/vapaihin*
18 maa maan maata maahan maiden/maitten maita maihin
19 suo suon suota suohon soiden/soitten soita soihin
20 filee fileen fileetä fileeseen/fileehen fileiden/fileitten fileitä fileihin/fileisiin
21 rosé rosén roséta roséhen roséiden/roséitten* roséita roséihin
22 parfait parfait'n parfait'ta parfait'hen parfait'iden/parfait'itten* parfait'ita parfait'ihin
23 tiili tiilen tiiltä tiileen tiilien tiiliä tiiliin
24 uni unen unta uneen unien/unten unia uniin
25 toimi toimen tointa/toimea toimeen toimien/tointen toimia toimiin
26 pieni pienen pientä pieneen pienten/pienien pieniä pieniin
27 käsi käden kättä käteen käsien/kätten* käsiä käsiin
28 kynsi kynnen kynttä kynteen kynsien/kyntten* kynsiä kynsiin
29 lapsi lapsen lasta lapseen lasten/lapsien lapsia lapsiin
30 veitsi veitsen veistä veitseen veitsien/veisten* veitsiä veitsiin
31 kaksi kahden kahta kahteen kaksien kaksia kaksiin
32 sisar sisaren sisarta sisareen sisarten/sisarien sisaria sisariin
33 kytkin kytkimen kytkintä kytkimeen kytkinten/kytkimien kytkimiä kytkimiin
34 onneton onnettoman onnetonta onnettomaan onnettomien/onnetonten* onnettomia onnettomiin
35 lämmin lämpimän lämmintä lämpimään lämpimien/lämpimäin* lämpimiä lämpimiin
36 sisin sisimmän sisintä sisimpään sisimpien/sisinten/sisimpäin* sisimpiä sisimpiin
37 vasen vasemman vasenta/vasempaa* vasempaan vasempien/vasenten/vasempain* vasempia vasempiin
38 nainen naisen naista naiseen naisten/naisien naisia naisiin
39 vastaus vastauksen vastausta vastaukseen vastausten/vastauksien vastauksia vastauksiin
40 kalleus kalleuden kalleutta kalleuteen kalleuksien kalleuksia kalleuksiin
41 vieras vieraan vierasta vieraaseen vieraiden/vieraitten/vierasten* vieraita vieraisiin/vieraihin*
42 mies miehen miestä mieheen miesten/miehien miehiä miehiin
43 ohut ohuen ohutta ohueen ohuiden/ohuitten ohuita ohuisiin/ohuihin
44 kevät kevään kevättä kevääseen keväiden/keväitten keväitä keväisiin/keväihin*
45 kahdeksas kahdeksannen kahdeksatta kahdeksanteen kahdeksansien kahdeksansia kahdeksansiin
46 tuhat tuhannen tuhatta tuhanteen tuhansien/tuhanten* tuhansia tuhansiin
47 kuollut kuolleen kuollutta kuolleeseen kuolleiden/kuolleitten kuolleita kuolleisiin/kuolleihin
48 hame hameen hametta hameeseen hameiden/hameitten hameita hameisiin/hameihin
49 askel/askele askelen/askeleen askelta/askeletta askeleen/askeleeseen
  askelien/askelten/askeleiden/askeleitten askelia/askeleita askeliin/askeleisiin/askeleihin
"""

# The base form, the genitive singular and the inessive plural.
SOUNDS = """
takki takin takeissa, liike liikkeen liikkeissä, kaappi kaapin kaapeissa, opas oppaan oppaissa,
tyttö tytön tytöissä, tytär tyttären tyttärissä, joki joen joissa, varas varkaan varkaissa,
sopu sovun sovuissa, taive taipeen taipeissa, satu sadun saduissa, keidas keitaan keitaissa,
kenkä kengän kengissä, rengas renkaan renkaissa, lampi lammen lammissa, hammas hampaan hampaissa,
ilta illan illoissa, allas altaan altaissa, ranta rannan rannoissa, rinne rinteen rinteissä,
virta virran virroissa, porras portaan portaissa, kerroin kertoimen kertoimissa, arki arjen arjissa,
hylje hylkeen hylkeissä, suku suvun suvuissa, auto auton autoissa, aika ajan ajoissa, poika pojan pojissa,
taika taian taioissa, vaaka vaa'an vaaoissa, koko koon ko'oissa, reikä reiän rei'issä, liuku liu'un liu'uissa,
nahka nahan/nahkan nahoissa/nahkoissa, golf golfin golfeissa, pop popin popeissa, tie tien teissä,
yö yön öissä, voi voin voissa, punaviini punaviinin punaviineissä, maantie maantien maanteissä,
analyysi analyysin analyyseissa/analyyseissä, isoäiti isoäidin isoäideissä,
nuoripari nuorenparin nuorissapareissa, kymmenen kymmenen kymmenissä
"""

SUFFIXES = """
talo+N+Sg+Ine+PxSg1+Foc/kin talossanikin
käsi+N+Sg+Nom+PxSg1 käteni
käsi+N+Sg+Gen+PxPl1 kätemme
katto+N+Pl+Nom+PxSg2 kattosi
nainen+N+Sg+Nom+Px3 naisensa
golf+N+Sg+Nom+PxSg1 golfini
talo+N+Sg+Ill+PxPl2 taloonne
talo+N+Pl+Gen+PxSg1 talojeni
talo+N+Sg+Tra+Px3 talokseen/taloksensa
kala+N+Sg+Par+Px3 kalaansa
kylä+N+Pl+Com+PxSg1 kylineni
kylä+N+Pl+Com kylineen
kaunis+A+Pl+Com kauniine
kylä+N+Sg+Abe+Foc/kaan kylättäkään
meri+N+Sg+Par+Qst mertako
meri+N+Sg+Ade+Qst+Foc/han merelläköhän
talo+N+Pl+Ins+Foc/pa+Foc/s taloinpas
nuoripari+N+Sg+Tra+PxSg1 nuoreksiparikseni
farkut+N+Pl+Par farkkuja
"""

# None of these is a starter word: the base form, one more form, and another that follows from them.
NEW = """
lakko GEN;SG=lakon PRT;PL=lakkoja
moto GEN;SG=moton IN+ESS;PL=motoissa
sidos GEN;SG=sidoksen PRT;PL=sidoksia
lammas-kate GEN;SG=lammas-katteen PRT;SG=lammas-katetta
kirjahylly GEN;SG=kirjahyllyn PRT;SG=kirjahyllyä
vuorimeri GEN;SG=vuorimeren PRT;SG=vuorimerta
satyyri PRT;SG=satyyria IN+ESS;SG=satyyrissä/satyyrissa
operetti PRT;SG=operettiä IN+ESS;SG=operetissä
rautatiet PRT;PL=rautateitä IN+ESS;PL=rautateissä
sukkahousut PRT;PL=sukkahousuja IN+ESS;PL=sukkahousuissa
tasanko PRT;PL=tasankoja GEN;SG=tasangon
NATO GEN;SG=NATOn IN+ALL;SG=NATOon
Oulu GEN;SG=Oulun IN+ALL;SG=Ouluun
"""


def rows(text):
    return [row.split() for row in re.split(r",\s*|\n(?! )", text.strip())]


def kotus(word):
    return re.search(r"\d+", word.word_class)[0]


@pytest.fixture(scope="module")
def pack():
    return read_pack("fi")


@pytest.fixture(scope="module")
def guesser(transducer, source):
    return Guesser(transducer.paradigms, source)


@pytest.fixture(scope="module")
def written(transducer):
    def written(word, cell):
        forms = transducer.paradigms.inflection(word).forms(transducer.grammar.features.parse(cell))
        return "/".join(form.text + "*" * bool(form.usage) for form in forms)

    return written


@pytest.mark.parametrize("row", rows(CLASSES), ids=lambda row: row[0])
def test_each_class_has_its_forms_in_order(source, written, row):
    [word] = source.named(row[1].split("/")[0])
    assert [kotus(word), *(written(word, cell) for cell in CELLS)] == row


@pytest.mark.parametrize("row", rows(SOUNDS), ids=lambda row: row[0])
def test_gradation_and_harmony(source, written, row):
    [word] = source.named(row[0])
    made = [written(word, cell) for cell in ("NOM;SG", "GEN;SG", "IN+ESS;PL")]
    assert [sorted(cell.split("/")) for cell in made] == [sorted(cell.split("/")) for cell in row]


@pytest.mark.parametrize(("analysis", "forms"), rows(SUFFIXES))
def test_suffixes_are_generated_and_analysed(transducer, analysis, forms):
    assert {answer.text for answer in transducer.generate(analysis)} == set(forms.split("/"))
    assert analysis in [answer.text for answer in transducer.analyze(forms.split("/")[0])]


@pytest.mark.parametrize("form", ["katton", "katoa", "talossä", "kädeni", "talonni", "kalaaan", "housu"])
def test_wrong_forms_have_no_analysis(transducer, form):
    assert transducer.analyze(form) == []


def test_every_table_has_all_its_cells_and_no_others(pack, transducer):
    for record in pack.records:
        table = transducer.paradigms.table(record.word)
        cells = {form.cell for form in table if form.usage is None}
        assert len(cells) == (14 if "plural-only" in record.word.alternations else 26), record.word.lemma
        assert record.word.lemma in [form.text for form in table]


@pytest.mark.parametrize(("lemma", "given", "expected"), rows(NEW))
def test_a_new_word_is_guessed_from_two_forms(guesser, written, lemma, given, expected):
    cell, form = given.split("=")
    best = guesser.guess(Clues(lemma, (Evidence(form, cell),))).candidates[0]
    cell, form = expected.split("=")
    assert written(best.word, cell) == form


@pytest.mark.parametrize(
    ("lemma", "partitive", "expected"),
    [
        ("sulo", "suloja", "1"),
        ("naputtelu", "naputteluja", "2"),
        ("piirustaja", "piirustajia", "10"),
        ("lattana", "lattania", "11"),
        ("pesula", "pesuloita", "12"),
    ],
)
def test_the_most_specific_class_takes_a_table_that_several_make(guesser, lemma, partitive, expected):
    fit = Fitter(guesser).fit(lemma, [Evidence(lemma, "N;NOM;SG"), Evidence(partitive, "N;PRT;PL")])
    assert (kotus(fit.word), fit.unmet) == (expected, ())


def test_a_class_is_not_offered_to_a_stem_that_cannot_join_it(guesser):
    assert {kotus(found.word) for found in guesser.guess(Clues("sulo"), 20).candidates} == {"1"}


def test_a_compound_may_inflect_in_both_parts(guesser, source, written):
    checker = Checker(guesser.paradigms, [Evidence("mustanherukan", "GEN;SG")])
    found = agreeing_compounds(
        guesser.paradigms, source, "mustaherukka", checker, lambda part: guesser.guess(Clues(part)).candidates
    )
    assert written(found[0].word, "AT+ESS;PL") == "mustillaherukoilla"
    assert written(found[0].word, "COM;PL").split("/")[:2] == ["mustineherukkoineen", "mustineherukoineen"]


def test_three_of_the_eight_dictionary_forms_are_principal_parts(pack, transducer, source):
    cells = tuple(map(pack.grammar.features.parse, ("NOM", "GEN", "PRT", "IN+ALL")))
    [survey] = PrincipalParts(transducer.paradigms, source, lambda *_: ()).surveys(Options(cells=cells))
    assert [[survey.cells[cell].features for cell in cells] for cells in survey.smallest.sets()] == [
        ["NOM;SG", "IN+ALL;SG", "GEN;PL"]
    ]
    assert [found.word.lemma for found in survey.inseparable] == ["uni", "pieni"]


@pytest.mark.needs("hfst-lexc", "hfst-twolc", "hfst-compose-intersect", "hfst-fst2strings")
def test_hfst_makes_the_same_pairs(pack, source, transducer, tmp_path):
    lemmas = [row[1].split("/")[0] for row in rows(CLASSES)] + [row[0] for row in rows(SOUNDS)]
    words = [
        word for lemma in (*lemmas, "meri", "show", "farkut", "loma-aika") for word in source.named(lemma)
    ]
    files = write_lexc(pack.grammar, words)
    for name, text in files.items():
        (tmp_path / name).write_text(text, "utf-8")
    lexc, twolc = (next(name for name in files if name.endswith(end)) for end in (".lexc", ".twolc"))
    script = f"hfst-lexc {lexc} -o a; hfst-twolc {twolc} -o b; hfst-compose-intersect a b -o c"
    for command in script.split("; "):
        subprocess.run(command.split(), cwd=tmp_path, capture_output=True, check=True)
    theirs = subprocess.check_output(["hfst-fst2strings", "c"], cwd=tmp_path, encoding="utf-8").splitlines()
    ours = {f"{form.analysis}:{form.text}" for word in words for form in transducer.paradigms.table(word)}
    assert {pair for pair in theirs if not re.search(r"\+(Px|Foc|Qst)", pair)} == ours
    for analysis, form in (pair.split(":") for pair in sorted(theirs)[::211]):
        assert form in [answer.text for answer in transducer.generate(analysis)], analysis


def test_a_form_can_be_marked_nonstandard(guesser, source):
    [word] = source.named("valo")
    marked = Fitter(guesser).with_usage(word, ("+Sg", "+Ine"), "valos", "nonstandard")
    assert ("valos", "nonstandard") in [(form.text, form.usage) for form in guesser.paradigms.table(marked)]
