"""The Words view: the list, the add form and the paradigm, side by side."""

from dataclasses import replace
from functools import partial

from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QApplication, QWidget

from gui.shell import Shell
from gui.widgets.controls import action, column, counted, link, native_keys
from gui.widgets.paradigm import ParadigmPane, Spot, Table, table_of
from gui.words import corrections
from gui.words.add_form import AddForm
from gui.words.analyse_box import AnalyseBox
from gui.words.form_bar import FormBar
from gui.words.guessing import MOST_CANDIDATES, Given, Offer
from gui.words.remarks import RemarksBar
from gui.words.word_list import WordList
from lexdb.lexicon import Lexicon
from lexdb.records import Notice, StoredWord
from morph.diagnostics import InputError
from morph.guess.clues import Clues
from morph.guess.fitting import Wish

_HINT = "A word's forms appear here.\n\nType a new word in the middle, or choose one from the list."


def _read(word_id: int, lexicon: Lexicon) -> tuple[StoredWord, Table] | None:
    for stored in lexicon.words([word_id]):
        table = table_of(lexicon, stored.word, stored.evidence, word_id=word_id)
        return stored, replace(table, kind=f"{table.kind} · draft") if stored.draft else table
    return None


def _set_usage(word_id: int, spot: Spot, form: str, wish: Wish, lexicon: Lexicon) -> None:
    # Imported here, since it brings the readers of corpora with it.
    from lexdb.usage import set_usage

    set_usage(lexicon, word_id, spot.cell, form, wish)


