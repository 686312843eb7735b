"""What a view sees of the window. Each `gui/*/plugin.py` has an `install(shell)` that adds its parts."""

from __future__ import annotations

import importlib
import pkgutil
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple

from PySide6.QtCore import QByteArray, QSettings, Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QSplitter, QWidget

import gui
from gui.session import Session
from gui.widgets.files import choose_target
from gui.widgets.notice import Tone
from morph.diagnostics import InputError
from morph.grammar.entries import Word

if TYPE_CHECKING:
    from gui.frame.window import MainWindow
    from gui.words.view import WordsView
    from morph.guess.clues import Clues

Menu = Literal["File", "Import", "Export", "Edit", "Word", "View", "Tools", "Help"]
Build = Callable[["Shell"], QWidget]

SUFFIX = ".lexdb"
LEXICON_FILES = f"Lexicons (*{SUFFIX});;All files (*)"


@dataclass(frozen=True)
class FormRef:
    """A form that the user points at. An empty cell has no form, and an unknown form no analysis."""

    analysis: str
    form: str
    word: Word | None = None
    word_id: int | None = None


class FormAction(NamedTuple):
    text: str
    triggered: Callable[[FormRef], object]
    keys: str


class Shell(Session):
    pointed = Signal(object)
    """A `FormRef`, when the user goes to a form in any paradigm."""

    def __init__(self, window: MainWindow, settings: QSettings) -> None:
        super().__init__(window)
        self.window = window
        self.settings = settings
        self.form_actions: list[FormAction] = []
        self.form_links: dict[str, FormAction] = {}
        self.word_actions: dict[QAction, int] = {}
        self.described_keys: dict[str, list[tuple[str, str]]] = {}

    def install_plugins(self) -> None:
        """One that fails is reported, and the others still work."""
        folders = [found.name for found in pkgutil.iter_modules(gui.__path__) if found.ispkg]
        for folder in sorted(folders, key=lambda name: (name != "words", name)):
            try:
                if find_spec(f"gui.{folder}.plugin"):
                    importlib.import_module(f"gui.{folder}.plugin").install(self)
            except Exception as error:
                self.crashed.emit(error)

    # What a plug-in adds.

    def add_tab(self, name: str, build: Build, order: int) -> None:
        """The tab is built when it is first shown, and destroyed when the lexicon closes."""
        self.window.tabs.register(name, build, order)

    def add_action(
        self,
        menu: Menu,
        text: str,
        triggered: Callable[[], object],
        keys: str = "",
        needs_lexicon: bool = True,
    ) -> QAction:
        return self.window.menus.add(menu, text, triggered, keys, needs_lexicon)

    def add_word_action(
        self, text: str, triggered: Callable[[list[int]], object], keys: str = "", least: int = 1
    ) -> QAction:
        """An action on the ids of the selected words, enabled when there are at least `least`."""
        made = self.add_action("Word", text, lambda: triggered(self.selected_words()), keys, False)
        made.setEnabled(False)
        self.word_actions[made] = least
        return made

    def add_form_action(
        self, text: str, triggered: Callable[[FormRef], object], keys: str = "", link: str = ""
    ) -> None:
        """With `link`, the action also stands under that short name below every paradigm."""
        self.form_actions.append(FormAction(text, triggered, keys))
        if link:
            self.form_links[link] = self.form_actions[-1]

    def add_status_item(self, build: Build) -> None:
        self.window.status.register(build)

    def add_starter(self, title: str, detail: str, triggered: Callable[[], object]) -> None:
        self.window.start.add_starter(title, detail, triggered)

    def describe_keys(self, view: str, keys: Sequence[tuple[str, str]]) -> None:
        """Add (keys, what they do) to the list of shortcuts. Menu actions list themselves."""
        self.described_keys.setdefault(view, []).extend(keys)

    # What a view asks for.

    def show_tab(self, name: str) -> QWidget:
        return self.window.tabs.show_tab(name)

    def set_badge(self, name: str, count: int) -> None:
        self.window.tabs.set_badge(name, count)

    def words_view(self) -> WordsView:
        """Bring the Words view to the front."""
        from gui.words.view import WordsView

        view = self.show_tab("Words")
        assert isinstance(view, WordsView)
        return view

    def add_word(self, clues: Clues, back_to: str = "") -> None:
        """Put clues in the add form. Once the word is added, the tab `back_to` is shown again."""
        self.words_view().start_word(clues, back_to)

    def show_word(self, word_id: int) -> None:
        self.words_view().word_list.reveal(word_id)

    def show_words(self, ids: Sequence[int], title: str) -> None:
        self.words_view().word_list.list_only(ids, title)

    def selected_words(self) -> list[int]:
        return self.words_view().word_list.selected()

    def notify(
        self, text: str, tone: Tone = "good", offer: tuple[str, Callable[[], object]] | None = None
    ) -> None:
        self.window.say(text, tone, offer)

    def fail(self, error: InputError) -> None:
        self.refused.emit(error)

    def choose_new_file(self, name: str) -> Path | None:
        path = choose_target(self, "Keep the new lexicon as", name + SUFFIX, LEXICON_FILES, replace=False)
        return path if path is None or path.suffix else path.with_suffix(SUFFIX)

    def panes(
        self,
        name: str,
        sizes: Mapping[QWidget, int],
        stretches: Sequence[int] = (),
        way: Qt.Orientation = Qt.Orientation.Horizontal,
    ) -> QSplitter:
        """Widgets with a thin line between them, each at its size until the user chooses another."""
        splitter = QSplitter(way, childrenCollapsible=False, handleWidth=1)
        splitter.setProperty("role", "panes")
        for pane in sizes:
            splitter.addWidget(pane)
        for place, stretch in enumerate(stretches):
            splitter.setStretchFactor(place, stretch)
        splitter.setSizes(list(sizes.values()))
        self.remember(splitter, name)
        return splitter

    def remember(self, splitter: QSplitter, name: str) -> None:
        """Give a splitter the sizes that the user last chose. Call it once its panes are in."""
        saved = self.settings.value(f"layout/{name}")
        if isinstance(saved, QByteArray):
            splitter.restoreState(saved)
        splitter.splitterMoved.connect(lambda: self.settings.setValue(f"layout/{name}", splitter.saveState()))
