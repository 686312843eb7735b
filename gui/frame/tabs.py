"""The views of an open lexicon. Each is built when it is first shown."""

from PySide6.QtWidgets import QTabWidget, QWidget

from gui.shell import Build, Shell
from gui.widgets.controls import column


class Tabs(QTabWidget):
    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell = shell
        self._known: list[tuple[int, str, Build]] = []
        self._views: dict[str, QWidget] = {}
        self.tabBar().setAccessibleName("Views")
        self.tabBar().setDrawBase(False)
        self.currentChanged.connect(self._enter)

    @property
    def names(self) -> list[str]:
        return [name for _, name, _ in self._known]

    def register(self, name: str, build: Build, order: int) -> None:
        self._known.append((order, name, build))
        self._known.sort(key=lambda known: known[:2])
        page = QWidget()
        page.setLayout(column())
        self.insertTab(self.names.index(name), page, name)

    def show_tab(self, name: str) -> QWidget:
        index = self.names.index(name)
        self.setCurrentIndex(index)
        return self._view(index)

    def focus_view(self) -> None:
        self._view(self.currentIndex()).setFocus()

    def set_badge(self, name: str, count: int) -> None:
        self.setTabText(self.names.index(name), f"{name} {count:,}" if count else name)

    def clear_views(self) -> None:
        """Destroy every view, so that none can show or change the next lexicon with the last one's ids."""
        for view in self._views.values():
            view.close()
            view.deleteLater()
        self._views.clear()
        self.blockSignals(True)
        self.setCurrentIndex(0)
        self.blockSignals(False)
        for name in self.names:
            self.set_badge(name, 0)

    def _view(self, index: int) -> QWidget:
        _, name, build = self._known[index]
        if name not in self._views:
            self._views[name] = view = build(self._shell)
            page = self.widget(index)
            box = page.layout() if page else None
            assert box is not None
            box.addWidget(view)
            view.show()
        return self._views[name]

    def _enter(self, index: int) -> None:
        if self._shell.path:
            view = self._view(index)
            if not self.tabBar().hasFocus():
                view.setFocus()
