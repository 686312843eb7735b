import os
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest
from alembic import command as alembic_command
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import create_engine

import migrations
from lexdb import InputError, Lexicon, StoredWord
from lexdb.errors import Damaged, Moved, ReadOnly
from lexdb.storage.access import address
from lexdb.storage.backups import back_up, backups_of
from lexdb.storage.tables import metadata


def sql(path, *statements):
    with closing(sqlite3.connect(path, isolation_level=None)) as file:
        return [file.execute(statement).fetchall() for statement in statements][-1]


def test_the_migrations_make_the_tables_that_the_code_uses(toy_path):
    scripts = ScriptDirectory(str(Path(migrations.__file__).parent)).walk_revisions()
    assert tuple(script.revision for script in scripts)[::-1] == migrations.REVISIONS
    engine = create_engine(f"sqlite:///{toy_path}")
    with engine.connect() as connection:
        assert compare_metadata(MigrationContext.configure(connection), metadata) == []
    engine.dispose()


def test_a_lookup_loads_neither_alembic_nor_qt_nor_the_rule_compiler(toy_path):
    script = "import sys, lexdb.cli; lexdb.cli.main(sys.argv[1:]); print(*sys.modules)"
    run = [sys.executable, "-c", script, "guess", toy_path, "most"]
    loaded = set(subprocess.run(run, capture_output=True, encoding="utf-8", check=True).stdout.split())
    assert "lexdb.lexicon" in loaded
    assert not loaded & {"alembic", "PySide6", "pyfoma", "numpy", "sqlalchemy.orm", "morph.twolc.compiler"}


def test_a_closed_lexicon_is_one_file_and_needs_no_cache(toy, learn, tmp_path):
    learn(toy, "most")
    toy.close()
    assert sorted(path.name for path in tmp_path.iterdir()) == ["stemwright-backups", "toy.lexdb"]
    copy = shutil.copy(toy.path, tmp_path / "a ?#%č.lexdb".replace("?", "?" * (os.name != "nt")))
    sql(copy, "UPDATE cache SET value = '[1'")
    with Lexicon.open(copy) as lexicon:
        assert lexicon.analyze("mostu")


def test_new_never_overwrites_and_leaves_nothing_when_it_fails(toy_path, tmp_path):
    before = toy_path.read_bytes()
    for path, language, message in [
        (toy_path, None, "already exists"),
        (tmp_path / "a.lexdb", "xx", "no language or folder"),
        (tmp_path / "none" / "a.lexdb", None, "no folder"),
    ]:
        with pytest.raises(InputError, match=message):
            Lexicon.create(path, language)
    assert list(tmp_path.iterdir()) == [toy_path] and toy_path.read_bytes() == before


@pytest.mark.parametrize("content", [b"", b"lemma\tform\n" * 100, None])
def test_a_file_that_is_no_lexicon_is_refused_untouched(tmp_path, content):
    path = tmp_path / "other.lexdb"
    if content is None:
        sql(path, "CREATE TABLE words (x)")
    else:
        path.write_bytes(content)
    before = path.read_bytes()
    with pytest.raises(InputError, match="not a Stemwright lexicon"):
        Lexicon.open(path)
    assert path.read_bytes() == before and list(tmp_path.iterdir()) == [path]


def test_a_file_from_a_newer_version_is_refused_untouched(toy_path):
    sql(toy_path, "UPDATE alembic_version SET version_num = '9999'")
    before = toy_path.read_bytes()
    with pytest.raises(InputError, match="newer version"):
        Lexicon.open(toy_path)
    assert toy_path.read_bytes() == before


