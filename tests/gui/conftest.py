"""Fixtures that drive the window as a user would."""

import shutil
import time
from pathlib import Path

import pytest
from PySide6.QtCore import QEvent, QEventLoop, QSettings, Qt, QTimer
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog

from gui.frame.window import MainWindow
from lexdb.lexicon import Lexicon

TOY_LANGUAGE = Path(__file__).with_name("toy_language")


def wait_for_worker(shell, seconds=120):
    deadline = time.monotonic() + seconds
    alarm = QTimer(interval=200)
    alarm.start()
    QApplication.processEvents()
    while shell.worker.unfinished:
        assert time.monotonic() < deadline, "the worker is still busy"
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    QApplication.processEvents()


@pytest.fixture
def crashes():
    """The unexpected exceptions that the window has shown. A test that expects one must clear the list."""
    return []


@pytest.fixture
def shell(qapp, qtbot, tmp_path, crashes):
    window = MainWindow(QSettings(str(tmp_path / "settings.ini"), QSettings.Format.IniFormat))
    window.shell.crashed.connect(crashes.append)
    with qtbot.waitActive(window):
        window.show()
        window.activateWindow()
    yield window.shell
    window.close()
    window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    if crashes:
        raise crashes[0]


@pytest.fixture(scope="session")
def toy_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("toy") / "toy.lexdb"
    Lexicon.create(path, str(TOY_LANGUAGE)).close()
    return path


@pytest.fixture
def toy(shell, settle, toy_file, tmp_path):
    shell.open(Path(shutil.copy(toy_file, tmp_path)))
    settle()
    assert shell.path, shell.window.banner.text()
    return shell


@pytest.fixture
def settle(shell):
    return lambda: wait_for_worker(shell)


@pytest.fixture
def call(shell, settle):
    def call(work):
        results, errors = [], []
        shell.ask(work, results.append, failed=errors.append)
        settle()
        if errors:
            raise errors[0]
        return results[0]

    return call


@pytest.fixture
def trigger(shell, settle):
    def trigger(text):
        named = [a for a in shell.window.findChildren(QAction) if a.text().replace("&", "") == text]
        enabled = [action for action in named if action.isEnabled()]
        assert enabled, f"{text} is {'disabled' if named else 'not in a menu'}"
        enabled[0].trigger()
        settle()

    return trigger


@pytest.fixture
def press(shell, settle):
    def press(*keys, wait=True):
        """Text is typed, and `<Ctrl+1>` is a key. Without `wait`, the typist outruns the worker."""
        for key in keys:
            if key.startswith("<") and key.endswith(">") and key[1].isupper():
                chord = QKeySequence(key[1:-1])[0]
                QTest.keyClick(QApplication.focusWidget(), chord.key(), chord.keyboardModifiers())
            else:
                for letter in key:
                    event = QKeyEvent(QEvent.Type.KeyPress, ord(letter.upper()[0]), Qt.NoModifier, letter)
                    QApplication.sendEvent(QApplication.focusWidget(), event)
            if wait:
                settle()

    return press


@pytest.fixture
def choose(monkeypatch):
    def choose(*paths):
        """Each file dialog takes the next path. One that takes several files takes all that are left."""
        waiting = [str(path) for path in paths]
        for name in ("getOpenFileName", "getSaveFileName"):
            monkeypatch.setattr(QFileDialog, name, lambda *_, **__: (waiting.pop(0), ""))
        monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_, **__: waiting.pop(0))
        monkeypatch.setattr(
            QFileDialog, "getOpenFileNames", lambda *_, **__: ([waiting.pop(0) for _ in list(waiting)], "")
        )

    return choose
