import datetime
import io
import re
import unicodedata
import zipfile
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

from morph.diagnostics import InputError
from morph.packs.folder import read_pack
from morph.wordlists.reading import Choices, read_list

TOY_LANGUAGE = Path(__file__).parents[2] / "gui" / "toy_language"
CLEAN = "lemma,gen sg,gloss\nkovač,kovača,smith\nmiza,mize,table\nžep,žepa,pocket\n"
WORDS = ["kovač GEN;SG=kovača 'smith'", "miza GEN;SG=mize 'table'", "žep GEN;SG=žepa 'pocket'"]


@pytest.fixture(scope="module")
def grammar():
    return read_pack(str(TOY_LANGUAGE), {}).grammar


@pytest.fixture(scope="module")
def read(grammar):
    def line(row):
        if row.fault:
            return f"{row.position.line}: {row.fault.diagnostics[0].cause}"
        forms = (f"{item.features or 'any'}={item.form}" for item in row.evidence)
        return " ".join(
            filter(None, (row.lemma, row.features, *forms, row.gloss and repr(row.gloss), row.note))
        )

    def read(data, **choices):
        """The rows, and then the warnings."""
        found = read_list(data, "list", grammar, Choices(**choices))
        return [*map(line, found.rows()), *(doubt.cause for doubt in found.doubts)]

    return read


def workbook(**sheets):
    book, stream = Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


