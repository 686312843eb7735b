"""AT&T text, in HFST's dialect."""

from functools import cache

import numpy as np

from morph.progress import Progress, quiet
from morph.standalone.machine import NEVER, UNIT, Machine


def write_att(machine: Machine, progress: Progress = quiet) -> bytes:
    pairs = [f"{_spelt(upper)}\t{_spelt(lower)}" for upper, lower in machine.labels]
    weight_text = cache(lambda weight: f"{weight / UNIT:.6f}")
    parts = []
    for done, arcs in machine.batches():
        progress("Writing the transducer", done, len(machine.source))
        rows = [
            f"{state}\t{to}\t{pairs[label]}\t{weight_text(weight)}\n" for state, label, to, weight in arcs
        ]
        parts.append("".join(rows).encode())
    # The format has no alphabet. Arcs that nothing reaches keep these symbols from counting as unknown.
    spare = machine.states
    rows = [
        f"{spare}\t{spare}\t{s}\t{s}\t{weight_text(0)}\n"
        for s in map(_spelt, sorted(machine.excluded - machine.symbols()))
    ]
    ends = np.flatnonzero(machine.final < NEVER)
    rows += [
        f"{state}\t{weight_text(w)}\n"
        for state, w in zip(ends.tolist(), machine.final[ends].tolist(), strict=True)
    ]
    return b"".join([*parts, "".join(rows).encode()])


def _spelt(symbol: str) -> str:
    return symbol.replace(" ", "@_SPACE_@").replace("\t", "@_TAB_@") or "@0@"
