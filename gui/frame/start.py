"""What the window shows while no lexicon is open."""

from collections.abc import Callable
from functools import cache, partial
from pathlib import Path

from PySide6.QtCore import QSettings, Qt
from PySide6.QtWidgets import QGridLayout, QListWidget, QListWidgetItem, QPushButton, QWidget

from gui.frame.icon import icon
from gui.shell import LEXICON_FILES, Shell
from gui.widgets.controls import button, column, label, row, tooltip
from gui.widgets.files import choose_file, choose_folder
from morph.packs.folder import builtin

_MOST_RECENT = 8
_PATH = Qt.ItemDataRole.UserRole


languages = cache(builtin)


def recent_files(settings: QSettings) -> list[Path]:
    saved = settings.value("recent") or []
    # An INI file gives a list of one back as a string.
    names = saved if isinstance(saved, list) else [saved]
    return [Path(str(name)) for name in names]


def note_recent(settings: QSettings, path: Path) -> None:
    paths = dict.fromkeys([path.resolve(), *recent_files(settings)])
    settings.setValue("recent", [str(known) for known in paths][:_MOST_RECENT])


def new_lexicon(shell: Shell, name: str, language: str | None) -> None:
    if path := shell.choose_new_file(name):
        shell.create(path, language)


def new_from_folder(shell: Shell) -> None:
    if folder := choose_folder(shell, "Choose the folder that holds language.toml"):
        new_lexicon(shell, folder.name, str(folder))


def open_lexicon(shell: Shell) -> None:
    if path := choose_file(shell, "Open a lexicon", LEXICON_FILES):
        shell.open(path)


def _card(title: str, detail: str, pressed: Callable[[], object]) -> QPushButton:
    card = button("", pressed)
    card.setAutoDefault(True)
    card.setAccessibleName(title)
    card.setAccessibleDescription(detail)
    heading = label(title)
    font = heading.font()
    font.setBold(True)
    heading.setFont(font)
    card.setLayout(column(heading, label(detail, "muted", wrap=True), None, spacing=1, margin=11))
    card.setMinimumHeight(3 * heading.fontMetrics().height() + 26)
    return card


class StartView(QWidget):
    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell = shell
        self._others = QGridLayout()
        self._others.setSpacing(8)
        self._cards = [
            _card(name, "Grammar and starter words", partial(new_lexicon, shell, name.lower(), code))
            for code, name in languages().items()
        ]
        self.add_starter("From a language folder…", "A language of your own", partial(new_from_folder, shell))
        blank = partial(new_lexicon, shell, "lexicon", None)
        self.add_starter("Blank lexicon…", "No grammar yet: import one or write it later", blank)

        self.recent = QListWidget()
        self.recent.setAccessibleName("Recent lexicons")
        self.recent.setStyleSheet("QListWidget::item { padding: 5px 6px; }")
        self.recent.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.recent.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.recent.itemActivated.connect(self._open_recent)
        self.recent.itemClicked.connect(self._open_recent)
        self._no_recent = label("The lexicons that you open will be listed here.", "muted", wrap=True)
        self._no_recent.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._open = button("Open a lexicon…", partial(open_lexicon, shell))
        self._open.setAutoDefault(True)

        picture = label()
        picture.setPixmap(icon().pixmap(64, 64))
        motto = label(
            "Type two forms of a word. Get its whole paradigm, and an analyser that knows it.", "muted"
        )
        title = row(picture, column(label("Stemwright", "title"), motto, spacing=0), None, spacing=16)
        new = column(
            label("New lexicon", "section"), row(*self._cards, spacing=8), self._others, None, spacing=8
        )
        old = column(label("Recent", "section"), self.recent, self._no_recent, self._open, spacing=8)
        old.setStretchFactor(self.recent, 1)
        old.setStretchFactor(self._no_recent, 1)
        choices = row(new, old, spacing=36)
        choices.setStretch(0, 2)
        choices.setStretch(1, 1)
        sheet = QWidget()
        sheet.setLayout(column(title, choices, spacing=30, margin=16))
        sheet.setMaximumWidth(960)
        sheet.setMinimumHeight(420)
        centred = row(None, sheet, None)
        centred.setStretch(1, 100)
        self.setLayout(column(None, centred, None))

    def add_starter(self, title: str, detail: str, pressed: Callable[[], object]) -> None:
        self._others.addWidget(_card(title, detail, pressed), *divmod(self._others.count(), 2))

    def refresh(self) -> None:
        self.recent.clear()
        for path in recent_files(self._shell.settings):
            item = QListWidgetItem(f"{path.name}\n{path.parent}")
            item.setData(_PATH, str(path))
            item.setToolTip(tooltip(str(path)))
            self.recent.addItem(item)
        any_recent = self.recent.count() > 0
        self.recent.setVisible(any_recent)
        self._no_recent.setVisible(not any_recent)
        self.recent.setCurrentRow(0)
        (self.recent if any_recent else [*self._cards, self._open][0]).setFocus()

    def _open_recent(self, item: QListWidgetItem) -> None:
        # One click may arrive both as a click and as an activation.
        if not self._shell.worker.unfinished:
            self._shell.open(Path(item.data(_PATH)))