@pytest.mark.parametrize(
    "data",
    [
        *(CLEAN.encode(encoding) for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1250")),
        *(CLEAN.replace(",", mark) for mark in (";", "\t", "|", " , ", "\u00a0;")),
        *(CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\n\n", ",,\n,,\n")),
        "sep=:\n" + CLEAN.replace(",", ":"),
        "New words, from Ana\nMarch 2026,,\n\n" + CLEAN,
        "Words\n" + CLEAN.replace(",", ";"),
        "# a comment\n" + CLEAN + "lemma,gen sg,gloss\n",
        unicodedata.normalize("NFD", CLEAN),
        *(CLEAN.replace("gen sg", name) for name in ("SG;GEN", "Genitive Singular", "gen. sg.", "+Sg+Gen")),
        CLEAN.replace("lemma,gen sg,gloss", "BASE FORM,GenSg,Meaning"),
        "\n".join(",".join(f'"{cell}"' for cell in line.split(",")) for line in CLEAN.splitlines()),
        "\n".join(",".join(reversed(line.split(","))) for line in CLEAN.splitlines()),
        "\n".join(f",{number or '#'},{line}" for number, line in enumerate(CLEAN.splitlines())),
        "kovač,kovača,smith\nlemma,gen sg,gloss\nmiza,mize,table\nžep,žepa,pocket\n",
        workbook(Words=[["My words"], [], *(line.split(",") for line in CLEAN.splitlines())]),
    ],
    ids=lambda data: ascii(data[:12]),
)
def test_a_file_as_people_save_it_reads_like_a_clean_one(read, data):
    assert read(data) == WORDS


@pytest.mark.parametrize(
    "text, expected",
    [
        ("most\nčrna luknja\nlemma\nmiza", ["most", "črna luknja", "lemma", "miza"]),
        ("Words for March\n\nmost\nmiza", ["most", "miza"]),
        ("Lemma\nmost", ["most"]),
        ("gen", ["gen"]),
        ("most\t12\nmiza\t7", ["most", "miza"]),
        ("most mosta\nmiza mize", ["most any=mosta", "miza any=mize"]),
        ("gen;gena\nmost;mosta, mostu\nmiza", ["gen any=gena", "most any=mosta any=mostu", "miza"]),
        ("človek,ljudje\nmost,mostovi\npes,psi", ["človek any=ljudje", "most any=mostovi", "pes any=psi"]),
        ("most,m\nmiza,f.\nsod,Masculine", ["most MASC", "miza FEM", "sod MASC"]),
        ("most\tmosta\tN;MASC", ["most N;MASC any=mosta"]),
        ("word,POS,gender,note\nmost,noun,masc,see sod", ["most N;MASC see sod"]),
        ("gen\tgen\tN;NOM;SG\ngen\tgena\tN;GEN;SG", ["gen N;NOM;SG=gen", "gen N;GEN;SG=gena"]),
        ("lemma\tlemme\tN;GEN;SG", ["lemma N;GEN;SG=lemme"]),
        ("most,mosta,N;GEN;SG", ["most N;GEN;SG=mosta"]),
        ('most;mosta;"N;GEN;SG"', ["most N;GEN;SG=mosta"]),
        ("most;mosta;N;GEN;SG\nsod;sodi;N;NOM;PL", ["most N;GEN;SG=mosta", "sod N;NOM;PL=sodi"]),
        ("word,lemma,case,number\nmosta,most,genitive,singular", ["most GEN;SG=mosta"]),
        ("nom sg,gen sg,nom pl\nmost,mosta / mostu,—", ["most NOM;SG=most GEN;SG=mosta GEN;SG=mostu"]),
        (
            "lemma,gen sg\nmost,mosta (mostu)\nsod,sodu (rare)",
            ["most GEN;SG=mosta GEN;SG=mostu", "sod GEN;SG=sodu"],
        ),
        (
            "lemma,singular,,plural,\n,gen,dat,gen,dat\npes,psa,psu,psov,psom",
            ["pes GEN;SG=psa DAT;SG=psu GEN;PL=psov DAT;PL=psom"],
        ),
        ('lemma,gloss\nmost,"a ""long""\nbridge, or two"', ["most 'a \"long\"\\nbridge, or two'"]),
        ("lemma,features,gloss\n'=1+1,'+N+Msc,<b>", ["=1+1 +N+Msc '<b>'"]),
    ],
)
def test_each_shape_is_recognised(read, text, expected):
    assert read(text) == expected


@pytest.mark.parametrize(
    "text, rows, warned",
    [
        ("most,bridge\nbeseda,word\nmiza,table", 3, "taken as a gloss"),
        ("Geslo;Rodilnik\nmost;mosta\nmiza;mize", 2, "taken as the header"),
        ("lemma;gen sgg\nmost;mosta", 1, "names no cell"),
        ("lemma;source\nmost;dictionary", 1, "left out"),
        ("Novo mesto\nmost\nmiza", 2, "taken as a title"),
    ],
)
def test_a_doubtful_reading_is_never_silent(read, text, rows, warned):
    assert any(warned in cause for cause in read(text)[rows:])
    assert not any("taken" in row for row in read(text)[:rows])


@pytest.mark.parametrize(
    "row, cause",
    [
        ("sod,-a", "only an ending"),
        ("sod,12", "is a number"),
        ("12,soda", "not a word"),
        (",soda", "no base form"),
        ("sod;soda", "more than a base form"),
        ("sod,soda,barrel,wood", "4 columns"),
        ('"sod,soda', "quotation mark"),
        ("s" * 300, "the limit is"),
    ],
)
def test_a_bad_row_is_named_and_the_others_are_read(read, row, cause):
    lines = CLEAN.splitlines()
    first, bad, *others = read("\n".join([*lines[:2], row, *lines[2:]]))
    assert [first, *others] == WORDS and bad.startswith("3: ") and cause in bad


@pytest.mark.parametrize(
    "data, choices, message",
    [
        ("človek,ljudje", {}, "forms or glosses"),
        ("lemma,headword\nmost,most", {}, "both hold base forms"),
        ("gloss,note\nbridge,old", {}, "No column holds"),
        ("\n\n", {}, "no words"),
        (CLEAN, {"columns": ("base", "glos")}, 'Did you mean "gloss"'),
        (CLEAN, {"columns": ("base", "", "", "note")}, "the rows have 3"),
        (CLEAN, {"header": 9}, "list:9"),
        (CLEAN, {"sheet": "Nouns"}, "Only a workbook"),
        ("a," * 3000, {}, "limit is 2,000"),
        (b"\xd0\xcf\x11\xe0 and so on", {}, "old Office file"),
        (workbook(Words=[["most"]])[:400], {}, "damaged"),
    ],
    ids=lambda value: ascii(value)[:20],
)
def test_an_ambiguous_file_gets_a_message(read, data, choices, message):
    with pytest.raises(InputError, match=message):
        read(data, **choices)


def test_the_user_corrects_what_was_understood(read):
    assert read("človek,ljudje", columns=("", "nom pl")) == ["človek NOM;PL=ljudje"]
    assert read("bridge,most", columns=("gloss", "base"), features="masculine") == ["most MASC 'bridge'"]
    assert read("lemma\nmost", header=0) == ["lemma", "most"]
    assert read("geslo\nmost", header=1) == ["most"]
    assert read("most mostov", separator="none") == ["most mostov"]


def test_a_workbook_gives_its_lists_and_not_its_notes(read):
    data = workbook(
        About=[["Collected by Ana"]], Men=[["lemma"], ["most"]], Women=[["lemma"], ["miza"]], Empty=[]
    )
    assert read(data) == ["most", "miza", "The sheet is left out: it does not look like a list of words."]
    assert read(data, sheet="women") == ["miza"]


def test_numbers_dates_and_formulas_in_a_workbook(read):
    rows = [["most", 12.0], [datetime.date(2026, 3, 1)], ["=A1"], ["#N/A"], ['=LOWER("SOD")']]
    source, stream = zipfile.ZipFile(io.BytesIO(workbook(Words=[["lemma", "note"], *rows]))), io.BytesIO()
    with zipfile.ZipFile(stream, "w") as saved:
        for name in source.namelist():
            text = source.read(name).decode().replace('<c r="A6">', '<c r="A6" t="str">')
            saved.writestr(name, re.sub(r'(SOD"\)</f>)<v ?/?>(</v>)?', r"\1<v>sod</v>", text))
    assert read(stream.getvalue()) == [
        "most 12",
        "3: Cell A3 has become a date or a time.",
        "4: Cell A4 has a formula that was saved without its value.",
        "5: Cell A5 has the error #N/A.",
        "sod",
    ]


@given(
    st.lists(st.sampled_from([*',;\t"\n\n #-(1', "most", "Mosta", "lemma", "gen", "sg", "N;GEN;SG", "note"]))
)
def test_any_text_has_every_row_accounted_for(grammar, pieces):
    found = read_list("".join(pieces), "list", grammar)
    (layout,) = found.layouts
    assert sorted(layout.header + layout.titles + layout.body) == layout.sheet.rows
    assert len(list(found.reader(layout).read(layout.body))) == len(layout.body)


@pytest.mark.parametrize(
    "text",
    [
        f"```csv\n{CLEAN}```\n",
        CLEAN.replace("gloss\n", "gloss\n==========\n"),
        "".join(f"| {line.replace(',', ' | ')} |\n" for line in CLEAN.split("\n")[:-1]).replace(
            "gloss |\n", "gloss |\n|---|:---|---:|\n"
        ),
    ],
)
def test_ruled_lines_and_fences_are_no_words(read, text):
    assert read(text) == WORDS


def test_a_word_that_begins_like_a_comment_is_kept_when_its_form_does_too(read):
    assert read(CLEAN + "#tag,#taga\n#miza,mize\n") == [*WORDS, "#tag GEN;SG=#taga"]


@pytest.mark.parametrize("mark", ["1. ", "12) ", "• ", "•\t", "- ", "  * "])
@pytest.mark.parametrize("between", [", ", " - ", " – ", " = ", "    "])
def test_a_typed_list_reads_like_a_saved_one(read, mark, between):
    pairs = [("most", "mosta"), ("črna luknja", "črne luknje"), ("miza", "mize")]
    text = "".join(f"{mark}{base}{between}{form}\n" for base, form in pairs)
    assert read(text) == [f"{base} any={form}" for base, form in pairs]


@pytest.mark.parametrize(
    "text, expected",
    [
        ("most 120\nmiza 7", ["most", "miza"]),
        ("    120 most\n      7 miza", ["most", "miza"]),
        ("most m\nmiza f.", ["most MASC", "miza FEM"]),
        ("bati se\nsmejati se\nvitamin C", ["bati se", "smejati se", "vitamin C"]),
        (
            "1. maj\t1. maj\tN;NOM;SG\n1. maj\t1. maja\tN;GEN;SG",
            ["1. maj N;NOM;SG=1. maj", "1. maj N;GEN;SG=1. maja"],
        ),
        ("mi\u00adza\n\u200emost\u2060", ["miza", "most"]),
        ("lemma,gen sg\nmost,NA\nsod,#N/A\nNona,None", ["most", "sod", "Nona GEN;SG=None"]),
        ("most,-m\nsod,-m", ['1: "-m" is only an ending.', '2: "-m" is only an ending.']),
        ("most\nsod\nmiza - table", ["most", "sod", '3: "miza - table" is more than a base form.']),
    ],
)
def test_what_stands_beside_a_word_is_not_part_of_it(read, text, expected):
    assert read(text) == expected
