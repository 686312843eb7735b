from gui.shell import Shell

_KEYS = (
    ("Down", "Go to the next finding, and show its word"),
    ("Enter", "Go to the word or the sublexicon"),
    ("Esc", "Close the panel"),
)


def _check(shell: Shell) -> None:
    from gui.check.panel import CheckPanel

    (shell.window.findChild(CheckPanel) or CheckPanel(shell)).check()


def install(shell: Shell) -> None:
    shell.add_action("Tools", "Chec&k the lexicon", lambda: _check(shell), "F7")
    shell.describe_keys("In the findings", _KEYS)