class WordsView(QWidget):
    """The pane shows the picked candidate or the chosen word, whichever the user turned to last."""

    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell = shell
        self.stored: StoredWord | None = None
        """The word in the pane, unless that is a candidate."""
        self._chosen: int | None = None
        self._on_offer = False
        self.word_list = WordList(shell)
        self.remarks = RemarksBar(shell)
        self.form = AddForm(shell, self.remarks)
        self.analyse = AnalyseBox(shell)
        self.pane = pane = ParadigmPane(shell, editable=True)
        self.form_bar = FormBar(pane.grid)
        self._edit_button = link(
            "Edit", self.edit, f"Guess this word again from other forms ({native_keys('F2')})"
        )
        pane.tools.insertWidget(pane.tools.indexOf(pane.more_button), self._edit_button)
        pane.extras.addWidget(self.form_bar)
        pane.extras.addWidget(self.remarks)
        pane.show_hint(_HINT)
        self._edited_from: QWidget = self.word_list.table
        self._lay_out()

        self.word_list.chosen.connect(self._choose)
        self.word_list.selection_changed.connect(self._enable_actions)
        self.word_list.wanted.connect(lambda text: self.start_word(Clues(text)))
        self.word_list.table.entered.connect(self.edit)
        self.form.offered.connect(self._show_offer)
        self.form.stored.connect(self._show_stored)
        self.form.edit_ended.connect(self._leave_edit)
        pane.typed.connect(self._type_over)
        pane.grid.added.connect(self._add_form)
        pane.grid.entered.connect(self._enter_in_pane)
        self.form_bar.wished.connect(lambda spot, wish: self._set_usage(spot, spot.text, wish))
        shell.changed.connect(self._keep_up)
        app = QApplication.instance()
        assert isinstance(app, QApplication)
        app.focusChanged.connect(self._follow_focus)

        for number in range(MOST_CANDIDATES):
            action(
                self, f"Pick candidate {number + 1}", partial(self.form.pick, number), f"Ctrl+{number + 1}"
            )
        action(self, "Store with overrides", partial(self.form.add, True), "Ctrl+Return; Ctrl+Enter")
        action(self, "Next pane", self._next_pane, "F6")
        action(self.form, "Clear the form", self.form.clear, "Esc")
        action(pane.grid, "Leave the paradigm", self._escape_pane, "Esc")
        action(self.word_list.table, "Go to the paradigm", pane.grid.setFocus, "Right")
        action(self.word_list.table, "Delete", lambda: self.delete(self.word_list.selected()), "Del")

    def _lay_out(self) -> None:
        middle = QWidget()
        box = column(self.form, self.analyse, spacing=4, margin=10)
        box.setStretchFactor(self.form, 1)
        middle.setLayout(box)
        splitter = self._shell.panes(
            "words/panes", {self.word_list: 275, middle: 405, self.pane: 600}, (1, 1, 3)
        )
        self.setLayout(column(splitter))
        self.setFocusProxy(self.form)

    def start_word(self, clues: Clues, back_to: str = "") -> None:
        self.form.start(Given(clues, back_to=back_to))
        self.form.setFocus()

    def new_word(self) -> None:
        self.form.clear()
        self.form.setFocus()

    def edit(self) -> None:
        """Load the chosen word into the form."""
        if self._chosen is not None:
            word_id = self._chosen
            self._shell.ask(lambda lexicon: lexicon.word(word_id), self._begin_edit, owner=self)

    def delete(self, ids: list[int]) -> None:
        def work(lexicon: Lexicon) -> str:
            what = lexicon.word(ids[0]).word.lemma if len(ids) == 1 else counted(len(ids), "word")
            lexicon.delete(ids)
            return f"Deleted {what}."

        if ids:
            self._shell.ask(work, lambda done: self._shell.notify(done, offer=("Undo", self._shell.undo)))

    def closeEvent(self, event: QCloseEvent) -> None:
        self.remarks.save()
        for item in self._shell.word_actions:
            item.setEnabled(False)

    def _begin_edit(self, stored: StoredWord) -> None:
        self._edited_from = self.word_list.table
        self.form.edit(stored)
        self.form.fields.compared.setFocus()

    def _enable_actions(self) -> None:
        selected = self.word_list.selected_count
        for item, least in self._shell.word_actions.items():
            item.setEnabled(selected >= least)

    def _choose(self, word_id: int | None) -> None:
        self._chosen, self._on_offer = word_id, False
        self._load_chosen()

    def _keep_up(self, notice: Notice) -> None:
        if not self._on_offer and self._chosen is not None:
            self._load_chosen()

    def _load_chosen(self) -> None:
        if self._chosen is None:
            self._shell.worker.drop(self)
            self._show_word(None)
        else:
            self._shell.ask(
                partial(_read, self._chosen), self._show_word, key=self, owner=self, failed=self._refuse
            )

    def _refuse(self, error: InputError) -> None:
        self._show_word(None)
        self.pane.show_hint(str(error))

    def _show_word(self, found: tuple[StoredWord, Table] | None) -> None:
        self.stored = found[0] if found else None
        self.remarks.show_word(self.stored)
        self._edit_button.setVisible(True)
        if found:
            self.pane.show_table(found[1])
        else:
            self.pane.show_hint(_HINT)

    def _show_offer(self, offer: Offer | None) -> None:
        if offer is None:
            if self._on_offer:
                # Beside a word that is being typed, another word's table would mislead.
                if self.form.given.is_empty:
                    self._choose(self._chosen)
                else:
                    self.pane.show_hint("")
        elif self._on_offer or not self.word_list.isAncestorOf(self.focusWidget()):
            self._shell.worker.drop(self)
            self._on_offer, self.stored = True, None
            editing = self.form.given.editing
            if editing is None or editing.id != self.remarks.word_id:
                self.remarks.show_word(editing)
            self._edit_button.setVisible(False)
            self.pane.show_table(offer.table)

    def _show_stored(self, stored: StoredWord, back_to: str) -> None:
        self.word_list.reveal(stored.id)
        if back_to:
            self._shell.show_tab(back_to)

    def _leave_edit(self) -> None:
        self._edited_from.setFocus()

    def _follow_focus(self, _before: QWidget | None, now: QWidget | None) -> None:
        if now and not self._on_offer and self.form.offer and self.form.isAncestorOf(now):
            self._show_offer(self.form.offer)

    def _next_pane(self) -> None:
        parts = [self.word_list.table, self.form, *([self.pane.grid] if self.pane.table else [])]
        focus = self.focusWidget()
        here = next((i for i, part in enumerate(parts) if part is focus or part.isAncestorOf(focus)), 0)
        parts[(here + 1) % len(parts)].setFocus()

    def _escape_pane(self) -> None:
        if self._on_offer and self.form.given.editing:
            self.form.clear()
        else:
            (self.form if self._on_offer else self.word_list.table).setFocus()

    def _enter_in_pane(self) -> None:
        if self._on_offer:
            self.form.add()
        elif self.pane.grid.spot and self.pane.grid.editable:
            self.pane.grid.edit(self.pane.grid.currentIndex())

    def _type_over(self, spot: Spot, text: str) -> None:
        """In a stored word this begins an edit, so that the user sees the new table before it is saved."""
        if self.pane.table:
            word = self.pane.table.word
            if self.stored:
                self._edited_from = self.pane.grid
                self.form.edit(self.stored)
            self.form.fields.amend(
                corrections.typed_over(self._shell.grammar, self.form.given, word, spot, text)
            )
            self._on_offer = True

    def _add_form(self, spot: Spot, text: str) -> None:
        if spot.form:
            self._set_usage(spot, text, "preferred")
        else:
            self._type_over(spot, text)

    def _set_usage(self, spot: Spot, form: str, wish: Wish) -> None:
        given = self.form.given
        if self.stored:
            self._shell.ask(partial(_set_usage, self.stored.id, spot, form, wish))
        elif wish == "absent" and self.pane.table:
            self.form.fields.amend(
                corrections.rejected(self._shell.grammar, given, self.pane.table.word, spot)
            )
        else:
            self.form.adjust(replace(given, usages=(*given.usages, (spot.cell, form, wish))))
