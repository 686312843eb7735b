"""What can be said of the current form with one key: its usage, that it is wrong, or that it has a twin."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QToolButton, QWidget

from gui.widgets.controls import ElidedLabel, action, native_keys, row, tooltip
from gui.widgets.paradigm.grid import FormGrid
from morph.guess.fitting import Wish

WISHES: tuple[tuple[Wish, str, str, str], ...] = (
    ("preferred", "Preferred", "Alt+P", "Make the form a preferred one"),
    ("rare", "Rare", "Alt+R", "Make the form rare"),
    ("nonstandard", "Nonstandard", "Alt+N", "Make the form nonstandard"),
    ("absent", "Absent", "Del", "Say that the word has no such form"),
)
ANOTHER = ("Alt+A", "Add a parallel form to the cell")


class FormBar(QWidget):
    wished = Signal(object, str)
    """The `Spot`, and the `Wish` for its form."""

    def __init__(self, grid: FormGrid) -> None:
        super().__init__()
        self._grid = grid
        self._name = ElidedLabel("muted")
        self._wishes = {
            wish: action(grid, text, partial(self._wish, wish), keys) for wish, text, keys, _ in WISHES
        }
        for wish, _, keys, tip in WISHES:
            self._wishes[wish].setCheckable(wish != "absent")
            self._wishes[wish].setToolTip(tooltip(f"{tip} ({native_keys(keys)})"))
        self._another = action(grid, "Add a form", grid.add_form, ANOTHER[0])
        self._another.setToolTip(tooltip(f"{ANOTHER[1]} ({native_keys(ANOTHER[0])})"))
        self._buttons = []
        for item in (*self._wishes.values(), self._another):
            button = QToolButton()
            button.setDefaultAction(item)
            button.setProperty("role", "link")
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            self._buttons.append(button)
        box = row(self._name, *self._buttons, spacing=2)
        box.setStretch(0, 1)
        self.setLayout(box)
        self.setMinimumHeight(self.sizeHint().height())
        grid.spot_changed.connect(self._follow)
        self._follow()

    def _follow(self) -> None:
        spot = self._grid.spot if self._grid.editable else None
        form = spot.form if spot else None
        hint = "Type in a cell to correct it. Select a form to change its usage." * self._grid.editable
        self._name.setText(spot.name if spot else hint)
        for wish, item in self._wishes.items():
            item.setEnabled(form is not None)
            item.setChecked(form is not None and wish == (form.usage or "preferred"))
        self._another.setEnabled(spot is not None)
        for button in self._buttons:
            button.setVisible(spot is not None)

    def _wish(self, wish: Wish) -> None:
        if self._grid.spot:
            self.wished.emit(self._grid.spot, wish)
        self._follow()
