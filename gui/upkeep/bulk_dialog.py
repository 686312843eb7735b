"""Changes the class, alternations or features of many words, after showing the forms that change."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QComboBox, QDialog, QFormLayout, QHeaderView, QTreeWidgetItem

from gui.shell import Shell
from gui.widgets import controls
from gui.widgets.controls import button, choice, column, counted, field, label, refill, row, tooltip
from gui.widgets.notice import Notice
from gui.widgets.progress import ProgressStrip
from gui.widgets.stepper import Stepper
from gui.widgets.theme import colour
from gui.worker import Job
from lexdb.records import Notice as Change
from lexdb.upkeep.bulk import BulkPreview, Outcome
from morph.upkeep.bulk import BulkEdit

_WAYS = [("Add", "add"), ("Remove", "remove"), ("Set to", "set")]
_BROKEN = [
    ("Change the word, and keep the evidence for the check to list", "keep"),
    ("Leave the word as it is", "skip"),
    ("Change the word, and forget that evidence", "forget"),
]
_MOST_LISTED = 300
_PAUSE = 250
_HINT = "Choose a class, alternations or features. The forms that would change are listed here."


def _way(name: str) -> QComboBox:
    made = choice(name)
    refill(made, _WAYS, "add")
    return made


class BulkDialog(QDialog):
    def __init__(self, shell: Shell, ids: Sequence[int]) -> None:
        super().__init__(shell.window)
        self._shell, self._ids = shell, ids
        self._preview: BulkPreview | None = None
        self._job: Job | None = None
        self._troubled = 0
        self.setWindowTitle(f"Change {counted(len(ids), 'word')}")
        self.word_class, self.broken = choice("Class"), choice("Where evidence breaks")
        self.alternations_way, self.features_way = (
            _way("What to do with alternations"),
            _way("What to do with features"),
        )
        self.alternations, self._offered = (
            field("Alternations", "names, with spaces between"),
            choice("Name one"),
        )
        self.features = field("Features")
        self.notice, self.summary, self.stepper = Notice(), label(wrap=True), Stepper(shell)
        self.words = controls.listing("Words that change", ["Word", "Before", "After"])
        self.words.setRootIsDecorated(True)
        self.words.header().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.apply_button = button("Apply", self.apply, primary=True)
        self.apply_button.setDefault(True)
        self._offer_choices()
        self._lay_out()

        self._pause = QTimer(self, singleShot=True, interval=_PAUSE)
        self._pause.timeout.connect(self.preview)
        for box in (self.word_class, self.alternations_way, self.features_way, self.broken):
            box.currentIndexChanged.connect(self.preview)
        for line in (self.alternations, self.features):
            line.textChanged.connect(self._wait_for_typing)
        self._offered.activated.connect(self._name_alternation)
        self.stepper.found.connect(self._add)
        self.stepper.failed.connect(self.notice.report)
        shell.changed.connect(self._keep_up)
        self.preview()

    def _offer_choices(self) -> None:
        grammar = self._shell.grammar
        language = grammar.language
        classes = [
            (" · ".join(filter(None, (name, known.example and f"like {known.example}", known.label))), name)
            for name, known in language.classes.items()
        ]
        refill(self.word_class, [("as it is", ""), *(sorted(classes) if language.imported else classes)], "")
        named = [
            (f"{a.name} · {a.label}" if a.label else a.name, a.name) for a in language.alternations.values()
        ]
        refill(self._offered, [("Choose…", ""), *named], "")
        refill(self.broken, _BROKEN, "keep")
        tags = next((known.tags for known in language.types.values() if len(known.tags) > 1), ())
        self.features.setPlaceholderText(f"such as {grammar.features.text(tags[-1:])}" if tags else "")

    def _lay_out(self) -> None:
        form = QFormLayout()
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        alternations = row(self.alternations_way, self.alternations, self._offered)
        form.addRow("&Class", self.word_class)
        for text, line, parts in (
            ("A&lternations", self.alternations, alternations),
            ("&Features", self.features, row(self.features_way, self.features)),
        ):
            name = label(text)
            name.setBuddy(line)
            form.addRow(name, parts)
        form.addRow("If &evidence breaks", self.broken)
        buttons = row(self.summary, self.stepper, ProgressStrip(self._shell.worker))
        buttons.setStretch(0, 1)
        for made in (button("Close", self.reject), self.apply_button):
            buttons.addWidget(made)
        self.setLayout(column(form, self.notice, self.words, buttons, spacing=10, margin=14))
        form.setRowVisible(alternations, bool(self._shell.grammar.language.alternations))
        self.resize(860, 580)

    @property
    def edit(self) -> BulkEdit:
        return BulkEdit(
            self.word_class.currentData(),
            self.alternations_way.currentData(),
            tuple(self.alternations.text().replace(",", " ").split()),
            self.features_way.currentData(),
            self.features.text(),
        )

    def preview(self) -> None:
        self._clear()
        if self.edit.subjects:
            make = partial(BulkPreview, ids=self._ids, edit=self.edit, broken=self.broken.currentData())
            self.stepper.start(make, partial(setattr, self, "_preview"))

    def apply(self) -> None:
        if self._preview and self._job is None:
            preview = self._preview
            self._job = self._shell.run(
                "Editing",
                lambda _, progress: preview.apply(progress),
                self._finish,
                owner=self,
                failed=self.notice.report,
                ended=partial(setattr, self, "_job", None),
            )

    def done(self, result: int) -> None:
        self.stepper.stop()
        if self._job:
            self._job.cancel()
        super().done(result)

    def _finish(self, edited: int) -> None:
        self._shell.notify(f"Changed {counted(edited, 'word')}.", offer=("Undo", self._shell.undo))
        self.accept()

    def _keep_up(self, _notice: Change) -> None:
        if self._job is None and self.isVisible():
            self.preview()

    def _clear(self) -> None:
        self._pause.stop()
        self.stepper.stop()
        self._preview, self._troubled = None, 0
        self.words.clear()
        self.notice.clear()
        self.summary.setText("" if self.edit.subjects else _HINT)
        self.apply_button.setEnabled(False)

    def _wait_for_typing(self) -> None:
        self._clear()
        self._pause.start()

    def _name_alternation(self) -> None:
        self.alternations.setText(f"{self.alternations.text()} {self._offered.currentData()}".strip())
        self._offered.setCurrentIndex(0)

    def _add(self, outcomes: Sequence[Outcome]) -> None:
        words, preview = self.words, self._preview
        for outcome in outcomes:
            # Words with trouble stand first, and are listed even when the list is full.
            troubled = bool(outcome.broken or outcome.refusal)
            place = self._troubled if troubled else words.topLevelItemCount()
            if (place if troubled else place - self._troubled) < _MOST_LISTED:
                self._list(place, outcome)
                self._troubled += troubled
        if preview:
            cut = preview.counts["edited"] + preview.counts["refused"] > words.topLevelItemCount()
            stopped = not (preview.finished or self.stepper.running)
            self.summary.setText(
                ("Cancelled. " if stopped else "Preview. ")
                + preview.summary
                + f" {words.topLevelItemCount():,} are listed." * cut
            )
            self.apply_button.setEnabled(preview.finished and preview.counts["edited"] > 0)

    def _list(self, place: int, outcome: Outcome) -> None:
        forms = (
            counted(len(outcome.changes), "cell changes", "cells change") if outcome.changes else "same forms"
        )
        text = f"{outcome.lemma}:  {outcome.entry}  ({forms})"
        if outcome.refusal:
            text = f"✕ {outcome.lemma} is left as it is. {outcome.refusal}"
        elif outcome.broken:
            text = f"⚠ {text}"
        item = QTreeWidgetItem([text])
        item.setToolTip(0, tooltip(text))
        item.setBackground(0, colour("mark" if outcome.broken or outcome.refusal else "window"))
        self.words.insertTopLevelItem(place, item)
        item.setFirstColumnSpanned(True)
        for given in outcome.broken:
            said = "confirmed form breaks" if given.confirmed else "rejected form is made"
            QTreeWidgetItem(item, [f"⚠ {said}", given.form]).setForeground(0, colour("warning"))
        for change in outcome.changes:
            cells = [change.label, *(", ".join(forms) or "—" for forms in (change.before, change.after))]
            QTreeWidgetItem(item, cells).setForeground(0, colour("muted"))
        item.setExpanded(self.words.topLevelItemCount() == 1 or len(outcome.changes) <= 3)
