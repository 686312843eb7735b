"""Finding in a text editor."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QLineEdit, QPlainTextEdit, QWidget

from gui.widgets.controls import action, field


def find_field(editor: QPlainTextEdit) -> QLineEdit:
    """It finds as one types. Enter goes to the next match, and round from the end to the start."""
    made = field("Find in the text", "Find")

    def find(again: bool) -> None:
        cursor = editor.textCursor()
        start = cursor.selectionEnd() if again else cursor.selectionStart()
        found = (editor.document().find(made.text(), at) for at in (start, 0))
        if match := next((match for match in found if not match.isNull()), None):
            editor.setTextCursor(match)

    made.textEdited.connect(lambda: find(again=False))
    made.returnPressed.connect(lambda: find(again=True))
    action(made, "Back to the text", editor.setFocus, "Esc")
    return made


class FindKey(QObject):
    """Within `view`, Ctrl+F goes to the field that `target` names, and not to the search for words.

    An action could not do this: Qt triggers neither of two actions that have the same key.
    """

    def __init__(self, view: QWidget, target: Callable[[], QLineEdit]) -> None:
        super().__init__(view)
        self._target = target
        view.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not (isinstance(event, QKeyEvent) and event.matches(QKeySequence.StandardKey.Find)):
            return False
        if event.type() == QEvent.Type.KeyPress:
            self._target().setFocus()
            self._target().selectAll()
        event.accept()
        return True
