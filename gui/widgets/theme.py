"""The light and the dark look. Views take their colours from here, by role."""

from string import Template
from typing import Literal

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QPalette
from PySide6.QtWidgets import QApplication

Appearance = Literal["system", "light", "dark"]

# Each role has a light and a dark colour. Text keeps a contrast of 4.5 on window, base and the tints.
_COLOURS = {
    "window": ("#f4f4f1", "#232529"),
    "base": ("#ffffff", "#1a1c1f"),
    "button": ("#fbfbfa", "#30333a"),
    "line": ("#d9d9d3", "#3b3f46"),
    "border": ("#b4b5ae", "#565b64"),
    "text": ("#1d2024", "#e7e8ea"),
    "muted": ("#5d6268", "#a6abb3"),
    "disabled": ("#999ca0", "#70757d"),
    "accent": ("#0b6660", "#62d0c4"),
    "on_accent": ("#ffffff", "#0e1f1d"),
    "selection": ("#d7ece9", "#21403e"),
    "mark": ("#fdf4d7", "#38321c"),
    "good": ("#1c6b30", "#7fd492"),
    "warning": ("#7d5200", "#efc164"),
    "error": ("#ac241c", "#ff9d94"),
    "error_tint": ("#fce8e5", "#452523"),
}

_STYLE = Template("""
QLabel[role="muted"] { color: $muted; }
QLabel[role="error"] { color: $error; }
QLabel[role="section"] { color: $muted; font-weight: 600; }
QLineEdit { background: $base; border: 1px solid $border; border-radius: 5px; padding: 4px 6px; }
QLineEdit:focus { border: 2px solid $accent; padding: 3px 5px; }
QLineEdit:disabled { background: $window; border-color: $line; }
QAbstractItemView QLineEdit, QAbstractItemView QLineEdit:focus { padding: 0 3px; border-radius: 0; }
QAbstractSpinBox QLineEdit, QComboBox QLineEdit { border: none; padding: 0; }
QPushButton { background: $button; border: 1px solid $border; border-radius: 5px; padding: 5px 12px; }
QPushButton:hover, QPushButton:checked { background: $selection; }
QPushButton:pressed { background: $line; }
QPushButton:focus { border: 2px solid $accent; padding: 4px 11px; }
QPushButton[role="primary"] { background: $accent; border-color: $accent; color: $on_accent; }
QPushButton[role="primary"]:focus { border-color: $text; }
QPushButton:disabled { background: $window; border-color: $line; color: $disabled; }
QToolButton { border: 1px solid transparent; border-radius: 5px; padding: 3px 4px; background: transparent; }
QToolButton:hover { background: $selection; }
QToolButton:focus { border-color: $accent; }
QToolButton:checked { background: $selection; border-color: $accent; }
QToolButton[role="link"] { color: $accent; }
QToolButton:disabled { color: $disabled; }
QToolButton::menu-indicator { image: none; }
QRadioButton::indicator, QCheckBox::indicator:unchecked, QAbstractItemView::indicator:unchecked {
    width: 12px; height: 12px; border: 1px solid $muted; border-radius: 2px; background: $base;
}
QRadioButton::indicator { border-radius: 7px; }
QRadioButton::indicator:checked { width: 6px; height: 6px; border: 4px solid $accent; }
QTableView { gridline-color: $line; }
QTabWidget::pane { border: none; border-top: 1px solid $line; top: -1px; }
QTabBar::tab { padding: 6px 16px; border: none; border-bottom: 2px solid transparent; color: $muted; }
QTabBar::tab:hover { color: $text; }
QTabBar::tab:selected { color: $text; border-bottom-color: $accent; }
QTabBar::tab:focus { background: $selection; }
QScrollBar { background: transparent; border: none; }
QScrollBar:vertical { width: 12px; }
QScrollBar:horizontal { height: 12px; }
QScrollBar::handle { background: $border; border-radius: 3px; margin: 3px; }
QScrollBar::handle:vertical { min-height: 30px; }
QScrollBar::handle:horizontal { min-width: 30px; }
QScrollBar::handle:hover { background: $muted; }
QScrollBar::add-line, QScrollBar::sub-line { width: 0; height: 0; }
QScrollBar::add-page, QScrollBar::sub-page { background: transparent; }
QMainWindow::separator { background: $line; height: 1px; margin: 0 0 3px 0; }
QStatusBar { border-top: 1px solid $line; }
QStatusBar::item { border: none; }
QSplitter[role="panes"]::handle { background: $line; }
QWidget[role="sheet"] { background: $base; }
QFrame[role="card"] { background: $base; border: 1px solid $line; border-radius: 7px; }
QFrame[tone] { border-radius: 5px; background: $selection; }
QFrame[tone="warning"] { background: $mark; }
QFrame[tone="error"] { background: $error_tint; }
QToolTip { color: $text; background: $base; border: 1px solid $border; padding: 3px; }
""")

_ROLES = {
    "Window": "window",
    "WindowText": "text",
    "Base": "base",
    "AlternateBase": "window",
    "Text": "text",
    "Button": "button",
    "ButtonText": "text",
    "PlaceholderText": "muted",
    "Highlight": "selection",
    "HighlightedText": "text",
    "Link": "accent",
    "Accent": "accent",
    "ToolTipBase": "base",
    "ToolTipText": "text",
    "Mid": "line",
}

# One repaint asks for hundreds of colours, too many to read the palette for each.
_in_force = {role: QColor(light) for role, (light, _) in _COLOURS.items()}


def colour(role: str) -> QColor:
    """Ask when painting, and the colour follows a change of palette."""
    return _in_force[role]


def fixed_font() -> QFont:
    font = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
    font.setPointSizeF(QApplication.font().pointSizeF() - 0.5)
    return font


def apply(appearance: Appearance) -> None:
    app = QApplication.instance()
    assert isinstance(app, QApplication)
    system_is_dark = app.styleHints().colorScheme() == Qt.ColorScheme.Dark
    dark = system_is_dark if appearance == "system" else appearance == "dark"
    colours = {role: pair[dark] for role, pair in _COLOURS.items()}
    _in_force.update((role, QColor(value)) for role, value in colours.items())
    style = _STYLE.substitute(colours)
    if app.styleSheet() == style:
        return
    if not app.styleSheet():
        app.setStyle("Fusion")
        font = app.font()
        # Diacritics are what tells many forms apart, and they blur below ten points.
        font.setPointSizeF(max(font.pointSizeF(), 10))
        app.setFont(font)
    palette = QPalette(QColor(colours["button"]), QColor(colours["window"]))
    for name, role in _ROLES.items():
        palette.setColor(QPalette.ColorRole[name], QColor(colours[role]))
    for name in ("WindowText", "Text", "ButtonText"):
        palette.setColor(QPalette.ColorGroup.Disabled, QPalette.ColorRole[name], QColor(colours["disabled"]))
    app.setPalette(palette)
    app.setStyleSheet(style)
