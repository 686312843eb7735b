"""Remakes words.png from the real window: python docs/images/make.py"""

import os
import tempfile
import time
from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gui.frame.window import MainWindow
from gui.widgets import theme


def main() -> None:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    os.environ.setdefault("QT_SCALE_FACTOR", "2")
    app = QApplication([])
    with tempfile.TemporaryDirectory() as folder:
        window = MainWindow(QSettings(str(Path(folder, "settings.ini")), QSettings.Format.IniFormat))
        theme.apply("light")
        window.show()

        def settle() -> None:
            app.processEvents()
            while window.shell.worker.unfinished:
                time.sleep(0.01)
                app.processEvents()
            app.processEvents()

        window.shell.create(Path(folder, "slovene.lexdb"), "sl")
        settle()
        for keys in ("ladja\t", "ladij\r"):
            QTest.keyClicks(app.focusWidget(), keys)
            settle()
        QTest.keyClicks(window.shell.words_view().analyse.field, "ladjama")
        for keys in ("krompir\t", "krompirja"):
            QTest.keyClicks(app.focusWidget(), keys)
            settle()
        window.grab().save(str(Path(__file__).with_name("words.png")))
        window.close()


if __name__ == "__main__":
    main()
