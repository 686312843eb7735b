from datetime import UTC, datetime, timedelta

import pytest

from lexdb import InputError, Lexicon
from lexdb.storage import backups
from lexdb.storage.backups import back_up, backups_of
from lexdb.storage.restoring import restore


def test_closing_a_changed_lexicon_makes_a_backup_now_and_then(toy_path, learn, monkeypatch):
    def add(lemma):
        with Lexicon.open(toy_path) as lexicon:
            learn(lexicon, lemma)
        return len(backups_of(toy_path))

    assert [add("korak"), add("most"), add("list")] == [0, 1, 1]
    monkeypatch.setattr(backups, "INTERVAL", timedelta(0))
    assert add("sod") == 2


def test_old_backups_thin_out_and_named_ones_stay(toy_path):
    named = back_up(toy_path, "manual")
    for hours in range(1, 24 * 200, 7):
        when = datetime.now(UTC) - timedelta(hours=hours)
        named.with_name(f"toy.lexdb.{when:%Y%m%d-%H%M%S-%f}.bak").touch()
    back_up(toy_path)
    left = backups_of(toy_path)
    assert 7 <= len(left) <= 12 and named.exists()
    assert datetime.now(UTC) - left[-1].when > timedelta(days=27)


def test_a_damaged_lexicon_does_not_become_a_backup(toy_path):
    data = toy_path.read_bytes()
    toy_path.write_bytes(data[:40960] + b"\xff" * 8192 + data[49152:])
    with pytest.raises(InputError, match="is damaged"):
        back_up(toy_path)
    assert list((toy_path.parent / backups.FOLDER).iterdir()) == []


def test_restoring_is_seen_by_an_open_lexicon_and_keeps_what_it_replaces(toy, learn):
    learn(toy, "most")
    backup = back_up(toy.path)
    learn(toy, "list")
    assert toy.analyze("listu")
    kept = restore(toy.path, backup)
    assert toy.analyze("mostu") and not toy.analyze("listu")
    assert toy.history()[0].label.startswith("Restore") and toy.undo().label == "Add most"
    with Lexicon.open(kept) as replaced:
        assert replaced.named("list")


def test_a_damaged_lexicon_is_restored_and_set_aside(toy_path):
    back_up(toy_path)
    toy_path.write_bytes(b"ruin" * 1000)
    assert restore(toy_path).read_bytes() == b"ruin" * 1000
    with Lexicon.open(toy_path) as lexicon:
        assert lexicon.count() == 8


def test_restoring_needs_a_sound_backup(toy_path):
    before = toy_path.read_bytes()
    with pytest.raises(InputError, match="no backup"):
        restore(toy_path)
    backup = back_up(toy_path)
    backup.write_bytes(before[:20000])
    with pytest.raises(InputError, match="damaged"):
        restore(toy_path)
    assert toy_path.read_bytes() == before
