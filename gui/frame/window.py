"""The main window."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import get_args

from PySide6.QtCore import QByteArray, QSettings, Qt, QTimer
from PySide6.QtGui import QActionGroup, QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QMainWindow, QMenu, QStackedWidget, QWidget

from gui.frame import start
from gui.frame.crashes import CrashDialog, log
from gui.frame.focus import next_stop
from gui.frame.help import AboutDialog, ShortcutsDialog
from gui.frame.icon import icon
from gui.frame.menus import Menus
from gui.frame.status import StatusLine
from gui.frame.tabs import Tabs
from gui.shell import SUFFIX, Shell
from gui.widgets import theme
from gui.widgets.controls import column, literal, show_dialog
from gui.widgets.notice import Notice, Tone
from morph.diagnostics import InputError

_GOOD_NEWS_MILLISECONDS = 12_000


class MainWindow(QMainWindow):
    def __init__(self, settings: QSettings, file: Path | None = None) -> None:
        super().__init__()
        self.shell = shell = Shell(self, settings)
        self._apply_appearance()
        QApplication.styleHints().colorSchemeChanged.connect(self._apply_appearance)
        self.setWindowIcon(icon())
        self.setAcceptDrops(True)

        self.banner = Notice(closable=True)
        self._banner_timer = QTimer(self, singleShot=True, interval=_GOOD_NEWS_MILLISECONDS)
        self._banner_timer.timeout.connect(self.banner.clear)
        self._waiting = ""
        self.start = start.StartView(shell)
        self.tabs = Tabs(shell)
        self.status = StatusLine(shell)
        self._pages = QStackedWidget()
        self._pages.addWidget(self.start)
        self._pages.addWidget(self.tabs)
        centre = QWidget()
        centre.setLayout(column(self._pages, self.banner, spacing=0))
        self.setCentralWidget(centre)
        self.setStatusBar(self.status)

        shell.opened.connect(self._show_lexicon)
        shell.closed.connect(self._show_start)
        shell.refused.connect(self.report)
        shell.told.connect(self.say)
        shell.waiting.connect(self._show_waiting)
        shell.worker.finished.connect(self._end_waiting)
        shell.changed.connect(self._outdate_banner)
        shell.crashed.connect(self._show_crash)
        self.menus = Menus(self, self._forget_refusal)
        self._begin_menus()
        shell.install_plugins()
        self._end_menus()

        self.resize(1280, 720)
        if isinstance(geometry := settings.value("layout/window"), QByteArray):
            self.restoreGeometry(geometry)
        self._show_start()
        if file:
            shell.open(file)

    def say(
        self, text: str, tone: Tone = "info", offer: tuple[str, Callable[[], object]] | None = None
    ) -> None:
        self.banner.say(text, tone, offer)
        self._banner_timer.stop()
        if tone in ("good", "info"):
            self._banner_timer.start()

    def report(self, error: InputError) -> None:
        self._banner_timer.stop()
        self.banner.report(error)

    def _show_waiting(self, text: str) -> None:
        self._waiting = text
        self.say(text, "warning")

    def _end_waiting(self) -> None:
        if self._waiting and self.banner.text() == self._waiting:
            self.banner.clear()
        self._waiting = ""

    def _forget_refusal(self) -> None:
        """The user has gone on to something else. What still offers a way out stays."""
        if self.banner.tone == "error" and self.banner.offer is None:
            self.banner.clear()

    def _outdate_banner(self) -> None:
        if self.banner.offer == self.shell.undo:
            # It would now take back another change than the one that it names.
            self.banner.clear()
        elif self.shell.change_seconds is not None:
            self._forget_refusal()

    def _begin_menus(self) -> None:
        shell, menus = self.shell, self.menus
        new = menus["File"].addMenu("&New lexicon")
        for code, name in start.languages().items():
            new.addAction(f"{literal(name)}…", partial(start.new_lexicon, shell, name.lower(), code))
        new.addSeparator()
        new.addAction("From a language &folder…", partial(start.new_from_folder, shell))
        new.addAction("&Blank…", partial(start.new_lexicon, shell, "lexicon", None))
        menus.add("File", "&Open…", partial(start.open_lexicon, shell), "Ctrl+O", needs_lexicon=False)
        recent = menus["File"].addMenu("Open &recent")
        recent.aboutToShow.connect(partial(self._list_recent, recent))
        menus["File"].addSeparator()
        menus.add_submenu("File", "Import")
        menus.add_submenu("File", "Export")
        menus["File"].addSeparator()
        self._undo = menus.add("Edit", "&Undo", shell.undo, "Ctrl+Z", needs_lexicon=False)
        self._redo = menus.add("Edit", "&Redo", shell.redo, "Ctrl+Shift+Z; Ctrl+Y", needs_lexicon=False)
        self._undo.setData("Undo the last change to the lexicon")
        self._redo.setData("Redo it")
        self.status.summarised.connect(self._name_undo)
        menus["Edit"].addSeparator()

    def _end_menus(self) -> None:
        shell, menus = self.shell, self.menus
        menus["File"].addSeparator()
        menus.add("File", "&Close lexicon", shell.close, "Ctrl+W")
        menus.add("File", "&Quit", self.close, "Ctrl+Q", needs_lexicon=False)
        menus["View"].addSeparator()
        for number, name in enumerate(self.tabs.names, 1):
            menus.add("View", name, partial(self._enter_tab, name), f"Alt+{number}")
        menus["View"].addSeparator()
        looks, group = menus["View"].addMenu("&Appearance"), QActionGroup(self)
        for appearance in get_args(theme.Appearance):
            choice = looks.addAction(f"&{appearance.title()}", partial(self._choose_appearance, appearance))
            choice.setCheckable(True)
            choice.setChecked(appearance == self._appearance())
            group.addAction(choice)
        menus.add("Help", "&Keyboard shortcuts", lambda: show_dialog(ShortcutsDialog(shell)), "F1", False)
        menus.add("Help", "&About Stemwright", lambda: show_dialog(AboutDialog(shell)), needs_lexicon=False)

    def _enter_tab(self, name: str) -> None:
        self.tabs.show_tab(name).setFocus()

    def _list_recent(self, menu: QMenu) -> None:
        menu.clear()
        for path in start.recent_files(self.shell.settings):
            menu.addAction(literal(str(path)), partial(self.shell.open, path))
        if menu.isEmpty():
            menu.addAction("No lexicon has been opened yet").setEnabled(False)

    def _name_undo(self, undoable: str, redoable: str) -> None:
        for item, verb, change in ((self._undo, "&Undo", undoable), (self._redo, "&Redo", redoable)):
            item.setText(f"{verb}: {literal(change[:60])}" if change else verb)
            # The names come late, and a quick Ctrl+Z must not be lost on an action that is still disabled.
            item.setEnabled(self.shell.path is not None)

    def _appearance(self) -> theme.Appearance:
        saved = self.shell.settings.value("appearance")
        return "light" if saved == "light" else "dark" if saved == "dark" else "system"

    def _apply_appearance(self) -> None:
        theme.apply(self._appearance())

    def _choose_appearance(self, appearance: theme.Appearance) -> None:
        self.shell.settings.setValue("appearance", appearance)
        self._apply_appearance()

    def _show_start(self) -> None:
        self.tabs.clear_views()
        self._pages.setCurrentWidget(self.start)
        self.setWindowTitle("Stemwright")
        self.menus.enable(False)
        self._name_undo("", "")
        self.banner.clear()
        self.start.refresh()

    def _show_lexicon(self) -> None:
        path = self.shell.path
        assert path is not None
        start.note_recent(self.shell.settings, path)
        self.setWindowTitle(
            " · ".join(filter(None, (path.name, self.shell.grammar.language.name, "Stemwright")))
        )
        self.menus.enable(True)
        self.banner.clear()
        self._pages.setCurrentWidget(self.tabs)
        self.tabs.show_tab(self.tabs.names[0]).setFocus()

    def _show_crash(self, error: BaseException) -> None:
        log.error("Unexpected error", exc_info=error)
        self.say(
            f"Something went wrong in Stemwright ({type(error).__name__}: {str(error)[:200]}). "
            "Your finished changes are saved, and you can go on.",
            "error",
            ("Details", lambda: show_dialog(CrashDialog(self, error))),
        )

    def focusNextPrevChild(self, forward: bool) -> bool:
        if stop := next_stop(self.focusWidget() or self, forward):
            self.setAttribute(Qt.WidgetAttribute.WA_KeyboardFocusChange)
            stop.setFocus(Qt.FocusReason.TabFocusReason if forward else Qt.FocusReason.BacktabFocusReason)
        return stop is not None

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.toLocalFile().endswith(SUFFIX) for url in event.mimeData().urls()[:1]):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        self.shell.open(Path(event.mimeData().urls()[0].toLocalFile()))

    def closeEvent(self, event: QCloseEvent) -> None:
        self.shell.settings.setValue("layout/window", self.saveGeometry())
        # Views close first, so that they can still save what the user has typed.
        self.tabs.clear_views()
        self.shell.shut_down()
        event.accept()
