"""The `lexdb` command.

Each module of this package whose name does not begin with `_` is a command, loaded only when it is run.
`principal_parts.py` is `principal-parts`, and `import_.py` is `import`. A module has a docstring, whose
first line is its summary, `configure(parser)`, and `run(args)`, which returns the exit status.
"""

import argparse
import atexit
import gc
import importlib
import io
import os
import pkgutil
import sys
from collections.abc import Sequence
from types import ModuleType

from lexdb.cli._shell import DONE, FAILED, say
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
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    try:
        status = _dispatch(list(sys.argv[1:] if argv is None else argv))
        sys.stdout.flush()
        return status
    except SystemExit as stop:
        return stop.code if isinstance(stop.code, int) else FAILED
    except InputError as error:
        say(error)
    except (KeyboardInterrupt, Cancelled):
        say("Stopped.")
        return _INTERRUPTED
    except BrokenPipeError:
        # Python flushes standard output once more at exit, and would complain of the pipe there.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _PIPE_CLOSED
    except OSError as error:
        say(f"{error.filename or 'lexdb'}: error: {error.strerror or error}.")
    except Exception:
        # Left to Python, a fault of ours would end with status 1, which scripts take for success.
        import traceback

        say(f"{traceback.format_exc()}lexdb: error: This is a fault in Stemwright. Please report it.")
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
    parser = argparse.ArgumentParser(
        f"lexdb {name}", description=module.__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    module.configure(parser)
    # Options may stand among the forms, but argparse cannot do that and honour `--` as well.
    parse = parser.parse_args if "--" in rest else parser.parse_intermixed_args
    return int(module.run(parse(rest)))


def _overview(known: dict[str, str]) -> str:
    lines = [f"  {name:<17}{(_load(known[name]).__doc__ or '').splitlines()[0]}" for name in sorted(known)]
    head = "usage: lexdb COMMAND FILE ...\n\nWorks on a Stemwright lexicon. Commands:\n"
    return "\n".join(
        [head, *lines, "\n`lexdb COMMAND --help` says more; `lexdb --version` names the version."]
    )
