"""foma's saved networks: gzipped text with properties, an alphabet and a line for each arc."""

import gzip
from functools import partial

import numpy as np

from morph.progress import Progress, quiet
from morph.standalone.fusing import fused
from morph.standalone.machine import IDENTITY, NEVER, UNKNOWN, Machine

_RESERVED = {"": 0, UNKNOWN: 1, IDENTITY: 2}
_YES, _UNKNOWN = 1, 2
_UNCOUNTED = -3


def write_foma(machine: Machine, progress: Progress = quiet) -> bytes:
    """Weights are left out."""
    machine = fused(machine, partial(progress, "Joining letters", 0, 0))
    named = machine.symbols() | machine.excluded
    numbers = _RESERVED | {s: n for n, s in enumerate(sorted(named - set(_RESERVED)), len(_RESERVED))}
    pairs = [
        " ".join(str(numbers.get(symbol, 0)) for symbol in dict.fromkeys(label)) for label in machine.labels
    ]
    is_final, bare = (machine.final < NEVER).astype(int).tolist(), np.flatnonzero(np.diff(machine.first) == 0)
    counts = (len(machine.source), machine.states, len(machine.source) + len(bare) + 1, sum(is_final))
    # Deterministic, pruned, minimal, free of silent arcs, free of cycles, and complete.
    properties = (_YES, _YES, _YES, _YES, _UNKNOWN, _UNKNOWN)
    lines = [
        "##foma-net 1.0##",
        "##props##",
        " ".join(map(str, (2, *counts, _UNCOUNTED, *properties, "lexicon"))),
    ]
    lines += ["##sigma##", "0 @_EPSILON_SYMBOL_@", *(f"{n} {s}" for s, n in numbers.items() if s in named)]
    lines.append("##states##")
    last = -1
    for done, arcs in machine.batches():
        progress("Writing the transducer", done, len(machine.source))
        rows = []
        for state, label, target, _ in arcs:
            if state == last:
                rows.append(f"{pairs[label]} {target}")
                continue
            rows += [f"{between} -1 -1 1" for between in range(last + 1, state)]
            rows.append(f"{state} {pairs[label]} {target} {is_final[state]}")
            last = state
        lines.append("\n".join(rows))
    lines += [f"{state} -1 -1 1" for state in range(last + 1, machine.states)]
    return gzip.compress(
        "\n".join([*lines, "-1 -1 -1 -1 -1", "##end##\n"]).encode(), compresslevel=4, mtime=0
    )
