"""The menu bar. Each menu has the frame's own items first, then the plug-ins', then its closing ones."""

from collections.abc import Callable

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMainWindow, QMenu

from gui.shell import Menu
from gui.widgets.controls import action

_BAR: tuple[Menu, ...] = ("File", "Edit", "Word", "View", "Tools", "Help")


class Menus:
    def __init__(self, window: QMainWindow, before: Callable[[], object]) -> None:
        """`before` is called ahead of each command."""
        self._window, self._before = window, before
        self._menus = {name: window.menuBar().addMenu(f"&{name}") for name in _BAR}
        self._need_lexicon: list[QAction] = []

    def __getitem__(self, name: Menu) -> QMenu:
        return self._menus[name]

    def add_submenu(self, menu: Menu, name: Menu) -> None:
        self._menus[name] = self._menus[menu].addMenu(f"&{name}")

    def add(
        self,
        menu: Menu,
        text: str,
        triggered: Callable[[], object],
        keys: str = "",
        needs_lexicon: bool = True,
    ) -> QAction:
        def obey() -> None:
            self._before()
            triggered()

        made = action(self._window, text, obey, keys)
        self._menus[menu].addAction(made)
        if needs_lexicon:
            self._need_lexicon.append(made)
        return made

    def enable(self, lexicon_is_open: bool) -> None:
        for item in self._need_lexicon:
            item.setEnabled(lexicon_is_open)
        for menu in self._menus.values():
            menu.menuAction().setVisible(not menu.isEmpty())

    def shortcuts(self) -> dict[str, list[tuple[str, str]]]:
        return {
            f"{name} menu": [
                (item.shortcut().toString(), item.data() or item.iconText().rstrip("…"))
                for item in menu.actions()
                if not item.shortcut().isEmpty()
            ]
            for name, menu in self._menus.items()
        }
