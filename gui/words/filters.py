"""The filters under the search field."""

from dataclasses import replace
from datetime import date, datetime, time, timedelta

from PySide6.QtCore import QDate, Signal
from PySide6.QtWidgets import QComboBox, QDateEdit, QFormLayout, QWidget

from gui.shell import Shell
from gui.widgets.controls import choice, field, label, refill, row
from lexdb.lexicon import Lexicon
from lexdb.records import EVERY, Order, WordFilter

_STATUSES = {
    "any": EVERY,
    "approved": WordFilter(draft=False),
    "draft": WordFilter(draft=True),
    "with overrides": WordFilter(overridden=True),
}
_DAYS_BACK = {"today": 0, "in the last 7 days": 6, "in the last 30 days": 29}
_BETWEEN = "between…"
_ORDERS: dict[str, Order] = {
    "by the alphabet": "alphabet",
    "by the ending": "rhyme",
    "newest first": "newest",
}


class Filters(QWidget):
    changed = Signal()

    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell = shell
        self.word_class, self.alternation = choice("Class"), choice("Alternation")
        self.status, self.date, self.sorting = choice("Status"), choice("Edited"), choice("Order")
        self.status.addItems(list(_STATUSES))
        self.date.addItems(["at any time", *_DAYS_BACK, _BETWEEN])
        self.sorting.addItems(list(_ORDERS))
        self.features = field("Features of the word type")
        self.ending = field("Ending", "last letters")
        self.pattern = field("Regular expression", "regular expression")
        self.remark = field("Gloss or note", "gloss or note")
        self.since, self.until = QDateEdit(QDate.currentDate().addMonths(-1)), QDateEdit(QDate.currentDate())
        for edit, name in ((self.since, "First day"), (self.until, "Last day")):
            edit.setAccessibleName(name)
            edit.setCalendarPopup(True)
            edit.setDisplayFormat("yyyy-MM-dd")
            edit.dateChanged.connect(self.changed)
        self._days = row(self.since, self.until)

        self._form = form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.setVerticalSpacing(4)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        controls: dict[str, QWidget] = {
            "Class": self.word_class,
            "Alternation": self.alternation,
            "Features": self.features,
            "Ending": self.ending,
            "Matches": self.pattern,
            "Remark": self.remark,
            "Status": self.status,
            "Order": self.sorting,
            "Edited": self.date,
        }
        for name, control in controls.items():
            form.addRow(label(name), control)
        form.addRow(self._days)
        form.setRowVisible(self._days, False)
        self.date.currentTextChanged.connect(lambda text: form.setRowVisible(self._days, text == _BETWEEN))
        self._choices = (self.word_class, self.alternation, self.status, self.date)
        self._fields = (self.features, self.ending, self.pattern, self.remark)
        for box in (*self._choices, self.sorting):
            box.currentIndexChanged.connect(self.changed)
        for line in self._fields:
            line.textChanged.connect(self.changed)
        self.setFocusProxy(self.word_class)

    @property
    def active(self) -> int:
        return sum(box.currentIndex() > 0 for box in self._choices) + sum(
            bool(f.text()) for f in self._fields
        )

    @property
    def order(self) -> Order:
        return _ORDERS[self.sorting.currentText()]

    def wanted(self, text: str) -> WordFilter:
        since = until = None
        if (period := self.date.currentText()) == _BETWEEN:
            since, until = _moment(self.since, time.min), _moment(self.until, time.max)
        elif period in _DAYS_BACK:
            since = datetime.combine(date.today() - timedelta(_DAYS_BACK[period]), time.min).astimezone()
        return replace(
            _STATUSES[self.status.currentText()],
            text=text,
            word_class=self.word_class.currentData() or "",
            alternation=self.alternation.currentData() or "",
            features=self.features.text(),
            ending=self.ending.text(),
            pattern=self.pattern.text(),
            remark=self.remark.text(),
            since=since,
            until=until,
        )

    def clear(self) -> None:
        self.blockSignals(True)
        for box in self._choices:
            box.setCurrentIndex(0)
        for line in self._fields:
            line.clear()
        self.blockSignals(False)

    def refresh(self) -> None:
        """Offer the classes and alternations that are in use, with their numbers of words."""
        self._shell.ask(_in_use, self._offer, key=(self, "in use"), owner=self)

    def _offer(self, in_use: tuple[dict[str, int], dict[str, int]]) -> None:
        grammar = self._shell.grammar
        language = grammar.language
        examples = {name: f"like {c.example} · " for name, c in language.classes.items() if c.example}
        labels = {name: f"{a.label} · " for name, a in language.alternations.items() if a.label}
        for box, counts, names in zip(
            (self.word_class, self.alternation), in_use, (examples, labels), strict=True
        ):
            _offer_counted(box, counts, names)
        tags = next((t.tags for t in language.types.values()), ())
        self.features.setPlaceholderText(f"such as {grammar.features.text(tags)}" if tags else "")


def _in_use(lexicon: Lexicon) -> tuple[dict[str, int], dict[str, int]]:
    return lexicon.members("class"), lexicon.members("alternation")


def _offer_counted(box: QComboBox, counts: dict[str, int], labels: dict[str, str]) -> None:
    # The chosen one stays on offer when its last word goes, or the filter would lift unseen.
    names = [name for name in counts if counts[name]]
    if (chosen := box.currentData()) and chosen not in names:
        names.append(chosen)
    names.sort(key=lambda name: -counts.get(name, 0))
    refill(
        box, [("any", ""), *((f"{labels.get(n, '')}{n} ({counts.get(n, 0):,})", n) for n in names)], chosen
    )


def _moment(edit: QDateEdit, clock: time) -> datetime:
    day = edit.date()
    return datetime.combine(date(max(day.year(), 1971), day.month(), day.day()), clock).astimezone()
