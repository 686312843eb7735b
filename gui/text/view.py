"""The Text tab: the text and its readings on the left, and what to do about them on the right."""

from bisect import bisect_right
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QApplication, QMenu, QStackedWidget, QTabWidget, QWidget

from gui.shell import Shell
from gui.text.evaluation import EvaluationPane
from gui.text.ignored import IgnoredDialog
from gui.text.missing import MissingPane
from gui.text.morphemes import MorphemesPane
from gui.text.page import PagePane, Spot
from gui.text.readings import ReadingsPane
from gui.text.rules import RulesPane
from gui.widgets.controls import ElidedLabel, action, button, column, label, link, row, show_dialog
from gui.widgets.files import ENCODINGS, choose_file
from gui.widgets.notice import Notice
from lexdb import records
from lexdb.lexicon import Lexicon
from lexdb.text.drafts import current_engines
from lexdb.text.study import Overview, Page, Study
from lexdb.text.words import set_ignored
from morph.diagnostics import InputError, Position
from morph.text.files import Text
from morph.text.missing import Missing
from morph.text.survey import Context
from morph.text.tagging import Tagged

T = TypeVar("T")

_SECONDS_A_SLICE = 0.12


class TextView(QWidget):
    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell = shell
        self._study: Study | None = None
        self._sentence = -1
        self.page, self.readings = PagePane(), ReadingsPane()
        self.missing, self.morphemes = MissingPane(shell), MorphemesPane(shell)
        self.rules, self.evaluation = RulesPane(shell), EvaluationPane()
        self.notice = Notice(closable=True)
        self._lay_out()
        self.page.picked.connect(self._picked)
        self.page.entered.connect(self._add)
        self.page.ignored.connect(self._ignore)
        self.page.pasted.connect(self.paste)
        self.missing.add_wanted.connect(self._add)
        self.missing.ignore_wanted.connect(self._ignore)
        self.missing.guess_wanted.connect(self._guess)
        self.missing.context_wanted.connect(self._show_context)
        self.missing.ignored_wanted.connect(lambda: show_dialog(IgnoredDialog(shell)))
        self.readings.rule_wanted.connect(self._show_rule)
        self.evaluation.rule_wanted.connect(self._show_rule)
        self.evaluation.run_wanted.connect(self._evaluate)
        self.rules.tried.connect(self._tag)
        action(self, "Paste a text", self.paste, "Ctrl+V")
        action(self, "Next page", partial(self._turn, 1), "Alt+Right")
        action(self, "Previous page", partial(self._turn, -1), "Alt+Left")
        shell.changed.connect(self._changed)

    def _lay_out(self) -> None:
        self.open_button = button("Open a text…", self.choose_text)
        self.title, self.coverage = ElidedLabel("section"), ElidedLabel()
        self.page_number = label(role="muted")
        self.earlier = link("‹ Back", partial(self._turn, -1), "The previous page (Alt+Left)")
        self.later = link("Next ›", partial(self._turn, 1), "The next page (Alt+Right)")
        paging = (self.earlier, self.page_number, self.later)
        bar = row(
            self.open_button,
            button("Paste", self.paste),
            self.title,
            self.coverage,
            None,
            *paging,
            spacing=10,
        )
        for control in paging:
            control.hide()
        hint = label(
            "Open or paste a text to see how much of it the lexicon knows, and which words to add next.",
            "muted",
            True,
        )
        hint.setAlignment(Qt.AlignmentFlag.AlignCenter)
        hint.setMargin(40)
        reading = self._shell.panes(
            "text/reading", {self.page: 330, self.readings: 270}, way=Qt.Orientation.Vertical
        )
        self._left = QStackedWidget()
        self._left.addWidget(hint)
        self._left.addWidget(reading)
        self.tabs = QTabWidget()
        self.tabs.tabBar().setAccessibleName("Tools for the text")
        for pane, name in (
            (self.missing, "Missing words"),
            (self.morphemes, "Morphemes"),
            (self.rules, "Rules"),
            (self.evaluation, "Evaluation"),
        ):
            self.tabs.addTab(pane, name)
        self.missing.detail.setText("The words that the lexicon lacks will be listed here.")
        panes = self._shell.panes("text/panes", {self._left: 700, self.tabs: 580})
        box = column(column(bar, self.notice, margin=8), panes, spacing=0)
        box.setStretch(1, 1)
        self.setLayout(box)
        self.setFocusProxy(self.open_button)

    def choose_text(self) -> None:
        if path := choose_file(
            self._shell, "Open a text", "Texts (*.txt *.conllu *.conll *.md);;All files (*)"
        ):
            self.read(Text.of(path))

    def paste(self) -> None:
        if (content := QApplication.clipboard().text()).strip():
            self.read(Text("Pasted text", content=content))
        else:
            self.notice.say("The clipboard has no text. Copy some, and paste again.")

    def show_morphemes(self, word: str) -> None:
        self.morphemes.field.setText(word)
        self.tabs.setCurrentWidget(self.morphemes)
        self.morphemes.setFocus()

    def read(self, text: Text) -> None:
        self._shell.run(
            "Reading the text",
            lambda lexicon, progress: Study(lexicon, text, progress),
            self._adopt,
            key=(self, "read"),
            owner=self,
            failed=partial(self._refuse, text),
        )

    def _refuse(self, text: Text, error: InputError) -> None:
        self.notice.report(error)
        if "encoding" in error.diagnostics[0].remedy:
            self.notice.say(self.notice.text(), "error", self._other_encoding(text))

    def _other_encoding(self, text: Text) -> tuple[str, Callable[[], object]]:
        def choose() -> None:
            menu = QMenu(self)
            menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            for encoding, name in ENCODINGS.items():
                menu.addAction(name, partial(self.read, replace(text, encoding=encoding)))
            offer = self.notice.offer_button
            menu.popup(offer.mapToGlobal(offer.rect().bottomLeft()))

        return "Choose the encoding…", choose

    def _adopt(self, study: Study) -> None:
        self._study, self._sentence, text = study, -1, study.text
        self.title.setText(text.path.name if text.path else text.name)
        legacy = not (text.encoding or "utf").startswith("utf")
        remarks = [
            "Reading was cancelled, so the figures are for the beginning of the text." * (not study.complete),
            "All that was read is counted, but only the beginning is shown."
            * (len(study.sentences) < study.survey.sentences),
            f"The text was read as {text.encoding}." * legacy,
        ]
        self.notice.say(" ".join(filter(None, remarks)), offer=self._other_encoding(text) if legacy else None)
        self._left.setCurrentIndex(1)
        self.readings.show_sentence(None)
        self.evaluation.start(study.annotated)
        self.missing.show_words([], 0, True)
        self.setFocusProxy(self.missing)
        self.page.page = None
        self._go(0, None)
        self._refresh()
        if self.isVisible() and (pane := self.tabs.currentWidget()):
            pane.setFocus()

    def _ask(
        self, work: Callable[[Study], T], then: Callable[[T], object], key: str = "", background: bool = False
    ) -> None:
        """Work on the text that is open. If another is opened meanwhile, the result is dropped."""
        if study := self._study:
            self._shell.ask(
                lambda _: work(study),
                lambda result: study is self._study and then(result),
                key=(self, key) if key else None,
                owner=self,
                failed=self.notice.report,
                background=background,
            )

    def _refresh(self, work: Callable[[Study], object] = lambda _: None, background: bool = False) -> None:
        shown = self.page.page

        def refreshed(study: Study) -> tuple[Overview, Page | None]:
            work(study)
            return study.overview(), study.page(shown.number) if shown and shown.number < len(
                study.pages
            ) else None

        def show(result: tuple[Overview, Page | None]) -> None:
            overview, page = result
            self.coverage.setText(str(overview.coverage))
            self.missing.show_words(overview.words, overview.unlisted, overview.busy)
            if page and (now := self.page.page) and page.number == now.number and page.unknown != now.unknown:
                self.page.show_page(page)
            # Out of sight the guessing rests, or it would hold up each key in the add form.
            if overview.busy and self.isVisible():
                self._refresh(lambda study: study.advance(_SECONDS_A_SLICE), True)

        self._ask(refreshed, show, "slice" if background else "", background)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _changed(self, notice: records.Notice) -> None:
        def follow(reread: bool) -> None:
            if reread and self._study:
                self.read(self._study.text)
            else:
                self._refresh()
                self._tag()

        self._ask(lambda study: study.changed(notice), follow)

    def _turn(self, step: int) -> None:
        if self._study and self.page.page and 0 <= self.page.page.number + step < len(self._study.pages):
            self._go(self.page.page.number + step, None)

    def _go(self, number: int, context: Context | None) -> None:
        def show(page: Page) -> None:
            pages = len(self._study.pages) if self._study else 1
            self.page.show_page(page)
            self.page_number.setText(f"Page {number + 1} of {pages}")
            self.earlier.setEnabled(number > 0)
            self.later.setEnabled(number + 1 < pages)
            for control in (self.earlier, self.page_number, self.later):
                control.setVisible(pages > 1)
            spots = (
                s
                for s in self.page.spots
                if not context or (s.sentence, s.text) == (context.sentence, context.word)
            )
            if spot := next(spots, None):
                self.page.pick(spot, by_user=False)
                self._follow(spot)

        self._ask(lambda study: study.page(number), show, "page")

    def _show_context(self, context: Context) -> None:
        if self._study and context.sentence < len(self._study.sentences):
            self._go(bisect_right(self._study.pages, context.sentence) - 1, context)

    def _picked(self, spot: Spot) -> None:
        self.missing.reveal(spot.text)
        self._follow(spot)

    def _follow(self, spot: Spot) -> None:
        self.morphemes.field.setText(spot.text)
        if spot.sentence == self._sentence:
            self.readings.reveal(spot.place)
        else:
            self._sentence = spot.sentence
            self._tag()

    def _tag(self) -> None:
        study, number = self._study, self._sentence
        if not study or number < 0:
            return

        def show(tagged: Tagged) -> None:
            if study is self._study:
                self.readings.show_sentence(tagged)
                self.readings.reveal(self.page.current.place if self.page.current else 0)

        self._shell.ask(
            lambda lexicon: study.tagged(number, current_engines(lexicon)),
            show,
            key=(self, "tag"),
            owner=self,
            failed=self.readings.notice.report,
        )

    def _guess(self, form: str) -> None:
        def show(word: Missing | None) -> None:
            if word:
                self._refresh()

        self._ask(lambda study: study.word_with(form), show, "guess")

    def _add(self, form: str) -> None:
        def start(word: Missing | None) -> None:
            if word:
                self._shell.add_word(word.clues(self._shell.grammar), back_to="Text")

        self._ask(lambda study: study.word_with(form), start)

    def _ignore(self, form: str) -> None:
        shell, study = self._shell, self._study

        def work(lexicon: Lexicon) -> list[str]:
            word = study.word_with(form) if study else None
            forms = [each.form for each in word.forms] if word else []
            set_ignored(lexicon, forms)
            return forms

        def tell(forms: list[str]) -> None:
            if forms:
                shell.notify(f"Ignoring {', '.join(forms)}.", offer=("Undo", shell.undo))

        shell.ask(work, tell, owner=self)

    def _show_rule(self, position: Position) -> None:
        self.tabs.setCurrentWidget(self.rules)
        self.rules.go_to(position)

    def _evaluate(self) -> None:
        if study := self._study:
            self._shell.run(
                "Evaluating the rules",
                lambda lexicon, progress: study.evaluate(current_engines(lexicon), progress),
                self.evaluation.show_evaluation,
                key=(self, "evaluate"),
                owner=self,
                failed=self.notice.report,
            )
