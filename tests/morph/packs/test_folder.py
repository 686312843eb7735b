import pytest
from hypothesis import given
from hypothesis import strategies as st

from morph.diagnostics import InputError
from morph.grammar.entries import Evidence, Override
from morph.packs.description import read_language
from morph.packs.folder import builtin, read_pack
from morph.packs.words import WordRecord, read_words, write_words
from tests.morph.toy import SOURCES, grammar, noun

TOY = grammar()
HEADER = "lemma\ttype\tstem\tclass\talternations\toverrides\n"


def test_built_in_languages():
    assert builtin() == {"et": "Estonian", "fi": "Finnish", "sl": "Slovene"}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_folder_reads_the_same_however_it_was_saved(tmp_path, encoding):
    files = SOURCES | {
        "words.tsv": "My words\n\nLemma\tTYPE\tstem\tclass\t\n\n\t\t\npes \t+N\tp{e}s\tN_PLAIN\n"
    }
    for name, text in files.items():
        (tmp_path / name).write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert read_pack(tmp_path).records == [WordRecord(noun("pes", "p{e}s"))]


def test_a_missing_folder_or_file_is_named(tmp_path):
    with pytest.raises(InputError, match="no language or folder.*Use et, fi, sl"):
        read_pack("xx")
    with pytest.raises(InputError, match="language.toml.*no such file"):
        read_pack(tmp_path)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('name = "Example"', "name = Example", "toml:1: .*not valid TOML"),
        ("vowels =", "vowels\u00a0=", "toml:3: .*has a no-break space"),
        ('"Example"', "“Example”", "toml:1: .*has a left double quotation mark"),
        ("vowels =", "vowls =", 'toml:3: .*no key "vowls".*"vowels"'),
        ('base = ["NOM;SG"]', 'base = ["NOM;SNG"]', 'toml:21: .*no feature "SNG".*"SG"'),
        ('["-", "j"]', '["-", "jj"]', 'toml:29: .*no spelling or alternation "jj"'),
        ('do = "prefix"', 'do = "prefx"', 'no operation "prefx".*"prefix"'),
        ("empty = false", 'empty = "no"', "true or false"),
        ('ending = "r"', 'ending = "[r"', "not a regular expression"),
        ("{e}\\1", "{e}\\2", "does not suit its pattern"),
        ('sublexicon = "Nouns"', 'sublexicon = "Noun"', 'no sublexicon "Noun".*"Nouns"'),
        ('"+Foc" =', '"+Focus" =', 'does not declare the tag "\\+Focus"'),
    ],
)
def test_mistakes_in_the_description(old, new, message):
    with pytest.raises(InputError, match=message):
        grammar(toml=(old, new))


def test_corrections_are_merged_key_by_key():
    language = read_language(SOURCES["language.toml"], '[types.noun]\ncomparative = ["GEN;PL"]')
    assert language.types["noun"].comparative == ({"GEN", "PL"},)
    assert language.types["noun"].classes == ("N_PLAIN",)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("pes,+N,pes,N_PLAIN\n", 'tsv:1: .*no column "lemma"'),
        (HEADER + "pes\t+V\tpes\tN_PLAIN\n", "tsv:2: .*No word type"),
        (HEADER + "\npes\t+N\tpes\tN_PLAN\n", 'tsv:3: .*"N_PLAIN"'),
        (HEADER + "pes\t+N\tpes\tN_PLAIN\tk\n", 'no alternation "k"'),
        (HEADER + "pes\t+N\tpes\tN_PLAIN\t\t+Pl+Nm=psi\n", "not an override"),
        (HEADER + "pes\t+N\tpes\tN_PLAIN\t\t\tdog\n", "more columns"),
    ],
)
def test_mistakes_in_the_words(text, message):
    with pytest.raises(InputError, match=message):
        read_words(text, TOY)


FORMS = st.text("ab #;|=~\\{}>e+tn", min_size=1, max_size=8).filter(lambda text: text == text.strip())
NOTES = st.text("a \t\n\r\\#n\u2028\x0c", max_size=6)


@given(FORMS, FORMS, NOTES, st.booleans())
def test_any_text_survives_writing_and_reading(lemma, form, note, flag):
    overrides = (Override(("+Pl", "+Nom"), form, "rare", flag), Override(("+Pl", "+Gen"), None))
    evidence = (Evidence(form, "GEN;SG", flag), Evidence(form, "", not flag))
    records = [WordRecord(noun(lemma, None, "j", overrides=overrides), evidence, flag, note, note)]
    assert read_words(write_words(records, TOY), TOY) == records


def test_words_saved_by_a_spreadsheet_lose_its_quotation_marks():
    text = (
        '"# Words, old"\n"lemma"\t"type"\tstem\tclass\tgloss\tweight\n'
        '"pes"\t+N\tp{e}s\tN_PLAIN\t"dog, ""cur"""\t1.5E+00\n'
    )
    [record] = read_words(text, TOY)
    assert (record.word.lemma, record.gloss, record.word.weight) == ("pes", 'dog, "cur"', 1.5)


def test_a_gloss_of_its_own_in_quotation_marks_keeps_them():
    records = [WordRecord(noun("pes", "p{e}s"), (Evidence('"psa"'),), gloss='"dog"')]
    assert read_words(write_words(records, TOY), TOY) == records


@pytest.mark.parametrize("weight", ["1e999", "nan", "1,5"])
def test_a_weight_must_be_a_finite_number(weight):
    with pytest.raises(InputError, match="words.tsv:2: .*is not a number"):
        read_words(f"lemma\ttype\tstem\tclass\tweight\npes\t+N\tpes\tN_PLAIN\t{weight}\n", TOY)
