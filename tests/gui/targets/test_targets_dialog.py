import pytest

from gui.targets.dialog import TargetsDialog
from gui.targets.plugin import StatusItem
from lexdb.targets import building


@pytest.fixture(autouse=True)
def own_state(monkeypatch, tmp_path):
    monkeypatch.setenv("STEMWRIGHT_STATE", str(tmp_path / "state"))


@pytest.fixture
def built_at_once(monkeypatch):
    monkeypatch.setattr(building, "_start", building.serve)


def status_text(shell):
    button = shell.window.findChild(StatusItem).button
    return button.text() if button.isVisible() else ""


def test_a_target_is_added_follows_an_edit_and_is_removed(
    toy, trigger, choose, call, settle, tmp_path, built_at_once
):
    out = tmp_path / "toy.hfstol"
    assert status_text(toy) == ""
    trigger("Keep up to date…")
    dialog = toy.window.findChild(TargetsDialog)
    choose(out)
    dialog.add_button.click()
    settle()
    before = out.read_bytes()
    call(lambda lexicon: lexicon.delete(lexicon.find()[:1]))
    assert status_text(toy) == "✓ toy.hfstol up to date" and out.read_bytes() != before
    dialog.remove_button.click()
    settle()
    assert status_text(toy) == "" and dialog.targets.topLevelItemCount() == 0 and out.exists()


def test_a_target_from_elsewhere_waits_for_allow_and_a_failure_is_shown(
    toy, call, settle, tmp_path, built_at_once
):
    def receive(lexicon):
        with lexicon.change("From elsewhere") as change:
            change.set_setting("targets", [["<b>&.att", "att", False]])

    out = tmp_path / "<b>&.att"
    call(receive)
    assert status_text(toy) == "⚠ <b>&&.att: not allowed yet" and not out.exists()
    toy.window.findChild(StatusItem).button.click()
    dialog = toy.window.findChild(TargetsDialog)
    assert str(out) in dialog.notice.text()
    dialog.notice.offer_button.click()
    settle()
    before = out.read_bytes()
    call(lambda lexicon: lexicon.delete(lexicon.find()))
    assert status_text(toy).endswith("build failed") and "makes no forms" in dialog.notice.text()
    assert out.read_bytes() == before
