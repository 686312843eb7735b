"""Runs every benchmark, or those named, one after another. Each prints its figures beside its peer's."""

import subprocess
import sys

from benchmarks import measure

BENCHMARKS = {
    "projects": (),
    "rules": ("--hfst",),
    "holdout": (),
    "calibration": (),
    "scale": (),
    "window": (),
    "lists": (),
    "keys": (),
    "crashes": (),
    "cg": (),
    "et_grammar": (),
    "missing": (),
}
"""Each with the options that it gets here."""


def main() -> int:
    parser = measure.parser(__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(BENCHMARKS)}")
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.names if name not in BENCHMARKS]:
        parser.error(f"there is no benchmark {unknown[0]}")
    data = ("--data", str(arguments.data)) if arguments.data else ()
    failed = []
    for name in arguments.names or BENCHMARKS:
        print(f"\n== {name}", flush=True)
        if subprocess.run([sys.executable, "-m", f"benchmarks.{name}", *data, *BENCHMARKS[name]]).returncode:
            failed.append(name)
    if failed:
        print(f"\nFailed: {', '.join(failed)}.", file=sys.stderr)
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
