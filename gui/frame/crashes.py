"""Unexpected exceptions are logged and shown, and the work goes on."""

import logging
import traceback
from contextlib import suppress
from logging.handlers import RotatingFileHandler
from pathlib import Path

from platformdirs import user_log_path
from PySide6.QtWidgets import QApplication, QDialog, QPlainTextEdit, QWidget

from gui.widgets.controls import button, column, label, row
from gui.widgets.theme import fixed_font

log = logging.getLogger("stemwright")


def start_log(folder: Path | None = None) -> None:
    """Without a folder to write in, the log goes to standard error alone."""
    logging.basicConfig()
    with suppress(OSError):
        folder = folder or user_log_path("stemwright", appauthor=False)
        folder.mkdir(parents=True, exist_ok=True)
        file = RotatingFileHandler(
            folder / "stemwright.log", maxBytes=1_000_000, backupCount=1, encoding="utf-8", delay=True
        )
        file.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(message)s"))
        log.addHandler(file)


class CrashDialog(QDialog):
    def __init__(self, parent: QWidget, error: BaseException) -> None:
        super().__init__(parent)
        self.setWindowTitle("Unexpected error")
        self.details = QPlainTextEdit("".join(traceback.format_exception(error)))
        self.details.setAccessibleName("Details of the error")
        self.details.setReadOnly(True)
        self.details.setFont(fixed_font())
        files = [handler.baseFilename for handler in log.handlers if isinstance(handler, RotatingFileHandler)]
        advice = "This is a fault in Stemwright. Please include these lines when you report it."
        copy = button("&Copy", lambda: QApplication.clipboard().setText(self.details.toPlainText()))
        self.setLayout(
            column(
                label(" ".join([advice, *(f"They are also in {file}." for file in files)]), wrap=True),
                self.details,
                row(None, copy, button("Close", self.accept, primary=True)),
                margin=14,
            )
        )
        self.resize(780, 440)
