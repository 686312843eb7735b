"""Makes arguments mean the same in every shell and locale."""

import argparse
import glob
import os
from pathlib import Path
from types import ModuleType


def parse(name: str, command: ModuleType, arguments: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        f"lexdb {name}", description=command.__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.register("type", None, _text)
    parser.register("type", Path, _path)
    command.configure(parser)
    # Options may stand among the forms, but argparse cannot do that and honour `--` as well.
    args = (parser.parse_args if "--" in arguments else parser.parse_intermixed_args)(arguments)
    for key, value in vars(args).items():
        if isinstance(value, list) and value and isinstance(value[0], Path):
            setattr(args, key, [match for path in value for match in _matches(path)])
    return args


def _text(argument: str) -> str:
    """In an ASCII locale, Python hands over the bytes of other letters as surrogates."""
    if not any("\ud800" <= letter <= "\udfff" for letter in argument) or os.path.exists(argument):
        return argument
    try:
        return os.fsencode(argument).decode("utf-8")
    except UnicodeError:
        raise argparse.ArgumentTypeError(f"{argument!a} is not UTF-8; set the terminal to that") from None


def _path(argument: str) -> Path:
    """A script's unset variable must not come to mean the current folder."""
    if not argument:
        raise argparse.ArgumentTypeError("the path is empty; write . for the current folder")
    return Path(argument)


def _matches(path: Path) -> list[Path]:
    """The shells of Windows leave `stems/*.lexc` to the program."""
    if os.path.exists(path) or not {"*", "?"} & set(str(path)):
        return [path]
    return list(map(Path, sorted(glob.glob(str(path))))) or [path]
