"""A lexicon as lexc that needs no rules and no flags.

Each sublexicon is written once for each state of the rules and flags in which it is entered, with its
entries as they then sound. Copies that come out the same are merged, so cycles and clitics cost little.
"""

from collections import Counter
from collections.abc import Iterator, Sequence

from morph.diagnostics import InputError
from morph.export.best import best_forms_only
from morph.export.lexc import LEXICON, lexc_text
from morph.export.sublexicons import Sublexicons, plain_sublexicons, without_dead_ends
from morph.grammar.entries import END, ROOT, Entry, Word
from morph.grammar.grammar import Grammar
from morph.progress import Progress, quiet
from morph.symbols import Tokenizer, without_flags
from morph.transducer.flags import BLOCKED, UNSET, Flags
from morph.transducer.surface import Surface

MOST_ENTRIES = 2_000_000
"""How many entries the copies may have, beyond a few for each word."""

_State = tuple[str, int, int, int]
"""A sublexicon, the state of the rules, and that of the flags on each side."""

_COPY = "\n"


def write_surface_lexc(grammar: Grammar, words: Sequence[Word], progress: Progress = quiet) -> dict[str, str]:
    head = [
        f"{grammar.language.name or 'A lexicon'}, exported by Stemwright. It needs no rules. To compile it:",
        "",
        f"  hfst-lexc {LEXICON} -o generator.hfst",
        f"  foma -e 'read lexc {LEXICON}' -e 'save stack generator.foma' -s",
    ]
    return {LEXICON: lexc_text(head, _with_symbols(surface_sublexicons(grammar, words, progress)), ROOT)}


def _with_symbols(sublexicons: Sublexicons) -> Sublexicons:
    """A lookup reads "Pl" as one symbol wherever that is declared, and so in the form "Plato" too."""
    tokenize = Tokenizer({s for entries in sublexicons.values() for e in entries for s in e.analysis})
    return {
        name: [Entry(e.analysis, tokenize("".join(e.lexical)), e.continuation, e.weight) for e in entries]
        for name, entries in sublexicons.items()
    }


def surface_sublexicons(grammar: Grammar, words: Sequence[Word], progress: Progress) -> Sublexicons:
    """With weighted rules, each analysis keeps only its best forms."""
    most = MOST_ENTRIES + 10 * len(words)
    copies = without_dead_ends(_realised(grammar, plain_sublexicons(grammar, words), most, progress))
    if grammar.rules.weighted and copies:
        copies = _best(copies, most, progress)
    return _named(_merged(copies))


def _realised(grammar: Grammar, source: Sublexicons, most: int, progress: Progress) -> Sublexicons:
    surface, flags = Surface(grammar), Flags()
    names: dict[_State, str] = {}
    waiting: list[_State] = []
    penalties: Sublexicons = {}

    def end(penalty: float) -> str:
        """A penalty gets a last entry of its own, since the lexicon's weights order forms and drop none."""
        if not grammar.rules.weighted:
            return END
        name = f"Penalty{_COPY}={penalty}"
        penalties.setdefault(name, [Entry((), (), END, penalty)])
        return name

    def realise(entry: Entry, start: tuple[tuple[str, int], ...], upper: int, lower: int) -> Iterator[Entry]:
        upper, lower = flags.run(upper, entry.analysis), flags.run(lower, entry.lexical)
        if BLOCKED in (upper, lower):
            return
        analysis, branches = without_flags(entry.analysis), surface.run(start, entry.lexical)
        if entry.continuation == END:
            for text, penalty in surface.accepted(branches):
                yield Entry(analysis, tuple(text), end(penalty), entry.weight)
            return
        for text, rules in branches:
            if (state := (entry.continuation, rules, upper, lower)) not in names:
                names[state] = f"{entry.continuation}{_COPY}{len(names)}"
                waiting.append(state)
            yield Entry(analysis, tuple(text), names[state], entry.weight)

    start = source.get(grammar.root, ())
    copies = {ROOT: [new for entry in start for new in realise(entry, surface.start, UNSET, UNSET)]}
    done = total = foreseen = 0
    for state in waiting:
        # Counting the copies that wait refuses a grammar that is too large before most of the work.
        total += sum(len(source[name]) for name, *_ in waiting[foreseen:])
        foreseen = len(waiting)
        _limit(total, most)
        progress("Applying the rules", done, total)
        name, rules, upper, lower = state
        copies[names[state]] = [new for e in source[name] for new in realise(e, (("", rules),), upper, lower)]
        done += len(source[name])
    return copies | penalties


def _best(copies: Sublexicons, most: int, progress: Progress) -> Sublexicons:
    found, size = {}, 0
    for name, entries in best_forms_only(_merged(copies), ROOT, _COPY):
        found[name] = entries
        size += len(entries)
        _limit(size, most)
        progress("Choosing the best forms", 0, 0)
    return without_dead_ends(found)


def _limit(size: int, most: int) -> None:
    if size > most:
        cause = f"Without its rules this grammar takes over {most:,} entries, as compounding can."
        raise InputError(cause, "Export it as att or hfstol.")


def _merged(copies: Sublexicons) -> Sublexicons:
    """Keeps the first of the copies of a sublexicon that give the same pairs by the same steps."""
    first = {name: name.partition(_COPY)[0] + _COPY * (name != ROOT) for name in copies}
    contents: dict[tuple[object, ...], int] = {}
    numbered = {
        name: [
            (contents.setdefault((e.analysis, e.lexical, e.weight), len(contents)), e.continuation)
            for e in entries
        ]
        for name, entries in copies.items()
    }
    groups = 0
    while True:
        seen: dict[object, str] = {}
        first = {
            name: seen.setdefault((first[name], frozenset([(n, first.get(to)) for n, to in entries])), name)
            for name, entries in numbered.items()
        }
        if len(seen) == groups:
            return _renamed({name: copies[name] for name in seen.values()}, first)
        groups = len(seen)


def _named(copies: Sublexicons) -> Sublexicons:
    """The copies of each sublexicon together, numbered where there are several."""
    origins = {name: name.partition(_COPY)[0] for name in copies}
    ranks = {origin: rank for rank, origin in enumerate(dict.fromkeys(origins.values()))}
    counts, numbers, names = Counter(origins.values()), Counter[str](), {}
    for name, origin in sorted(origins.items(), key=lambda item: ranks[item[1]]):
        names[name] = origin
        while name != ROOT and counts[origin] > 1 and names[name] in counts:
            numbers[origin] += 1
            names[name] = f"{origin}.{numbers[origin]}"
    return _renamed({new: copies[old] for old, new in names.items()}, names)


def _renamed(sublexicons: Sublexicons, names: dict[str, str]) -> Sublexicons:
    return {
        name: list(
            dict.fromkeys(
                Entry(e.analysis, e.lexical, names.get(e.continuation, END), e.weight) for e in entries
            )
        )
        for name, entries in sublexicons.items()
    }
