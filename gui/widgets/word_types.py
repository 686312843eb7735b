"""The choice of a word type."""

from collections import Counter

from PySide6.QtWidgets import QComboBox

from gui.widgets.controls import refill
from gui.widgets.paradigm.table import cell_name
from morph.grammar.grammar import Grammar


def offer_word_types(
    box: QComboBox, grammar: Grammar, chosen: str, unsaid: str = "let it be guessed"
) -> None:
    """Each type's label, with its features as the value. A part of speech with several is a choice too."""
    features = grammar.features
    types = [
        (kind.tags or grammar.tokenize(name), kind.label) for name, kind in grammar.language.types.items()
    ]
    sharing = Counter(tags[:1] for tags, _ in types)
    whole = {tags for tags, _ in types}
    found = {"": unsaid}
    for tags, name in types:
        if sharing[part := tags[:1]] > 1 and part not in whole:
            found.setdefault(features.text(part), f"{features.label(features.of(part))}, any")
        found.setdefault(features.text(tags), name or features.label(features.of(tags)))
    if chosen not in found:
        found[chosen] = cell_name(grammar, chosen)
    refill(box, [(name, text) for text, name in found.items()], chosen)
