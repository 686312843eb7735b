"""The Review view: the drafts, the one under review, and its paradigm."""

from collections import deque
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QEvent, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QKeySequence, QShowEvent
from PySide6.QtWidgets import QApplication, QStackedLayout, QWidget

from gui.review.card import DraftCard
from gui.review.drafts import BACK, ENTER, REJECT, SKIP, DraftList
from gui.shell import Shell
from gui.widgets.controls import (
    ElidedLabel,
    action,
    button,
    column,
    counted,
    label,
    native_keys,
    row,
    tooltip,
)
from gui.widgets.paradigm import ParadigmPane, Spot
from gui.wordlists.plugin import import_clipboard, import_file
from gui.words import corrections
from gui.words.form_bar import FormBar
from gui.words.guessing import MOST_CANDIDATES, Offer
from lexdb.lexicon import Lexicon
from lexdb.records import Added, Notice
from lexdb.review import SURE, Queue, Waiting, approve
from morph.diagnostics import InputError
from morph.grammar.entries import Evidence
from morph.guess.fitting import Wish

_SLICE = 0.03
"""Seconds of ranking at a time, which is the longest that it holds up a key."""
_MILLISECONDS_BETWEEN_SORTS = 600
_EMPTY = "Import a list of words, and each is guessed and waits here.\nA right guess then costs one key."


def _approve(word_id: int, offer: Offer, evidence: tuple[Evidence, ...], lexicon: Lexicon) -> Added:
    word = offer.candidate.word
    if offer.candidate.unmet:
        word = lexicon.fitter.with_overrides(word, evidence)
    return approve(lexicon, word_id, word, evidence)


