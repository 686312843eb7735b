"""The `lexdb` command.

Each module of this package whose name does not begin with `_` is a command, loaded only when it is run.
`principal_parts.py` is `principal-parts`, and `import_.py` is `import`. A module has a docstring, whose
first line is its summary, `configure(parser)`, and `run(args)`, which returns the exit status.
"""

import atexit
import errno
import gc
import importlib
import io
import os
import pkgutil
import sys
from collections.abc import Sequence
from pathlib import Path
from types import ModuleType

from lexdb.cli._arguments import parse
from lexdb.cli._shell import DONE, FAILED, FINDINGS, give_up, has_changed, say
from morph.diagnostics import InputError
from morph.progress import Cancelled

GC_THRESHOLDS = 200_000, 30, 30
"""A command makes many objects and little garbage. Looking for that at Python's usual pace, and once more
at exit, would take a fifth of its time."""

_INTERRUPTED = 130
_PIPE_CLOSED = 141


def commands() -> dict[str, str]:
    """The module of each command."""
    modules = (module.name for module in pkgutil.iter_modules(__path__))
    return {name.rstrip("_").replace("_", "-"): name for name in modules if not name.startswith("_")}


def main(argv: Sequence[str] | None = None) -> int:
    if argv is None:
        gc.set_threshold(*GC_THRESHOLDS)
        atexit.register(gc.freeze)
    _prepare_streams()
    try:
        status = _dispatch(list(sys.argv[1:] if argv is None else argv))
        sys.stdout.flush()
        return status
    except SystemExit as stop:
        return stop.code if isinstance(stop.code, int) else FAILED
    except InputError as error:
        say(error)
    except (KeyboardInterrupt, Cancelled, OSError) as error:
        return _cut_short(error)
    except Exception:
        # Left to Python, a fault of ours would end with status 1, which scripts take for success.
        import traceback

        say(f"{traceback.format_exc()}lexdb: error: This is a fault in Stemwright. Please report it.")
    return FAILED


def _prepare_streams() -> None:
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:  # The caller has closed it.
            setattr(sys, name, Path(os.devnull).open(mode, encoding="utf-8"))  # noqa: SIM115
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")


def _cut_short(error: BaseException) -> int:
    """Says what stopped the command, and returns the status for it."""
    if not isinstance(error, OSError):
        say("Stopped.")
        return _INTERRUPTED
    try:
        sys.stdout.flush()
    except OSError:
        give_up(sys.stdout)
    on_windows = sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename
    if isinstance(error, BrokenPipeError) or on_windows:
        return _PIPE_CLOSED
    say(f"{error.filename or 'lexdb'}: error: {error.strerror or error}.")
    return FAILED


def _load(module: str) -> ModuleType:
    return importlib.import_module(f"{__name__}.{module}")


def _dispatch(arguments: list[str]) -> int:
    known = commands()
    if not arguments:
        say(_overview(known))
        return FAILED
    name, *rest = arguments
    if name == "help" and rest:
        name, rest = rest[0], ["--help"]
    if name in ("-h", "--help", "help"):
        print(_overview(known))
        return DONE
    if name == "--version":
        from importlib.metadata import version

        print(f"lexdb (Stemwright) {version('stemwright')}")
        return DONE
    if name not in known:
        from difflib import get_close_matches

        near = get_close_matches(name, known, 1)
        remedy = f"Did you mean {near[0]}?" if near else "`lexdb --help` lists them."
        raise InputError(f'There is no command "{name}".', remedy)
    module = _load(known[name])
    args = parse(name, module, rest)
    try:
        status = int(module.run(args))
        sys.stdout.flush()
    except (KeyboardInterrupt, OSError) as error:
        if not has_changed(args):
            raise
        # A status above 1 promises an unchanged lexicon.
        if _cut_short(error) != _PIPE_CLOSED:
            say("The change itself was made. `lexdb undo` takes it back.")
        return FINDINGS
    return status


def _overview(known: dict[str, str]) -> str:
    lines = [f"  {name:<17}{(_load(known[name]).__doc__ or '').splitlines()[0]}" for name in sorted(known)]
    head = "usage: lexdb COMMAND FILE ...\n\nWorks on a Stemwright lexicon. Commands:\n"
    return "\n".join(
        [head, *lines, "\n`lexdb COMMAND --help` says more; `lexdb --version` names the version."]
    )
