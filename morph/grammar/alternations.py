"""What the operations of an alternation do to a class's endings."""

from collections.abc import Sequence
from dataclasses import replace

from morph.grammar.entries import END, Entry, Usage
from morph.grammar.grammar import Grammar
from morph.grammar.language import Bundle, Operation
from morph.symbols import Symbols, is_flag, without_flags


def cell_of(grammar: Grammar, analysis: Symbols) -> Symbols:
    """An ending's own tags, less flags and usage tags."""
    usages = grammar.language.usages
    return tuple([symbol for symbol in analysis if symbol not in usages and not is_flag(symbol)])


def tagged(grammar: Grammar, analysis: Symbols, usage: Usage) -> Symbols:
    """The analysis with this usage in place of the one that it had."""
    language = grammar.language
    tag = language.usage_tag(usage) if usage else None
    return tuple([symbol for symbol in analysis if symbol not in language.usages] + ([tag] if tag else []))


def operate(grammar: Grammar, operation: Operation, endings: Sequence[Entry]) -> list[Entry]:
    if operation.action == "copy":
        return _copy(grammar, operation, endings)
    if operation.action == "add" and operation.tags:
        boundary = (grammar.language.boundary,) if grammar.language.boundary else ()
        analysis = grammar.tokenize(operation.tags)
        if operation.usage:
            analysis = tagged(grammar, analysis, operation.usage)
        new = Entry(analysis, boundary + grammar.tokenize(operation.text), operation.continuation or END)
        return _with_added(grammar, list(endings), [new], operation.first)

    kept, added = [], []
    for ending in endings:
        if _selector(grammar, operation, ending) is None:
            kept.append(ending)
        elif operation.action == "usage":
            kept.append(replace(ending, analysis=tagged(grammar, ending.analysis, operation.usage)))
        elif operation.action == "add":
            kept.append(ending)
            new = _rewritten(grammar, operation, ending)
            added.append(replace(new, analysis=tagged(grammar, new.analysis, operation.usage)))
        elif operation.action != "remove":
            kept.append(_rewritten(grammar, operation, ending))
    return _with_added(grammar, kept, added, operation.first)


def _with_added(grammar: Grammar, endings: list[Entry], added: list[Entry], first: bool) -> list[Entry]:
    """Puts each new ending at the head or the end of its cell."""
    cells = [cell_of(grammar, ending.analysis) for ending in endings] if added else []
    for new in added:
        cell = cell_of(grammar, new.analysis)
        places = [n for n, other in enumerate(cells) if other == cell]
        place = len(endings) if not places else places[0] if first else places[-1] + 1
        endings.insert(place, new)
        cells.insert(place, cell)
    return list(dict.fromkeys(endings))


def _split(grammar: Grammar, ending: Entry) -> tuple[Symbols, str]:
    """What an operation leaves alone (all up to the boundary, and flags), and the text that it works on."""
    lexical, boundary = ending.lexical, grammar.language.boundary
    start = lexical.index(boundary) + 1 if boundary in lexical else 0
    return (*lexical[:start], *filter(is_flag, lexical[start:])), "".join(without_flags(lexical[start:]))


def _selector(grammar: Grammar, operation: Operation, ending: Entry) -> Bundle | None:
    """The bundle by which the operation selects this ending, or None if it does not."""
    features = grammar.features.bundle(ending.analysis)
    found = next(filter(features.issuperset, operation.cells or (frozenset(),)), None)
    if found is None or any(map(features.issuperset, operation.except_cells)):
        return None
    if operation.empty is None and operation.pattern is None:
        return found
    text = _split(grammar, ending)[1]
    if operation.empty == bool(text) or (operation.pattern and not operation.pattern.search(text)):
        return None
    return found


def _rewritten(grammar: Grammar, operation: Operation, ending: Entry) -> Entry:
    head, text = _split(grammar, ending)
    if operation.action == "prefix":
        text = operation.text + text
    else:
        text = operation.pattern.sub(operation.text, text, count=1) if operation.pattern else operation.text
    continuation = operation.continuation or ending.continuation
    return replace(ending, lexical=head + grammar.tokenize(text), continuation=continuation)


def _copy(grammar: Grammar, operation: Operation, endings: Sequence[Entry]) -> list[Entry]:
    language, bundle = grammar.language, grammar.features.bundle
    result: list[Entry] = []
    for ending in endings:
        selector = _selector(grammar, operation, ending)
        if selector is None:
            result.append(ending)
            continue
        outside = language.outside_tags.intersection(ending.analysis)
        alike = [e for e in endings if language.outside_tags.intersection(e.analysis) == outside]
        # ACC from GEN keeps the number; failing that, the source is the cell just as it is named.
        wanted = (bundle(ending.analysis) - selector) | operation.source
        sources = [e for e in alike if bundle(e.analysis) == wanted]
        sources = sources or [e for e in alike if bundle(e.analysis) == operation.source]
        for source in sources:
            analysis = (*filter(is_flag, source.analysis), *cell_of(grammar, ending.analysis))
            result.append(
                replace(source, analysis=tagged(grammar, analysis, language.usage_of(source.analysis)))
            )
        if not sources:
            result.append(ending)
    return list(dict.fromkeys(result))