class ReviewView(QWidget):
    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell = shell
        self._queue = Queue()
        """It belongs to the worker thread."""
        self._listing: list[Waiting] = []
        self._skipped: dict[int, None] = {}
        self._leaving: set[int] = set()
        self._keys: deque[Callable[[], object]] = deque()
        self._roaming = self._ranking = self._typing_in_vain = False
        self._sorting = QTimer(self, singleShot=True, interval=_MILLISECONDS_BETWEEN_SORTS)
        self.heading = ElidedLabel("section")
        self.drafts = DraftList()
        self.all_button = button("", self.approve_all)
        self.card = card = DraftCard(shell)
        self.pane = pane = ParadigmPane(shell, editable=True)
        self.form_bar = FormBar(pane.grid)
        self.approve_button = button("", self._press_approve, primary=True)
        self.legend = label(role="muted", wrap=True)
        self._lay_out()

        self._sorting.timeout.connect(self._sort)
        self.drafts.chosen.connect(self._choose)
        self.drafts.pressed_key.connect(self._press)
        card.offered.connect(self._show_offer)
        card.ready.connect(self._go_on)
        for signal in (card.question.answered, card.question.skipped, card.word_type.activated):
            signal.connect(lambda _: self.drafts.setFocus())
        for signal in (card.question.entered, pane.grid.entered):
            signal.connect(partial(self._press, ENTER))
        pane.typed.connect(self._type_over)
        pane.grid.added.connect(self._add_form)
        self.form_bar.wished.connect(lambda spot, wish: self._set_usage(spot, spot.text, wish))
        shell.changed.connect(self._keep_up)
        for n in range(MOST_CANDIDATES):
            pick = partial(self._in_turn, partial(card.candidates.pick, n))
            action(self, f"Pick candidate {n + 1}", pick, f"Ctrl+{n + 1}")
        overrides = partial(self._in_turn, partial(self.approve, True))
        action(self, "Approve with overrides", overrides, "Ctrl+Return; Ctrl+Enter")
        action(self, "Approve all", self.approve_all, "Ctrl+Shift+A")
        action(self.drafts, "Go to the paradigm", partial(self._in_turn, pane.grid.setFocus), "Right; F6")
        action(pane.grid, "Leave the paradigm", self.drafts.setFocus, "Esc; F6")
        action(card, "Go back to the drafts", self._leave_card, "Esc")
        shell.ask(lambda lexicon: self._queue.load(lexicon).listing(), self._show_listing, owner=self)

    def _lay_out(self) -> None:
        shell, left, middle = self._shell, QWidget(), QWidget()
        left.setLayout(column(self.heading, self.drafts, self.all_button, margin=10))
        reject = button("Reject (Del)", partial(self._press, REJECT))
        skip = button("Skip (Space)", partial(self._press, SKIP))
        for one in (reject, skip, self.approve_button, self.all_button):
            one.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.all_button.setToolTip(
            tooltip(f"In one step, which Undo takes back ({native_keys('Ctrl+Shift+A')})")
        )
        box = column(self.card, self.legend, row(reject, skip, None, self.approve_button), margin=10)
        box.setStretchFactor(self.card, 1)
        middle.setLayout(box)
        self.pane.extras.addWidget(self.form_bar)
        splitter = shell.panes("review/panes", {left: 260, middle: 420, self.pane: 600}, (1, 1, 3))

        self.empty, texts = QWidget(), (label("No words wait for review", "heading"), label(_EMPTY, "muted"))
        for text in texts:
            text.setAlignment(Qt.AlignmentFlag.AlignCenter)
        choose = button("Import a word list…", partial(import_file, shell), primary=True)
        paste = button("Import from the clipboard…", partial(import_clipboard, shell))
        self.empty.setLayout(column(None, *texts, row(None, choose, paste, None), None, spacing=12))
        self.empty.setFocusProxy(choose)
        self._pages = QStackedLayout(self)
        self._pages.addWidget(splitter)
        self._pages.addWidget(self.empty)
        self.setFocusProxy(self.drafts)
        self.setTabOrder(self.drafts, self.pane.grid)

    # The keys. Those that come while a guess is under way wait for it, in their order.

    def _in_turn(self, act: Callable[[], object]) -> None:
        self._keys.append(act)
        self._go_on()

    def _go_on(self) -> None:
        while self._keys and not self.card.busy:
            self._keys.popleft()()

    def _press(self, key: str) -> None:
        self._in_turn(partial(self._obey, key))

    def _press_approve(self) -> None:
        if not self.card.busy:
            self.approve(with_overrides=True)

    def _obey(self, key: str) -> None:
        card, answer = self.card, self.card.question.answer
        asking = card.question.question is not None
        acts = {ENTER: self.approve, BACK: card.take_back, REJECT: self.reject, SKIP: self.skip}
        in_vain, self._typing_in_vain = self._typing_in_vain, key.isalpha() and not asking
        if in_vain and key in (ENTER, SKIP):
            return  # It ends a form that went nowhere, and must not decide the word.
        if key in acts and not (asking and answer.text()):
            acts[key]()
        elif asking and not answer.text() and key.isdecimal():
            card.question.pick(int(key) - 1)
        elif asking:
            answer.setFocus()
            code = {ENTER: Qt.Key.Key_Return, BACK: Qt.Key.Key_Backspace}.get(key, Qt.Key.Key_unknown)
            QApplication.sendEvent(answer, QKeyEvent(QEvent.Type.KeyPress, code, Qt.KeyboardModifier(0), key))
        elif key.isdecimal():
            card.candidates.pick(int(key) - 1)
        elif key.isalpha():
            card.notice.say("To give a form, go to its cell with → and type it there.")

    def _leave_card(self) -> None:
        self.card.question.answer.clear()
        self.drafts.setFocus()

    def event(self, event: QEvent) -> bool:
        # Undo takes back an answer before it reaches for the lexicon's last change, the import itself.
        if isinstance(event, QKeyEvent) and event.matches(QKeySequence.StandardKey.Undo):
            kinds = (QEvent.Type.ShortcutOverride, QEvent.Type.KeyPress)
            if event.type() in kinds and self.card.has_answers:
                if event.type() == QEvent.Type.KeyPress:
                    self.card.take_back()
                event.accept()
                return True
        return super().event(event)

    # The decisions

    def approve(self, with_overrides: bool = False) -> None:
        card, offer = self.card, self.card.offer
        if card.word_id is None or card.outcome is None or offer is None:
            return
        if offer.candidate.unmet and not with_overrides:
            self._keys.clear()
            cause = " ".join(problem.cause for problem in card.outcome.diagnostics[:1])
            keys = native_keys("Ctrl+Enter")
            card.notice.say(f"Not approved. {cause} {keys} keeps the forms as overrides.", "error")
            return
        self._settle(card.word_id, partial(_approve, card.word_id, offer, card.outcome.evidence))

    def reject(self) -> None:
        if (word_id := self.card.word_id) is not None:
            self._settle(word_id, lambda lexicon: lexicon.delete([word_id]))

    def skip(self) -> None:
        if (word_id := self.card.word_id) is not None:
            following = self._following()
            self._skipped.pop(word_id, None)
            self._skipped[word_id] = None
            self._turn_to(word_id if following is None else following)

    def approve_all(self) -> None:
        def tell(count: int) -> None:
            self._shell.notify(f"Approved {counted(count, 'word')}.", offer=("Undo", self._shell.undo))

        if chosen := self._sure():
            self._shell.run(
                "Approving",
                lambda lexicon, progress: self._queue.approve_all(lexicon, chosen, progress),
                tell,
                owner=self,
            )

    def _sure(self) -> list[Waiting]:
        """Not the words that the user has skipped, or has begun to correct."""
        held = self._skipped.keys() | self._leaving | self.card.answered
        return [one for one in self._listing if one.probability > SURE and one.id not in held]

    def _settle(self, word_id: int, work: Callable[[Lexicon], Added | None]) -> None:
        """The next word comes at once. If the work fails, this one comes back."""
        lemma = self.card.title.text()

        def done(added: Added | None) -> None:
            self.card.forget(word_id)
            if added is None or not added.new:
                text = f"{lemma} was already there, so its draft is gone." if added else f"Rejected {lemma}."
                self._shell.notify(text, "info", ("Undo", self._shell.undo))

        def failed(error: InputError) -> None:
            self._keys.clear()
            self._leaving.discard(word_id)
            self._turn_to(word_id)
            self._shell.fail(error)

        self._shell.ask(work, done, owner=self, failed=failed)
        following = self._following()
        self._leaving.add(word_id)
        self._skipped.pop(word_id, None)
        self._turn_to(following)
        self.drafts.setFocus()

    # Corrections in the paradigm

    def _type_over(self, spot: Spot, text: str) -> None:
        if table := self.pane.table:
            given = self.card.without_unmet() if spot.unmet and len(self.card.unmet) == 1 else self.card.given
            self.card.amend(corrections.typed_over(self._shell.grammar, given, table.word, spot, text))

    def _add_form(self, spot: Spot, text: str) -> None:
        if spot.form:
            self._set_usage(spot, text, "preferred")
        else:
            self._type_over(spot, text)

    def _set_usage(self, spot: Spot, form: str, wish: Wish) -> None:
        card, given = self.card, self.card.given
        if wish == "absent" and self.pane.table:
            card.amend(corrections.rejected(self._shell.grammar, given, self.pane.table.word, spot))
        else:
            usages = (*given.usages, (spot.cell, form, wish))
            card.amend(replace(given, usages=usages), card.candidates.currentRow())

    def _show_offer(self, offer: Offer | None) -> None:
        misfit = bool(offer and offer.candidate.unmet)
        self.approve_button.setText("Approve with overrides" if misfit else "Approve  ↵")
        self.approve_button.setEnabled(offer is not None)
        hints = ["A digit picks a candidate. → goes to the table."]
        if self.card.question.question:
            hints = [f"A digit answers. {native_keys('Ctrl+1')} to 9 picks. → goes to the table."]
        if self.card.has_answers:
            hints.insert(0, "Backspace takes back your last answer.")
        elif misfit:
            hints.insert(0, "Backspace drops the forms that do not fit.")
        self.legend.setText("\n".join(hints))
        if offer:
            self.pane.show_table(offer.table)
        else:
            self.pane.show_hint("No class takes this word. Choose another word type, or reject it.")

    # The order of the drafts

    def _following(self) -> int | None:
        """The most doubtful of the other words, or the next if the user has moved down the list."""
        rows, here = self.drafts.rows, self.drafts.currentIndex().row()
        if self._roaming and 0 <= here < len(rows) - 1:
            return rows[here + 1].id
        self._roaming = False
        return next((one.id for one in rows[:2] if one.id != self.card.word_id), None)

    def _choose(self, place: int) -> None:
        self._roaming = place > 0
        self._keys.clear()
        self.card.show_draft(self.drafts.rows[place].id)

    def _turn_to(self, word_id: int | None) -> None:
        self.card.show_draft(word_id)
        self._show_rows(reveal=True)

    def _keep_up(self, notice: Notice) -> None:
        def work(lexicon: Lexicon) -> list[Waiting]:
            self._queue.follow(lexicon, notice)
            return self._queue.listing()

        self._shell.ask(work, partial(self._show_listing, notice=notice), owner=self)

    def _show_listing(self, listing: list[Waiting], notice: Notice | None = None) -> None:
        card, before, self._listing = self.card, self._listing, listing
        ids, touched = {one.id for one in listing}, notice.added | notice.edited if notice else frozenset()
        self._leaving &= ids
        come = (touched & ids).difference(one.id for one in before) if len(touched) == 1 else frozenset()
        if come and notice and (card.word_id is None or notice.label.startswith(("Undo", "Redo"))):
            self._turn_to(min(come))
        elif card.word_id not in ids or (notice and notice.added & ids and not card.has_answers):
            self._roaming = False
            self._turn_to(next((one.id for one in self._in_order()), None))
        else:
            if notice and (notice.grammar or notice.everything or card.word_id in touched):
                card.show_draft(card.word_id, card.candidates.currentRow())
            self._show_rows(reveal=False)
        self._rank()

    def _in_order(self) -> list[Waiting]:
        rows = [one for one in self._listing if one.id not in self._leaving]
        late = {one.id: one for one in rows if one.id in self._skipped}
        return [one for one in rows if one.id not in late] + [late[i] for i in self._skipped if i in late]

    def _show_rows(self, reveal: bool) -> None:
        rows, sure = self._in_order(), len(self._sure())
        place = next((place for place, one in enumerate(rows) if one.id == self.card.word_id), None)
        if place and not self._roaming:
            # The word under review stays on top, however the others are ranked meanwhile.
            rows.insert(0, rows.pop(place))
            place = 0
        self.drafts.load(rows, self._skipped.keys(), place, reveal)
        self.heading.setText(f"{counted(len(rows), 'draft')}, the doubtful first")
        self.all_button.setText(f"Approve all above {SURE:.0%} ({sure:,})")
        self.all_button.setEnabled(sure > 0)
        was_empty = self._pages.currentWidget() is self.empty
        self._pages.setCurrentIndex(0 if rows else 1)
        self.setFocusProxy(self.drafts if rows else self.empty)
        if was_empty == bool(rows) and self.isVisible():
            self.setFocus()

    def showEvent(self, event: QShowEvent) -> None:
        self._rank()

    def _rank(self) -> None:
        def work(lexicon: Lexicon) -> tuple[int, int]:
            before = self._queue.behind
            self._queue.rerank(lexicon, _SLICE)
            return before, self._queue.behind

        def go_on(behind: tuple[int, int]) -> None:
            self._ranking = False
            if behind[1]:
                self._rank()
                if not self._sorting.isActive():
                    self._sorting.start()
            elif behind[0]:
                self._sort()

        if self.isVisible() and not self._ranking:
            self._ranking = True
            self._shell.ask(work, go_on, owner=self, background=True)

    def _sort(self) -> None:
        self._sorting.stop()
        self._shell.ask(lambda _: self._queue.listing(), self._show_listing, owner=self)
