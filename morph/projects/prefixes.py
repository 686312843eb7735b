"""Which tags before the lemma are inflection, and which begin another word, as preverbs do."""

from morph.grammar.entries import Entry
from morph.lexc.graph import leading_to, reachable
from morph.projects import conventions
from morph.projects.words import Division
from morph.symbols import is_flag, without_flags


def optional_prefixes(division: Division, root: str) -> set[str]:
    """The tags before a stem that no table needs: they can repeat or be skipped, and no ending agrees."""
    classes = {listed.word.word_class for listed in division.words}

    def steps(name: str) -> list[Entry]:
        entries = () if name in classes else division.rest.get(name, ())
        return [entry for entry in entries if 1 not in map(len, entry.analysis)]

    before = {name: steps(name) for name in reachable([root], lambda n: (e.continuation for e in steps(n)))}
    useful = leading_to(division.stems, before)
    plain = {name: [e for e in entries if not without_flags(e.analysis)] for name, entries in before.items()}
    found, needed = set[str](), set[str]()
    for name in useful & before.keys():
        for entry in before[name]:
            tags = without_flags(entry.analysis)
            if not tags or entry.continuation not in useful:
                continue
            onward = reachable([entry.continuation], lambda n: (e.continuation for e in before.get(n, ())))
            skipping = reachable([name], lambda n: (e.continuation for e in plain.get(n, ())))
            optional = entry.continuation in skipping and not any(map(is_flag, entry.analysis))
            for tag in tags:
                unknown = not conventions.meaning(tag).category
                cut = conventions.is_outside(tag) or (unknown and (optional or name in onward))
                (found if cut else needed).add(tag)
    return found - needed
