"""Keys for each word in the Review view, and the share of tables that are right at the end.

Up to 500 base forms of each check set are imported, with nothing else, into a lexicon that has the learn
tables. A simulated user who knows the gold tables then works in the real window, by keys alone:

1. It answers every question that the gold can answer, even if the table is right already.
2. If the table is then wrong, it picks a candidate that is right, or else types over a wrong form.
3. It approves the word.

Every key counts: digits, `?`, arrows, letters and Enter. "Approve all" is not used. A table is right if its
forms and its word type are; "after questions" is the share that was right before step 2.
"""

import os
import random
import tempfile
from collections import defaultdict
from pathlib import Path

from PySide6.QtCore import QEvent, QEventLoop, QSettings, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from benchmarks import measure
from benchmarks.lists import learnt
from gui.frame.window import MainWindow
from gui.review.view import ReviewView
from gui.words.guessing import Offer
from lexdb import Lexicon
from morph.grammar.entries import Evidence

_MOST_QUESTIONS = 8
_MOST_CORRECTIONS = 3
_PLAIN, _CONTROL = Qt.KeyboardModifier.NoModifier, Qt.KeyboardModifier.ControlModifier


def _bundle(features: str) -> frozenset[str]:
    return frozenset(features.split(";"))


class User:
    def __init__(self, view: ReviewView, name: str, gold: dict[str, list[Evidence]]) -> None:
        self.view, self.card, self.name, self.gold = view, view.card, name, gold
        self.keys = self.right_after_questions = 0
        self.cells: dict[frozenset[str], set[str]] = {}

    def press(self, key: Qt.Key, modifier: Qt.KeyboardModifier = _PLAIN) -> None:
        QTest.keyClick(QApplication.focusWidget(), key, modifier)
        self._count()

    def type(self, text: str) -> None:
        for letter in text:
            event = QKeyEvent(QEvent.Type.KeyPress, ord(letter.upper()[0]), _PLAIN, letter)
            QApplication.sendEvent(QApplication.focusWidget(), event)
            self._count()

    def _count(self) -> None:
        self.keys += 1
        QApplication.processEvents()
        while self.card.busy:
            QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)

    def is_right(self, offer: Offer | None) -> bool:
        table = self.gold[self.card.stored.word.lemma]
        return offer is not None and measure.is_right(self.name, offer.candidate.forms, table)

    def forms_in(self, features: str) -> set[str]:
        return {form for cell, forms in self.cells.items() if _bundle(features) <= cell for form in forms}

    def review(self) -> None:
        self.cells = defaultdict(set)
        for item in self.gold[self.card.stored.word.lemma]:
            self.cells[_bundle(item.features)].add(item.form)
        for _ in range(_MOST_QUESTIONS):
            if not self.answer():
                break
        self.right_after_questions += self.is_right(self.card.offer)
        for _ in range(_MOST_CORRECTIONS):
            if self.is_right(self.card.offer) or not self.correct():
                break
        offer = self.card.offer
        if offer is None:
            self.press(Qt.Key.Key_Delete)
        else:
            self.press(Qt.Key.Key_Return, _CONTROL if offer.candidate.unmet else _PLAIN)

    def answer(self) -> bool:
        question = self.card.question.question
        if question is None:
            return False
        forms = self.forms_in(question.features)
        shown = question.options[: len(self.card.question.options)]
        if number := next((n for n, form in enumerate(shown, 1) if form in forms), 0):
            self.type(str(number))
        elif forms:
            self.type(min(forms))
            self.press(Qt.Key.Key_Return)
        elif self._could_tell():
            self.type("?")
        else:
            return False
        return True

    def _could_tell(self) -> bool:
        """Whether the table marks as doubtful a cell that the gold has."""
        return any(spot.differs and self.forms_in(spot.features) for _, spot in self.view.pane.grid.spots())

    def correct(self) -> bool:
        offers = self.card.outcome.offers if self.card.outcome else ()
        for number, offer in enumerate(offers):
            if self.is_right(offer):
                self.press(Qt.Key(Qt.Key.Key_1 + number), _CONTROL)
                return True
        return bool(offers) and (self._choose_type() or self._type_over())

    def _choose_type(self) -> bool:
        box, own = self.card.word_type, frozenset.intersection(*self.cells)
        fitting = [n for n in range(1, box.count()) if _bundle(box.itemData(n)) <= own]
        if not fitting or own <= frozenset.intersection(
            *(_bundle(f.features) for f in self.card.offer.candidate.forms)
        ):
            return False
        self.press(Qt.Key.Key_Y, Qt.KeyboardModifier.AltModifier)
        self.press(Qt.Key.Key_Space)
        for _ in range(fitting[0] - box.currentIndex()):
            QTest.keyClick(box.view(), Qt.Key.Key_Down)
            self._count()
        QTest.keyClick(box.view(), Qt.Key.Key_Return)
        self._count()
        self.view.window().activateWindow()
        QApplication.processEvents()
        return True

    def _type_over(self) -> bool:
        grid = self.view.pane.grid
        made = {(spot.features, spot.text) for _, spot in grid.spots()}
        for index, spot in grid.spots():
            forms = self.forms_in(spot.features)
            if not forms or spot.text in forms or (spot.form and spot.form.usage):
                continue
            lacking = sorted(form for form in forms if (spot.features, form) not in made)
            if not lacking and self.name.startswith("fi"):
                continue
            self.press(Qt.Key.Key_Right)
            self._move_to(index.row(), index.column())
            if lacking:
                self.type(lacking[0])
            self.press(Qt.Key.Key_Return if lacking else Qt.Key.Key_Delete)
            self.press(Qt.Key.Key_Escape)
            return True
        return False

    def _move_to(self, row: int, column: int) -> None:
        grid = self.view.pane.grid
        for _ in range(len(grid.lines) + 10):
            here = grid.currentIndex()
            if here.column() != column:
                self.press(Qt.Key.Key_Right if here.column() < column else Qt.Key.Key_Left)
            if (here := grid.currentIndex()).row() != row:
                self.press(Qt.Key.Key_Down if here.row() < row else Qt.Key.Key_Up)
            elif here.column() == column:
                return


