import sqlite3
import threading
from contextlib import closing
from itertools import product

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import (
    QAbstractItemView,
    QApplication,
    QCheckBox,
    QComboBox,
    QHeaderView,
    QLabel,
    QLineEdit,
    QMenu,
    QRadioButton,
    QWidget,
)

from gui import app
from gui.frame.crashes import CrashDialog
from gui.frame.help import AboutDialog, ShortcutsDialog
from gui.frame.window import MainWindow
from gui.widgets import theme
from lexdb.lexicon import Lexicon
from tests.gui.conftest import TOY_LANGUAGE


def test_a_lexicon_is_made_from_a_folder_and_found_again(shell, choose, trigger, press, tmp_path):
    choose(TOY_LANGUAGE, tmp_path / "mine")
    trigger("From a language folder…")
    assert shell.window.windowTitle() == "mine.lexdb · Toy · Stemwright"
    assert shell.window.status.summary.text().startswith("8 words")
    press("<Ctrl+W>")
    assert shell.path is None
    assert not list(tmp_path.glob("mine.lexdb-*"))
    press("<Return>")
    assert shell.path.name == "mine.lexdb"


def test_a_new_lexicon_never_overwrites(shell, choose, trigger, tmp_path):
    (tmp_path / "old.lexdb").write_text("years of work")
    choose(tmp_path / "old.lexdb")
    trigger("Blank…")
    assert (shell.path, shell.window.banner.tone) == (None, "error")
    assert (tmp_path / "old.lexdb").read_text() == "years of work"


@pytest.mark.parametrize("name", ["letter.txt", "missing.lexdb"])
def test_a_file_that_cannot_be_opened_leaves_the_open_lexicon(toy, choose, press, tmp_path, name):
    (tmp_path / "letter.txt").write_text("Dear colleague," * 20)
    choose(tmp_path / name)
    press("<Ctrl+O>")
    assert name in toy.window.banner.text()
    assert toy.path.name == "toy.lexdb"


def test_a_tab_is_built_when_first_shown_and_anew_for_each_lexicon(toy, settle):
    built = []
    toy.add_tab("Extra", lambda shell: built.append(shell.path) or QWidget(), order=99)
    assert built == []
    assert toy.show_tab("Extra") is toy.show_tab("Extra")
    toy.open(toy.path)
    settle()
    toy.show_tab("Extra")
    assert len(built) == 2


def test_only_the_latest_request_is_answered(toy, settle):
    answers = []
    for number in range(5):
        toy.ask(lambda _, number=number: number, answers.append, key="same")
    settle()
    assert answers == [4]


def test_cancel_stops_long_work_and_rolls_it_back(toy, qtbot, settle, call):
    def work(lexicon, progress):
        with lexicon.change("Delete all") as change:
            change.delete(lexicon.find())
            while True:
                progress("Waiting", 1, 2)
                threading.Event().wait(0.01)

    toy.run("Deleting", work)
    strip = toy.window.status.progress
    qtbot.waitUntil(strip.isVisible, timeout=30_000)
    strip.cancel_button.click()
    settle()
    assert not strip.isVisible()
    assert call(lambda lexicon: lexicon.count()) == 8


def test_a_write_that_waits_when_the_lexicon_closes_is_still_made(toy, settle, call):
    path, gate = toy.path, threading.Event()
    toy.ask(lambda _: gate.wait())
    toy.ask(lambda lexicon: lexicon.delete(lexicon.find(limit=1)))
    toy.close()
    gate.set()
    toy.open(path)
    settle()
    assert call(lambda lexicon: lexicon.count()) == 7


def test_an_unexpected_exception_is_logged_and_shown_and_work_goes_on(toy, settle, call, crashes, caplog):
    toy.ask(lambda _: 1 / 0)
    settle()
    assert "ZeroDivisionError" in toy.window.banner.text()
    assert "ZeroDivisionError" in caplog.text
    toy.window.banner.offer_button.click()
    assert "1 / 0" in toy.window.findChild(CrashDialog).details.toPlainText()
    assert call(lambda lexicon: lexicon.count()) == 8
    crashes.clear()


def test_the_status_line_leads_to_words_whose_confirmed_forms_fail(toy, press, call, settle):
    press("stol", "<Tab>", "stola", "<Return>")
    assert "holds" in toy.window.status.summary.text()

    def spoil(lexicon):
        with lexicon.change("Change an ending") as change:
            text = lexicon.source("endings.lexc").text
            change.put_text("endings.lexc", text.replace("+Sg+Gen:%{%>%}a ", "+Sg+Gen:%{%>%}o "))

    call(spoil)
    assert "1 word" in toy.window.status.broken_button.text()
    toy.window.status.broken_button.click()
    settle()
    assert [spot.remark for _, spot in toy.words_view().pane.grid.spots() if spot.unmet] == ["given: stola"]


def test_size_and_appearance_are_remembered(shell, trigger):
    trigger("Dark")
    shell.window.resize(790, 600)
    shell.window.close()
    theme.apply("light")
    again = MainWindow(shell.settings)
    assert QApplication.palette().window().color().lightness() < 128 < theme.colour("text").lightness()
    assert again.height() == 600
    again.close()
    theme.apply("light")


def test_help(shell, press, trigger):
    trigger("About Stemwright")
    shell.window.findChild(AboutDialog).accept()
    trigger("Keyboard shortcuts")
    tree = shell.window.findChild(ShortcutsDialog).tree
    assert tree.findItems("Search words", Qt.MatchFlag.MatchRecursive, 1)[0].text(0) == "Ctrl+F"


