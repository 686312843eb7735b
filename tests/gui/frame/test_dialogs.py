import pytest

from gui.backups.dialog import BackupsDialog
from gui.backups.plugin import Keeper
from gui.export.dialog import ExportDialog
from gui.history.dialog import HistoryDialog
from lexdb.storage.backups import backups_of


@pytest.fixture
def export(toy, trigger, settle):
    def export(format_name=None, target=None):
        trigger("Lexicon or transducer…")
        dialog = toy.window.findChild(ExportDialog)
        if format_name:
            dialog.format.setCurrentIndex(dialog.format.findData(format_name))
        if target:
            dialog.target.setText(str(target))
        dialog.export_button.click()
        settle()
        return dialog

    return export


def lemmas(call):
    return call(lambda lexicon: {stored.word.lemma for stored in lexicon.each()})


def test_export_remembers_where_it_went(export, call, tmp_path):
    export("unimorph", tmp_path / "forms.tsv")
    assert "pes\tpsa\t" in (tmp_path / "forms.tsv").read_text("utf-8")
    call(lambda lexicon: lexicon.delete([lexicon.named("pes")[0].id]))
    export()
    assert "psa" not in (tmp_path / "forms.tsv").read_text("utf-8")


def test_export_asks_before_replacing_a_strangers_file(export, settle, tmp_path):
    (tmp_path / "mine.tsv").write_text("mine")
    dialog = export("unimorph", tmp_path / "mine.tsv")
    assert (tmp_path / "mine.tsv").read_text() == "mine"
    dialog.notice.offer_button.click()
    settle()
    assert "psa" in (tmp_path / "mine.tsv").read_text("utf-8")


def test_export_stops_at_a_file_that_was_edited_elsewhere(export, settle, tmp_path):
    export("lexc", tmp_path / "out")
    file = next((tmp_path / "out").glob("*.lexc"))
    file.write_text("! edited")
    dialog = export()
    assert file.read_text() == "! edited"
    assert "--force" not in dialog.notice.text()
    dialog.notice.offer_button.click()
    settle()
    assert "LEXICON" in file.read_text("utf-8")


def test_one_change_is_reverted_from_the_history(toy, press, trigger, settle, call):
    press("miza", "<Return>", "hiša", "<Return>")
    trigger("History…")
    dialog = toy.window.findChild(HistoryDialog)
    dialog.changes.setCurrentItem(dialog.changes.topLevelItem(1))
    dialog.revert_button.click()
    settle()
    assert lemmas(call) & {"miza", "hiša"} == {"hiša"}
    assert dialog.changes.topLevelItem(0).text(4) == "Revert: Add miza"


def test_a_words_history_has_its_own_changes(toy, press, trigger):
    press("miza", "<Return>", "hiša", "<Return>")
    trigger("History of the word…")
    changes = toy.window.findChild(HistoryDialog).changes
    assert [changes.topLevelItem(row).text(4) for row in range(changes.topLevelItemCount())] == ["Add hiša"]


def test_a_backup_is_made_and_restored(toy, trigger, settle, call):
    trigger("Backups…")
    dialog = toy.window.findChild(BackupsDialog)
    assert not dialog.restore_button.isEnabled()
    dialog.back_up_button.click()
    call(lambda lexicon: lexicon.delete(lexicon.find()))
    dialog.restore_button.click()
    settle()
    assert len(lemmas(call)) == 8
    assert toy.window.banner.text().startswith("Restored")


def test_a_damaged_file_brings_the_offer_of_its_automatic_backup(toy, settle, call):
    path, keeper = toy.path, toy.findChild(Keeper)
    keeper.back_up()
    keeper.copying.join()
    assert len(backups_of(path)) == 1
    toy.close()
    settle()
    path.write_bytes(path.read_bytes()[:5000])
    toy.open(path)
    settle()
    assert "damaged" in toy.window.banner.text()
    toy.window.banner.offer_button.click()
    toy.window.findChild(BackupsDialog).restore_button.click()
    settle()
    assert len(lemmas(call)) == 8


def test_a_dialog_grows_with_a_long_message(toy, press, settle):
    press("<Ctrl+E>")
    dialog = toy.window.findChild(ExportDialog)
    dialog.notice.say("The file cannot be written. " * 20, "error")
    settle()
    assert dialog.target.height() >= dialog.target.sizeHint().height()
