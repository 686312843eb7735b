"""The Constraint Grammars that a lexicon stores. They run in the order in which they were added."""

import re
from dataclasses import replace

from lexdb.lexicon import Lexicon
from morph.cg.engine import Engine
from morph.cg.parser import parse_grammar
from morph.diagnostics import InputError


def stored_grammars(lexicon: Lexicon) -> dict[str, str]:
    return {source.name: source.text for source in lexicon.sources("cg")}


def stored_engines(lexicon: Lexicon) -> list[Engine]:
    return [Engine(parse_grammar(text, name)) for name, text in stored_grammars(lexicon).items()]


def grammar_name(name: str) -> str:
    """The name under which a grammar is stored and exported."""
    name = re.sub(r"\.(cg3?|rlx|rle|txt)$", "", name.strip(), flags=re.IGNORECASE)
    if not re.fullmatch(r"\w[\w. -]{0,80}", name):
        raise InputError(f'A grammar cannot be named "{name}".', "Use letters, digits, spaces and hyphens.")
    return f"{name}.cg3"


def store_grammar(lexicon: Lexicon, name: str, text: str) -> str:
    """Adds a grammar last, or replaces the one of that name. One with mistakes is refused. Gives the name."""
    name = name if name in stored_grammars(lexicon) else grammar_name(name)
    parse_grammar(text, name)
    with lexicon.change(f"Store the grammar {name}") as change:
        new = lexicon.source(name) is None
        change.put_text(name, text, "cg")
        if new and (source := lexicon.source(name)):
            change.put_source(replace(source, rank=1 + max(each.rank for each in lexicon.sources())))
    return name


def find_grammar(lexicon: Lexicon, name: str) -> str:
    """The full name of a stored grammar."""
    names = stored_grammars(lexicon)
    if name not in names and (name := grammar_name(name)) not in names:
        remedy = f"It has {', '.join(names)}." if names else "It has none."
        raise InputError(f'The lexicon has no grammar "{name}".', remedy)
    return name


def remove_grammar(lexicon: Lexicon, name: str) -> None:
    name = find_grammar(lexicon, name)
    with lexicon.change(f"Remove the grammar {name}") as change:
        change.remove_source(name)
