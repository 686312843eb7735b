"""A word split into its morphemes."""

from functools import partial

from PySide6.QtWidgets import QTreeWidgetItem, QWidget

from gui.shell import Shell
from gui.widgets.controls import column, field, listing
from gui.widgets.notice import Notice
from lexdb.lexicon import Lexicon
from morph.symbols import nfc
from morph.text.lookup import Lookup
from morph.text.morphemes import Segmentation, segment

_MOST_SHOWN = 100


class MorphemesPane(QWidget):
    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell = shell
        self.field = field("Word to split", "type a word, or pick one in the text")
        self.list = listing("Morphemes", ("Surface", "Lexical", "Kind", "Features"))
        self.list.setRootIsDecorated(True)
        self.notice = Notice()
        self.setLayout(column(self.field, self.notice, self.list, margin=8))
        self.setFocusProxy(self.field)
        self.field.textChanged.connect(self._ask)
        shell.changed.connect(self._ask)

    def _ask(self) -> None:
        word = nfc(self.field.text().strip())

        def work(lexicon: Lexicon) -> list[Segmentation]:
            return segment(word, Lookup(lexicon.transducer))

        self._shell.ask(work, partial(self._show, word), key=self, owner=self, failed=self.notice.report)

    def _show(self, word: str, found: list[Segmentation]) -> None:
        features = self._shell.grammar.features
        self.notice.say(f"The lexicon has no analysis of “{word}”." if word and not found else "")
        self.list.clear()
        bold = self.list.font()
        bold.setBold(True)
        for each in found[:_MOST_SHOWN]:
            head = QTreeWidgetItem(self.list, [f"{each}    {each.analysis}"])
            head.setFirstColumnSpanned(True)
            head.setFont(0, bold)
            for part in each.morphemes:
                meaning = features.label(part.features(self._shell.grammar))
                meaning = ", ".join(filter(None, (part.lemma, meaning)))
                QTreeWidgetItem(head, [part.surface or "∅", part.lexical or "∅", part.kind, meaning])
        self.list.expandAll()
