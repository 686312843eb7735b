"""Which forms tell the classes apart, and which classes the others confuse."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QComboBox, QDialog, QListWidget, QSplitter, QTabWidget, QWidget

from gui.principal_parts.heat_map import HeatMap, pair_summary
from gui.principal_parts.picker import Picker
from gui.shell import Shell
from gui.widgets.controls import button, column, label, row
from gui.widgets.notice import Notice
from gui.widgets.progress import ProgressStrip
from lexdb.lexicon import Lexicon
from lexdb.principal_parts import principal_parts
from morph.principal_parts import wording
from morph.principal_parts.survey import Survey
from morph.principal_parts.tables import Options, Table
from morph.progress import Progress

_MOST_FAMILIES = 200


class PrincipalPartsDialog(QDialog):
    def __init__(self, shell: Shell) -> None:
        super().__init__(shell.window)
        self._shell, self._tables = shell, list[Table]()
        self.survey: Survey | None = None
        self.setWindowTitle("Principal parts")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(1240, 690)

        self.table_box = QComboBox()
        self.table_box.setAccessibleName("Word types")
        self.table_box.setMinimumContentsLength(16)
        self.table_box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.cells, self.classes = Picker("Cells"), Picker("Classes")
        self.single = QCheckBox("Only the &first form of each cell")
        self.notice, self.verdict = Notice(), label(wrap=True)
        self.sets, self.by_class = _list("Smallest sets"), _list("A smallest set for each class")
        self.inseparable, self.details = _list("Classes that no forms tell apart"), _list("Confused classes")
        self.tabs, self.heading = QTabWidget(), label(role="section", wrap=True)
        self.tabs.addTab(self.sets, "Smallest sets")
        self.tabs.addTab(self.by_class, "Each class")
        self.tabs.addTab(self.inseparable, "Inseparable")
        self.heat_map = HeatMap()

        left, right, panes = QWidget(), QWidget(), QSplitter()
        findings = column(self.verdict, self.tabs, self.heading, self.details)
        findings.setStretch(1, 2)
        findings.setStretch(3, 3)
        left.setLayout(findings)
        caption = (
            "Classes left by two forms, on average; on the diagonal, by one. Choose a square to see which."
        )
        right.setLayout(column(label(caption, "muted", wrap=True), self.heat_map))
        panes.addWidget(left)
        panes.addWidget(right)
        panes.setChildrenCollapsible(False)
        panes.setHandleWidth(12)
        panes.setSizes([410, 800])
        options = row(
            self.table_box,
            self.cells,
            self.classes,
            self.single,
            None,
            ProgressStrip(shell.worker),
            button("Close", self.close),
        )
        whole = column(options, self.notice, panes, spacing=8, margin=12)
        whole.setStretch(2, 1)
        self.setLayout(whole)

        self.table_box.activated.connect(self._show_table)
        for signal in (self.cells.changed, self.classes.changed, self.single.toggled):
            signal.connect(self._compute)
        self.sets.itemSelectionChanged.connect(self._explain_set)
        self.heat_map.chosen.connect(self._explain_pair)
        shell.changed.connect(self._outdate)
        shell.closed.connect(self.close)
        self._load()

    def _load(self) -> None:
        self._clear("Reading the classes…")
        self._shell.run(
            "Principal parts",
            lambda lexicon, _: principal_parts(lexicon).tables(),
            self._show_tables,
            key=self,
            owner=self,
            failed=self.notice.report,
        )

    def _outdate(self) -> None:
        self.notice.say(
            "The lexicon has changed since this was worked out.", offer=("Work it out again", self._load)
        )

    def _show_tables(self, tables: list[Table]) -> None:
        self._tables, before = tables, self.table_box.currentText()
        self.table_box.clear()
        self.table_box.addItems([table.name for table in tables])
        self.table_box.setCurrentText(before)
        for control in (self.table_box, self.cells, self.classes, self.single):
            control.setEnabled(bool(tables))
        if tables:
            self._show_table()
        else:
            self._clear("This lexicon has no class that inflects. Add words, or import a grammar.")

    def _show_table(self) -> None:
        table = self._tables[self.table_box.currentIndex()]
        self.cells.offer((cell.features, cell.label) for cell in table.cells)
        self.classes.offer((word.word_class, wording.named(word)) for word in table.words)
        self._compute()

    def _compute(self) -> None:
        if not self._tables:
            return
        table, single = self._tables[self.table_box.currentIndex()], self.single.isChecked()
        cells, classes = self.cells.chosen(), frozenset(self.classes.chosen())

        def work(lexicon: Lexicon, progress: Progress) -> Survey | None:
            options = Options(single, tuple(map(lexicon.grammar.features.parse, cells)), classes)
            return principal_parts(lexicon).survey(table, options, progress)

        def ended() -> None:
            if self._job is job and job.cancelled:
                self._clear("")
                self.notice.say("Stopped.", offer=("Start again", self._compute))

        self._clear("Comparing the classes…")
        self._job = job = self._shell.run(
            "Principal parts", work, self._show, key=self, owner=self, failed=self.notice.report, ended=ended
        )

    def _clear(self, text: str) -> None:
        self.survey = None
        self.notice.clear()
        self.verdict.setText(text)
        self.heat_map.show_survey(None)
        self._show_details("", ())
        for view in (self.sets, self.by_class, self.inseparable):
            view.clear()

    def _show(self, survey: Survey | None) -> None:
        if survey is None:
            self._clear("No word of these classes has a form in these cells. Tick more of either.")
            return
        self.survey = survey
        self.verdict.setText(wording.verdict(survey))
        if survey.cells_left_out:
            self.notice.say(wording.left_out(survey), "warning")
        for family in survey.smallest.families[:_MOST_FAMILIES]:
            parts = wording.family_parts(family, lambda cell: survey.cells[cell].label)
            self.sets.addItem("\n".join(f"{n}.  {part}" for n, part in enumerate(parts, 1)) or "No form")
        words = {case.word.word_class: case.word for case in reversed(survey.cases)}
        for name, own in survey.by_class.items():
            cells = ", ".join(survey.cells[cell].short for cell in own.first) or "no form"
            doubt = "" if own.exact else f" ({wording.bound(own)})"
            self.by_class.addItem(f"{wording.named(words[name])}: {cells}{doubt}")
        self.inseparable.addItems(
            [*map(wording.confusion, survey.inseparable)] or ["Forms tell every class apart."]
        )
        self.tabs.setTabText(2, f"Inseparable ({len(survey.inseparable)})")
        self.heat_map.show_survey(survey)
        self.sets.setCurrentRow(0)

    def _explain_set(self) -> None:
        if (survey := self.survey) and self.sets.selectedItems():
            self.heat_map.clearSelection()
            cells = [part[0] for part in survey.smallest.families[self.sets.currentRow()]]
            reasons = [
                f"Without the {survey.cells[cell].label}\n{wording.confusion(found)}"
                for cell in cells
                for found in survey.needing(cells, cell)[:1]
            ]
            self._show_details("Why this set needs each form", reasons)

    def _explain_pair(self, one: int, other: int) -> None:
        if self.survey:
            self.sets.clearSelection()
            lines = [*map(wording.confusion, self.survey.confusions((one, other)))]
            self._show_details(pair_summary(self.survey, one, other), lines or ["No class is confused."])

    def _show_details(self, heading: str, lines: Sequence[str]) -> None:
        self.heading.setText(heading)
        self.details.clear()
        self.details.addItems(lines)


def _list(name: str) -> QListWidget:
    made = QListWidget()
    made.setAccessibleName(name)
    made.setWordWrap(True)
    made.setSpacing(3)
    made.setResizeMode(QListWidget.ResizeMode.Adjust)
    made.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
    made.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    return made
