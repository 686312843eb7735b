import pytest
from hypothesis import given
from hypothesis import strategies as st

from morph.diagnostics import InputError
from morph.progress import Cancelled
from morph.text import files
from morph.text.files import Text
from morph.text.sentences import read_sentences
from morph.text.tokens import MAX_SENTENCE, Annotation

ROW = "{}\t{}\tlemma\tNOUN\t_\tCase=Nom\t0\troot\t_\t_\n"


def split(content, lookup):
    sentences = read_sentences(Text("t", content=content), lookup)
    return " / ".join("|".join(token.text for token in sentence.tokens) for sentence in sentences)


@pytest.mark.parametrize(
    ("content", "wanted"),
    [
        ("Uks tuli. Siis, maja?! Uks", "Uks|tuli|. / Siis|,|maja|?! / Uks"),
        ('"Uks tuli." Siis "uks!" tuli.', '"|Uks|tuli|.|" / Siis|"|uks|!|"|tuli|.'),
        ("Uks. „Maja“ tuli.", "Uks|. / „|Maja|“|tuli|."),
        ("12. uks, 3,5 ja 1.000.000 või 1999. Siis", "12.|uks|,|3,5|ja|1.000.000|või|1999|. / Siis"),
        ("uks jne. ja maja jne. Siis tuli", "uks|jne.|ja|maja|jne. / Siis|tuli"),
        ("dr. J. Novak, d.o.o. ipd. tuli", "dr.|J.|Novak|,|d.o.o.|ipd.|tuli"),
        ("maja- ja uks-maja - 25-aastane -- EU:n l'eau", "maja-|ja|uks-maja|-|25-aastane|--|EU:n|l'eau"),
        ("Ad hoc uks ad hominem", "Ad hoc|uks|ad|hominem"),
        ("vt www.x.ee/a?b=1, a.b@x.ee.", "vt|www.x.ee/a?b=1|,|a.b@x.ee|."),
        ("Title\n\nuks\r\ntuli", "Title / uks|tuli"),
        ("ma\u00adja o\u0303un", "maja|õun"),
        (" \n\n", ""),
    ],
)
def test_sentences_and_tokens(content, wanted, lookup):
    assert split(content, lookup) == wanted


def test_a_line_with_no_end_is_read_in_pieces_and_cut(lookup, monkeypatch):
    monkeypatch.setattr(files, "PIECE", 64)
    sentences = list(read_sentences(Text("t", content="kaskgi " * 1100), lookup))
    assert [len(sentence.tokens) for sentence in sentences] == [MAX_SENTENCE, MAX_SENTENCE, 100]
    assert {token.text for sentence in sentences for token in sentence.tokens} == {"kaskgi"}


@given(st.text(" \n.,!-\"'aAuks12:/@é😀_", max_size=60))
def test_no_character_is_lost(lookup, content):
    assert split(content, lookup).replace(" / ", "").replace("|", "") == "".join(content.split())


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1257", "iso8859-15"]
)
def test_encodings(encoding, lookup, tmp_path):
    content = "Šõda käis üle žürii öö. " * 9 + "Café."
    (tmp_path / "t.txt").write_bytes(("ascii " * 1000 + content).encode(encoding))
    tokens = [
        token.text for each in read_sentences(Text.of(tmp_path / "t.txt"), lookup) for token in each.tokens
    ]
    assert tokens[-8:] == ["Šõda", "käis", "üle", "žürii", "öö", ".", "Café", "."]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("uks\nõun\n".encode() + "õun\n".encode("cp1257"), "3: error: The file mixes UTF-8"),
        ("uks\nдом\n".encode("cp1251"), "2: error: The file is not UTF-8"),
        (b"PK\x03\x04abc", "a document or an archive"),
        (bytes(range(256)), "not a text file"),
        ((ROW.format(1, "a") + "2\tb\n").encode(), "2: error: This is not a CoNLL-U row"),
    ],
    ids=["mixed", "foreign", "zip", "binary", "short row"],
)
def test_bad_files(data, message, lookup, tmp_path):
    (tmp_path / "t.txt").write_bytes(data)
    with pytest.raises(InputError, match=message):
        list(read_sentences(Text.of(tmp_path / "t.txt"), lookup))


def test_conllu_is_known_by_its_rows(lookup):
    rows = [ROW.format("1-2", "ab"), ROW.format(1, "a"), ROW.format(2, "b c"), ROW.format("2.1", "x")]
    content = "# text = ab\n" + "".join(rows) + "\n" + ROW.format(1, "#")
    first, second = read_sentences(Text("pasted", content=content), lookup)
    assert ([token.text for token in first.tokens], first.comments) == (["a", "b c"], ("# text = ab",))
    assert second.tokens[0].annotation == Annotation("lemma", "NOUN", "Case=Nom")


def test_reading_reports_progress_and_can_be_cancelled(lookup):
    def progress(step, done, total):
        if done:
            raise Cancelled

    with pytest.raises(Cancelled):
        list(read_sentences(Text("t", content="uks tuli.\n" * 5000), lookup, progress))
