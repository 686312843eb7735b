"""Follows docs/first-steps.md, key by key."""

import re
from pathlib import Path

from PySide6.QtWidgets import QPushButton

PAGE = Path(__file__).parents[2] / "docs" / "first-steps.md"


def test_first_steps(shell, choose, press, settle, call, tmp_path):
    choose(tmp_path / "slovene.lexdb")
    next(b for b in shell.window.start.findChildren(QPushButton) if b.accessibleName() == "Slovene").click()
    settle()
    view = shell.words_view()
    press("krompir", "<Tab>", "krompirja", "<Tab>")
    assert view.form.question.text.text() in PAGE.read_text("utf-8")
    press(str(view.form.question.question.options.index("krompir") + 1), "<Return>", "<Ctrl+L>", "krompirjem")
    analyses = [view.analyse.results.item(row).text() for row in range(view.analyse.results.count())]
    assert analyses == re.findall(r"^krompir\+.*", PAGE.read_text("utf-8"), re.MULTILINE)

    press("<Ctrl+N>", "ladja")
    assert view.form.fields.compared.placeholderText() == "genitive plural"
    press("<Tab>", "ladij", "<Return>", "<Ctrl+F>", "ladjama", "<Return>", "<Right>")
    view.pane.grid.go_to("GEN;PL")
    press("<Alt+A>", "ladja", "<Return>", "<Down>", "<Alt+N>")
    assert "nonstandard" in call(lambda lexicon: [answer.usage for answer in lexicon.analyze("ladja")])
    assert call(lambda lexicon: [answer.text for answer in lexicon.generate("ladja+N+Fem+Pl+Gen")]) == [
        "ladij"
    ]
    press("<Ctrl+Z>", "<Ctrl+Z>")
    assert view.stored.word.overrides == ()

    press("<Ctrl+E>", "<Return>")
    exported = "".join(file.read_text("utf-8") for file in (tmp_path / "slovene-lexc").glob("*.lexc"))
    assert all(part in exported for part in ("krompir+N", "ladja+N", "hfst-lexc"))