@pytest.mark.parametrize("fails", [False, True])
def test_a_file_is_copied_before_it_is_migrated_and_migrated_whole_or_not_at_all(
    toy_path, monkeypatch, fails
):
    def upgrade(config, revision):
        run = config.attributes["connection"].exec_driver_sql
        run("ALTER TABLE words ADD COLUMN later")
        run(f"UPDATE alembic_version SET version_num = '{revision}'")
        if fails:
            raise KeyboardInterrupt

    current = migrations.REVISIONS[-1]
    monkeypatch.setattr(migrations, "REVISIONS", (*migrations.REVISIONS, "next"))
    monkeypatch.setattr(alembic_command, "upgrade", upgrade)
    if fails:
        with pytest.raises(KeyboardInterrupt):
            Lexicon.open(toy_path)
    else:
        Lexicon.open(toy_path).close()
    state = (
        "SELECT version_num, count(*) FROM alembic_version, pragma_table_info('words') WHERE name = 'later'"
    )
    assert sql(toy_path, state) == [(None, 0) if fails else ("next", 1)]
    [backup] = backups_of(toy_path)
    assert backup.reason == f"format-{current}" and sql(backup.path, state) == [(None, 0)]


@pytest.mark.parametrize("damage", ["cut", "emptied", "head", "middle"])
def test_a_damaged_file_is_recognised_and_its_newest_backup_named(toy_path, damage):
    back_up(toy_path)
    newest, data = back_up(toy_path), toy_path.read_bytes()
    spoilt = {
        "cut": data[:20000],
        "emptied": b"",
        "head": bytes(200) + data[200:],
        "middle": data[:40960] + b"\xff" * 8192 + data[49152:],
    }
    toy_path.write_bytes(spoilt[damage])
    with pytest.raises(Damaged, match="lexdb restore") as raised:
        Lexicon.open(toy_path)
    assert raised.value.backup == newest


def test_a_lexicon_in_a_read_only_folder_is_read_but_not_changed(toy_path, tmp_path, monkeypatch, learn):
    monkeypatch.setattr(os, "access", lambda path, mode: Path(path) != tmp_path.resolve())
    before = toy_path.read_bytes()
    with Lexicon.open(toy_path) as lexicon:
        assert lexicon.read_only and lexicon.analyze("psa") and lexicon.recheck() == 0
        with pytest.raises(ReadOnly):
            learn(lexicon, "most")
        assert list(tmp_path.iterdir()) == [toy_path]
    assert toy_path.read_bytes() == before


def test_a_full_disk_gives_a_message_and_an_intact_lexicon(toy, learn):
    word, pages = toy.named("pes")[0].word, toy._database.pragma("page_count")
    toy._database.pragma(f"max_page_count={pages + 2}")
    with pytest.raises(InputError, match="disk is full"), toy.change("Fill") as change:
        change.add_all(StoredWord(word, note="x" * 500) for _ in range(500))
    toy.verify()
    assert toy.count() == 8 and len(toy.named("pes")) == 1 and toy.next_undo() is None
    toy._database.pragma("max_page_count=100000")
    assert learn(toy, "most").id


@pytest.mark.parametrize(
    "spoil",
    [
        "UPDATE words SET alternations = '[\"j' WHERE lemma = 'papir'",
        "UPDATE sources SET data = x'ffff' WHERE name = 'endings.lexc'",
        "UPDATE sources SET data = zeroblob(100) WHERE name = 'language.toml'",
    ],
)
def test_a_spoilt_value_in_sound_pages_is_damage_too(toy_path, command, spoil):
    good = back_up(toy_path)
    sql(toy_path, spoil)
    for arguments in (["show", toy_path, "papir"], ["backup", toy_path]):
        status, _, message = command(*arguments)
        assert status == 2 and "is damaged" in message and good.name in message
    assert command("restore", toy_path).status == 0
    assert "papirja" in command("show", toy_path, "papir").out


@pytest.mark.skipif(os.name == "nt", reason="Windows lets no one replace an open file")
def test_nothing_is_written_to_a_file_that_was_replaced_while_open(toy, toy_original, tmp_path, learn):
    os.replace(shutil.copy(toy_original, tmp_path / "newer"), toy.path)
    with pytest.raises(Moved):
        learn(toy, "most")


def test_the_address_of_a_file_on_a_windows_share_names_no_host():
    assert address("file://server/share/a.lexdb", "mode=rw") == "file:////server/share/a.lexdb?mode=rw"
    assert address("file:///C:/a.lexdb", "mode=rw") == "file:///C:/a.lexdb?mode=rw"
