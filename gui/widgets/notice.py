"""A message beside the thing that it is about."""

from collections.abc import Callable, Iterable
from typing import Literal

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QFrame, QSizePolicy

from gui.widgets.controls import label, link, literal, row
from morph.diagnostics import Diagnostic, InputError

Tone = Literal["info", "good", "warning", "error"]

_SIGNS: dict[Tone, str] = {"info": "ℹ", "good": "✓", "warning": "⚠", "error": "✕"}
_MOST_LINES = 6


class Notice(QFrame):
    """Hidden while it has nothing to say. A sign tells its tone, as well as a colour."""

    def __init__(self, closable: bool = False) -> None:
        super().__init__()
        self.tone: Tone = "info"
        self.offer: Callable[[], object] | None = None
        self._sign = label()
        self._sign.setAlignment(Qt.AlignmentFlag.AlignVCenter)
        self._text = label(wrap=True)
        self._text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.offer_button = link("", lambda: self.offer and self.offer())
        box = row(self._sign, self._text, self.offer_button, spacing=8)
        box.setStretch(1, 1)
        box.setContentsMargins(9, 5, 7, 5)
        if closable:
            box.addWidget(link("Dismiss", self.clear))
        self.setLayout(box)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        self.hide()

    def text(self) -> str:
        return self._text.text()

    def say(
        self, text: str, tone: Tone = "info", offer: tuple[str, Callable[[], object]] | None = None
    ) -> None:
        """`offer` is the text and the action of a button, such as Undo."""
        self.tone = tone
        self._sign.setText(_SIGNS[tone])
        self._text.setText(text)
        self.setAccessibleName(f"{tone}: {text}")
        if offer:
            self.offer_button.setText(literal(offer[0]))
        self.offer = offer[1] if offer else None
        self.offer_button.setVisible(offer is not None)
        if self.property("tone") != tone:
            self.setProperty("tone", tone)
            self.style().polish(self)
            self.update()
        self.setVisible(bool(text))
        if text and isinstance(dialog := self.window(), QDialog) and (box := dialog.layout()):
            # Qt leaves wrapped lines out of a window's least height, and would squeeze the controls.
            box.activate()
            dialog.resize(
                dialog.width(), max(dialog.height(), box.totalMinimumHeightForWidth(dialog.width()))
            )

    def report(self, problems: InputError | Iterable[Diagnostic]) -> None:
        """Show an error or some diagnostics. No diagnostics clear the notice."""
        found = list(problems.diagnostics if isinstance(problems, InputError) else problems)
        found.sort(key=lambda problem: problem.severity != "error")
        lines = [describe(problem) for problem in found[:_MOST_LINES]]
        if len(found) > _MOST_LINES:
            lines.append(f"And {len(found) - _MOST_LINES:,} more.")
        self.say("\n".join(lines), found[0].severity if found else "info")

    def clear(self) -> None:
        self.say("")


def describe(problem: Diagnostic) -> str:
    place = f"{problem.position}: " if str(problem.position) else ""
    return f"{place}{problem.cause} {problem.remedy}".strip()
