"""The About box and the list of shortcuts."""

import platform
from importlib.metadata import version

from PySide6.QtCore import Qt, qVersion
from PySide6.QtWidgets import QDialog, QHeaderView, QTreeWidget, QTreeWidgetItem

from gui.frame.icon import icon
from gui.shell import Shell
from gui.widgets.controls import button, column, label, native_keys, row


class AboutDialog(QDialog):
    def __init__(self, shell: Shell) -> None:
        super().__init__(shell.window)
        self.setWindowTitle("About Stemwright")
        picture = label()
        picture.setPixmap(icon().pixmap(72, 72))
        text = column(
            label(f"Stemwright {version('stemwright')}", "heading"),
            label("A workbench for the lexicons behind morphological analysers."),
            label(
                f"Python {platform.python_version()} · Qt {qVersion()} · pyfoma {version('pyfoma')}", "muted"
            ),
        )
        close = button("Close", self.accept, primary=True)
        self.setLayout(column(row(picture, text, spacing=18), row(None, close), spacing=16, margin=22))


class ShortcutsDialog(QDialog):
    def __init__(self, shell: Shell) -> None:
        super().__init__(shell.window)
        self.setWindowTitle("Keyboard shortcuts")
        self.tree = QTreeWidget()
        self.tree.setAccessibleName("Keyboard shortcuts")
        self.tree.setHeaderLabels(["Keys", "Action"])
        self.tree.header().setSectionResizeMode(0, QHeaderView.ResizeMode.ResizeToContents)
        groups = {
            **shell.described_keys,
            "On a form": [(keys, text.replace("&", "")) for text, _, keys in shell.form_actions if keys],
            **shell.window.menus.shortcuts(),
        }
        bold = self.font()
        bold.setBold(True)
        for title, shortcuts in groups.items():
            if shortcuts:
                group = QTreeWidgetItem(self.tree, [title])
                group.setFont(0, bold)
                group.setFirstColumnSpanned(True)
                group.setFlags(Qt.ItemFlag.ItemIsEnabled)
                for keys, what in shortcuts:
                    QTreeWidgetItem(group, [native_keys(keys) or keys, what])
        self.tree.setStyleSheet("QTreeView::item { padding: 1px 14px 1px 0; }")
        self.tree.expandAll()
        self.setLayout(column(self.tree, row(None, button("Close", self.accept, primary=True)), margin=14))
        self.resize(700, 620)