def review(path: Path, name: str, gold: dict[str, list[Evidence]]) -> User:
    window = MainWindow(QSettings(str(path.with_suffix(".ini")), QSettings.Format.IniFormat), path)
    shell, faults = window.shell, []
    shell.crashed.connect(faults.append)
    window.show()
    window.activateWindow()

    def settle() -> None:
        while shell.worker.unfinished:
            QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        QApplication.processEvents()

    settle()
    view = shell.show_tab("Review")
    settle()
    user = User(view, name, gold)
    while (word_id := view.card.word_id) is not None:
        user.review()
        if faults or view.card.word_id == word_id:
            raise SystemExit(
                f"{view.card.title.text()} could not be reviewed: {faults or window.banner.text()}"
            )
    settle()
    window.close()
    return user


def main() -> None:
    parser = measure.parser(__doc__)
    parser.add_argument("--words", type=int, default=500, help="the most from each set")
    parser.add_argument("--sets", nargs="+", default=list(measure.TABLE_SETS))
    parser.add_argument(
        "--lexicons", type=Path, metavar="FOLDER", help="where to keep the lexicons for reuse"
    )
    parser.add_argument("--errors", action="store_true", help="list the words that are wrong at the end")
    arguments = parser.parse_args()
    data = measure.data_folder(arguments)
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    measure.quiet_qt()
    application, keys, words = QApplication([]), 0, 0
    for name in arguments.sets:
        tables = measure.tables(data, f"{name}.check")
        gold = dict(random.Random(1).sample(list(tables.items()), min(arguments.words, len(tables))))
        with tempfile.TemporaryDirectory() as folder:
            path, listed = learnt(data, name, Path(folder), arguments.lexicons), Path(folder, "words.txt")
            listed.write_text("\n".join(gold), "utf-8")
            measure.run(*measure.LEXDB, "import", path, listed, "--header", 0)
            user = review(path, name, gold)
            with Lexicon.open(path) as lexicon:
                wrong = [
                    lemma
                    for lemma, table in gold.items()
                    if not any(
                        not stored.draft and measure.is_right(name, lexicon.table(stored.word), table)
                        for stored in lexicon.named(lemma)
                    )
                ]
        measure.report(f"{name}: keys for each of {len(gold)} words", user.keys / len(gold), "keys")
        measure.report(f"{name}: right after questions", 100 * user.right_after_questions / len(gold), "%")
        measure.report(f"{name}: right at the end", 100 - 100 * len(wrong) / len(gold), "%")
        if arguments.errors:
            print(*wrong)
        keys, words = keys + user.keys, words + len(gold)
    measure.report("all sets: keys for each word", keys / words, "keys")
    application.quit()


if __name__ == "__main__":
    main()
