"""Shows why a form is made, or why it is not."""

from collections.abc import Iterable, Sequence
from html import escape

from PySide6.QtCore import QEvent, QUrl
from PySide6.QtWidgets import QDialog, QTextBrowser

from gui.grammar.plugin import grammar_view
from gui.shell import FormRef, Shell
from gui.widgets.controls import button, column, field, label, row
from gui.widgets.notice import Notice
from gui.widgets.theme import colour
from lexdb.workbench.trying import explain_form
from morph.diagnostics import InputError, Position
from morph.explain.explanation import Explanation
from morph.grammar.entries import Word
from morph.symbols import without_flags

_PAIRS_IN_A_LINE = 18


class ExplanationView(QTextBrowser):
    """Its links lead to the rules and entries in the Grammar view."""

    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell = shell
        self._shown: Sequence[Explanation] = ()
        self._places: list[Position] = []
        self.setAccessibleName("Explanation")
        self.setOpenLinks(False)
        self.document().setDocumentMargin(10)
        self.anchorClicked.connect(self._follow)

    def show_explanations(self, found: Sequence[Explanation]) -> None:
        self._shown, self._places = found, []
        self.setHtml("<hr>".join(map(self._html, found)))

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and getattr(self, "_shown", None):
            self.show_explanations(self._shown)

    def _follow(self, link: QUrl) -> None:
        grammar_view(self._shell).go_to(self._places[int(link.fragment())])
        self._shell.window.activateWindow()

    def _link(self, text: str, position: Position) -> str:
        if not position.line:
            return escape(text)
        self._places.append(position)
        return f'<a href="#{len(self._places) - 1}">{escape(text)}</a>'

    def _html(self, told: Explanation) -> str:
        sign, role = ("⚠", "warning") if told.likely_error else ("✓", "good") if told.made else ("✕", "error")
        parts = [f"<p><b>{_coloured(sign, role)} {escape(told.headline)}</b></p>"]
        parts += [f'<p style="margin:3px 0">{escape(reason)}</p>' for reason in told.reasons]
        rules = [
            (
                _coloured(str(verdict.index + 1), "muted"),
                _coloured(verdict.status, "error") if verdict.broken else _coloured("✓", "good"),
                f"{self._link(verdict.rule, verdict.position)} {escape(verdict.demand)}",
            )
            for verdict in told.verdicts
        ]
        path = [
            (
                self._link(stage.sublexicon, stage.position),
                *(
                    f"<b>{escape(s)}</b>" if stage.is_stem else escape(s)
                    for s in (stage.analysis, stage.lexical)
                ),
            )
            for stage in told.stages
        ]
        heads = [_coloured(text, "muted") for text in ("sublexicon", "analysis", "lexical")]
        sections = {
            "Symbol by symbol": _alignment(told),
            "Rules": _table(rules),
            "Alternations": "<br>".join(escape(str(applied)) for applied in told.alternations),
            _path_title(told.word): _table([heads, *path]) if path else "",
        }
        for title, content in sections.items():
            if content:
                parts.append(f'<p style="margin:12px 0 3px"><b>{_coloured(title, "muted")}</b></p>{content}')
        return "".join(parts)


def _path_title(word: Word | None) -> str:
    return f"Path: stem {''.join(without_flags(word.stem))}, class {word.word_class}" if word else "Path"


def _coloured(text: str, role: str) -> str:
    return f'<span style="color:{colour(role).name()}">{escape(text)}</span>'


def _table(rows: Iterable[Sequence[str]]) -> str:
    lines = ("".join(f'<td style="padding:1px 12px 1px 0">{cell}</td>' for cell in cells) for cells in rows)
    body = "".join(f"<tr>{line}</tr>" for line in lines)
    return body and f'<table cellspacing="0">{body}</table>'


def _alignment(told: Explanation) -> str:
    """Where a rule is at work the column is tinted, and the place of the fault has a cross."""
    ruled, tables = {verdict.index for verdict in told.verdicts}, []

    def cell(index: int, content: str) -> str:
        tint = "error_tint" if index == told.fault else "selection" if index in ruled else "base"
        return f'<td align="center" bgcolor="{colour(tint).name()}" style="padding:2px 6px">{content}</td>'

    for start in range(0, len(told.pairs), _PAIRS_IN_A_LINE):
        some = list(enumerate(told.pairs))[start : start + _PAIRS_IN_A_LINE]
        lines = {"": [cell(n, _coloured(f"{n + 1}{' ✕' * (n == told.fault)}", "muted")) for n, _ in some]}
        for side, name in enumerate(("lexical", "surface")):
            lines[name] = [cell(n, escape(pair[side]) or _coloured("0", "muted")) for n, pair in some]
        head = '<td style="padding:2px 8px 2px 0">{}</td>'
        rows = (head.format(_coloured(name, "muted")) + "".join(cells) for name, cells in lines.items())
        tables.append(f'<table cellspacing="0">{"".join(f"<tr>{line}</tr>" for line in rows)}</table>')
    return "".join(tables)


class ExplanationDialog(QDialog):
    """Typing another form in it asks why that one is not made."""

    def __init__(self, shell: Shell) -> None:
        super().__init__(shell.window)
        self._shell = shell
        self._word: Word | None = None
        self.setWindowTitle("Why this form?")
        self.analysis = field("Analysis", "lemma and tags")
        self.form = field("Form", "the form that you expect")
        self.view, self.notice = ExplanationView(shell), Notice()
        self.view.setPlaceholderText("Type an analysis, a form or both.")
        fields = row(label("Analysis"), self.analysis, label("Form"), self.form)
        fields.setStretch(1, 3)
        fields.setStretch(3, 2)
        closing = row(
            label("Type another form to see what stops it.", "muted"), None, button("Close", self.close)
        )
        self.setLayout(column(fields, self.notice, self.view, closing, margin=12))
        self.resize(720, 560)
        for box in (self.analysis, self.form):
            box.textEdited.connect(self._explain)
        shell.changed.connect(self._explain)
        shell.closed.connect(self.close)
        shell.pointed.connect(self._follow)

    def ask(self, form: FormRef) -> None:
        self.show()
        self._follow(form)
        self.activateWindow()
        box = self.form if form.analysis else self.analysis
        box.setFocus()
        box.selectAll()

    def _follow(self, form: FormRef) -> None:
        if self.isVisible():
            self._word = form.word
            self.analysis.setText(form.analysis)
            self.form.setText(form.form)
            self._explain()

    def _explain(self) -> None:
        analysis, form, word = self.analysis.text(), self.form.text(), self._word
        self._shell.worker.drop(self)
        if not (analysis + form).strip():
            self._show([])
        elif self.isVisible():
            self._shell.ask(
                lambda lexicon: [explain_form(lexicon, analysis, form, word)],
                self._show,
                key=self,
                owner=self,
                failed=self._refuse,
            )

    def _show(self, found: list[Explanation]) -> None:
        self.notice.clear()
        self.view.show_explanations(found)

    def _refuse(self, error: InputError) -> None:
        self._show([])
        self.notice.report(error)
