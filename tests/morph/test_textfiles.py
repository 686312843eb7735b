import codecs
import os

import pytest

from morph.diagnostics import InputError
from morph.textfiles import decode, read_bytes, write_file, write_files

TEXT = "čaša\tžaba\nnoč\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_a_mark_names_the_encoding(encoding):
    data = ("\ufeff" + TEXT).encode(encoding)
    assert decode(data, "f", "cp1250")[:2] == (TEXT, encoding)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be"])
def test_unicode_needs_no_mark(encoding):
    assert decode(TEXT.encode(encoding), "f") == (TEXT, encoding, b"")


@pytest.mark.parametrize("encoding", ["cp1250", "iso8859-2", "cp852"])
def test_the_alphabet_tells_the_code_page(encoding):
    assert decode(TEXT.encode(encoding), "f", letters="abcčšž").text == TEXT


def test_a_doubtful_code_page_is_not_guessed():
    with pytest.raises(InputError, match=r'f:2: .*"noè" \(cp1252\) or "noč" \(cp1250\)'):
        decode("a\nnoč".encode("cp1250"), "f")


@pytest.mark.parametrize(
    ("data", "encoding", "message"),
    [
        ("noč\n".encode() + "noč\n".encode("cp1250"), None, "f:2: .*mixes"),
        (b"PK\3\4\0\0\0\xff", None, "not a text file"),
        (b"a", "rot13", "no encoding"),
        (codecs.BOM_UTF8 + b"a\n\xff", None, "f:2: .*not valid utf-8"),
    ],
)
def test_refusals(data, encoding, message):
    with pytest.raises(InputError, match=message):
        decode(data, "f", encoding, "č")


def test_writing_replaces_the_file_and_leaves_nothing_else(tmp_path):
    path = tmp_path / "new" / "a.txt"
    write_file(path, b"one")
    path.chmod(0o640)
    mode = path.stat().st_mode
    write_file(path, b"two")
    assert (path.read_bytes(), path.stat().st_mode, list(path.parent.iterdir())) == (b"two", mode, [path])
    with pytest.raises(InputError, match="cannot be written"):
        write_file(path.parent, b"")
    with pytest.raises(InputError, match="more than 2 bytes"):
        read_bytes(path, 2)


def test_no_file_is_replaced_unless_all_can_be_written(tmp_path):
    (tmp_path / "a").write_bytes(b"old")
    with pytest.raises(InputError, match="cannot be written"):
        write_files({tmp_path / "a": b"new", tmp_path / "a" / "b": b"new"})
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old"]


def test_the_draft_that_a_killed_writer_left_is_cleared_away(tmp_path):
    left, in_use = tmp_path / ".a[1].0123abcd.tmp", tmp_path / ".a[1].4567abcd.tmp"
    left.touch()
    in_use.touch()
    os.utime(left, (0, 0))
    write_file(tmp_path / "a[1]", b"new")
    assert not left.exists() and in_use.exists()