def test_no_two_menu_items_share_a_shortcut(shell):
    keys = [key.toString() for action in shell.window.actions() for key in action.shortcuts()]
    assert len(keys) == len(set(keys))


def test_controls_have_names_and_labels_are_plain_text(toy):
    view = toy.words_view()
    for widget in view.findChildren(QWidget):
        inner = isinstance(widget, QHeaderView) or widget.window() is not toy.window
        if isinstance(widget, QLineEdit | QComboBox | QAbstractItemView) and not inner:
            assert widget.accessibleName() or widget.parent().accessibleName(), widget
    assert {label.textFormat() for label in view.findChildren(QLabel)} == {Qt.TextFormat.PlainText}


def test_a_long_word_does_not_widen_the_window(toy, press):
    press("k" * 200, "<Return>")
    QApplication.processEvents()
    assert toy.window.width() == 1280


def test_missing_system_libraries_are_named_with_their_packages(monkeypatch):
    monkeypatch.setattr(app, "_loads", lambda library: "cursor" not in library)
    assert "sudo apt install libxcb-cursor0\n" in app.linux_obstacle({"DISPLAY": ":0"})
    assert app.linux_obstacle({"WAYLAND_DISPLAY": "wayland-0"}) == ""
    monkeypatch.setattr(app, "_loads", lambda library: True)
    assert "no display" in app.linux_obstacle({})


def test_version(capsys):
    with pytest.raises(SystemExit):
        app.main(["--version"])
    assert capsys.readouterr().out.startswith("stemwright 0.")


def test_no_key_of_a_view_is_also_a_menus(toy, settle):
    window = toy.window
    for name in window.tabs.names:
        toy.show_tab(name)
        settle()

    def keys(actions):
        return [key.toString() for action in actions for key in action.shortcuts()]

    menus = keys(window.actions()) + [
        QKeySequence.mnemonic(a.text()).toString() for a in window.menuBar().actions()
    ]
    assert len(menus) == len(set(menus))
    views = keys(window.tabs.findChildren(QAction))
    views += [
        QKeySequence.mnemonic(x.text()).toString() for x in window.tabs.findChildren(QLabel) if x.buddy()
    ]
    assert not set(menus) & set(views)


def test_no_two_items_of_a_menu_share_a_letter(toy):
    for menu in toy.window.menuBar().findChildren(QMenu):
        letters = [QKeySequence.mnemonic(item.text()).toString() for item in menu.actions()]
        assert not [letter for letter in letters if letter and letters.count(letter) > 1], menu.title()


def test_the_banners_undo_goes_with_the_next_change(toy, press):
    press("<Ctrl+F>", "korak", "<Return>", "<Del>")
    assert toy.window.banner.offer_button.isVisible()
    press("<Ctrl+N>", "miza", "<Return>")
    assert not toy.window.banner.isVisible()


def test_a_refusal_goes_with_the_next_command(toy, press):
    toy.words_view().word_list.table.setFocus()
    press("<Ctrl+A>", "<Ctrl+M>")
    assert toy.window.banner.tone == "error"
    press("<Ctrl+N>")
    assert not toy.window.banner.isVisible()


def test_an_empty_tick_box_can_be_seen_in_the_dark(toy):
    theme.apply("dark")
    for box in (QCheckBox(toy.window), QRadioButton(toy.window)):
        image = box.grab().toImage()
        places = product(range(image.width()), range(image.height()))
        assert max(image.pixelColor(x, y).lightness() for x, y in places) > 128


@pytest.mark.parametrize("key", ["<Tab>", "<Shift+Tab>"])
def test_tab_goes_round_every_control_of_each_view(toy, press, settle, key):
    press("most", "<Tab>", "mosta")
    QApplication.clipboard().setText("Korak ladje.")
    toy.show_tab("Text").paste()
    for name in toy.window.tabs.names:
        view = toy.show_tab(name)
        settle()
        wanted = {
            control
            for control in view.findChildren(QWidget)
            if control.focusPolicy().value & Qt.FocusPolicy.TabFocus.value
            and (control.isVisible() and control.isEnabled() and not control.focusProxy())
        }
        wanted.add(toy.window.tabs.tabBar())
        for _ in range(len(wanted) + 3):
            press(key, wait=False)
            wanted.discard(QApplication.focusWidget())
        assert not wanted, name


def test_a_word_comes_back_after_an_unexpected_exception(toy, press, crashes, monkeypatch):
    monkeypatch.setattr(Lexicon, "add", lambda *_: 1 / 0)
    press("stol", "<Tab>", "stola", "<Return>")
    assert toy.words_view().form.fields.compared.text() == "stola"
    assert "ZeroDivisionError" in toy.window.banner.text()
    crashes.clear()


def test_waiting_for_another_writer_is_shown_while_it_lasts(toy, press, qtbot, settle, call):
    press("stol", "<Tab>", "stola")
    with closing(sqlite3.connect(toy.path)) as other:
        other.execute("BEGIN IMMEDIATE")
        press("<Return>", wait=False)
        qtbot.waitUntil(lambda: "Waiting" in toy.window.banner.text(), timeout=30_000)
    settle()
    assert not toy.window.banner.text() and call(lambda lexicon: lexicon.named("stol"))
