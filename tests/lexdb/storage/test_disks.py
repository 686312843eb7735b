"""Folders that really are read-only, and disks that really are full. Each test is one process of commands."""

import json
import os
import subprocess
import sys

import pytest

from lexdb import Lexicon

pytestmark = pytest.mark.skipif(os.name == "nt", reason="needs Unix permissions")

PRELUDE = """
import contextlib, io, json, os, shutil, sys
from lexdb.cli import main

def lexdb(line):
    with contextlib.redirect_stdout(io.StringIO()) as out, contextlib.redirect_stderr(out):
        status = main(line.split())
    print(json.dumps([status, out.getvalue()]))
"""


def outcomes(prefix, script, folder):
    try:
        subprocess.run([*prefix, sys.executable, "-c", ""], cwd=folder, capture_output=True, check=True)
    except (OSError, subprocess.CalledProcessError):
        pytest.skip(f"{prefix[0]} does not work here")
    command = [*prefix, sys.executable, "-c", PRELUDE + script]
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return [json.loads(line) for line in done.stdout.splitlines()]


def agree(found, *expected):
    for (status, said), (wanted, part) in zip(found, expected, strict=True):
        assert status == wanted and part in said, said


@pytest.fixture
def as_user():
    """Root may write anywhere, until it gives up that power."""
    return ["setpriv", "--bounding-set", "-dac_override,-dac_read_search"] if os.geteuid() == 0 else []


def test_a_read_only_folder(toy_path, tmp_path, as_user):
    script = """
lexdb("show toy.lexdb pes")
for line in "add toy.lexdb most", "new b.lexdb", "export toy.lexdb out", "backup toy.lexdb":
    lexdb(line)
lexdb("restore toy.lexdb toy.lexdb")
"""
    before = toy_path.read_bytes()
    tmp_path.chmod(0o555)
    try:
        found = outcomes(as_user, script, tmp_path)
    finally:
        tmp_path.chmod(0o755)
    agree(found, (0, "psa"), (2, "read-only"), *[(2, "Permission denied")] * 3, (2, "read-only"))
    assert list(tmp_path.iterdir()) == [toy_path] and toy_path.read_bytes() == before


def test_a_read_only_file_is_backed_up_and_left_as_one_file(toy_path, tmp_path, as_user):
    toy_path.chmod(0o444)
    found = outcomes(as_user, 'lexdb("add toy.lexdb most"); lexdb("backup toy.lexdb")', tmp_path)
    agree(found, (2, "read-only"), (0, ".manual.bak"))
    assert sorted(path.name for path in tmp_path.iterdir()) == ["stemwright-backups", "toy.lexdb"]


def test_a_full_disk(toy_path, tmp_path):
    mount = 'mount -t tmpfs -o size=1m none small && exec "$@"'
    script = """
shutil.copy("toy.lexdb", "small")
lexdb("export toy.lexdb small/out")
with contextlib.suppress(OSError), open("small/filling", "wb", buffering=0) as filling:
    while True:
        filling.write(bytes(4096))
for line in "add small/toy.lexdb most", "new small/b.lexdb", "export toy.lexdb small/out --force":
    lexdb(line)
lexdb("export small/toy.lexdb rescued")
assert sorted(os.listdir("small/out")) == sorted(os.listdir("rescued"))
os.truncate("small/filling", os.path.getsize("small/filling") - 70_000)
lexdb("add small/toy.lexdb most --note " + "x" * 100_000)
os.remove("small/filling")
lexdb("add small/toy.lexdb list")
shutil.copy("small/toy.lexdb", "after.lexdb")
"""
    (tmp_path / "small").mkdir()
    found = outcomes(["unshare", "--mount", "--map-root-user", "sh", "-c", mount, "sh"], script, tmp_path)
    full = (2, "Free some space")
    agree(found, (0, "Wrote"), full, full, full, (0, "Wrote"), full, (0, "Added"))
    with Lexicon.open(tmp_path / "after.lexdb") as lexicon:
        lexicon.verify()
        assert lexicon.count() == 9 and not lexicon.named("most")
