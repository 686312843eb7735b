"""Makes a class from the full table of one word."""

import os
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from morph.diagnostics import InputError
from morph.editing.feature_names import NUMBERS, feature_named
from morph.grammar.alphabet import clean_form
from morph.grammar.alternations import cell_of
from morph.grammar.entries import END, Entry, Evidence, Word
from morph.grammar.grammar import Grammar
from morph.grammar.language import Bundle, WordType
from morph.symbols import Symbols, nfc
from morph.transducer.endings import Endings

_Features = tuple[str, ...]


class TableForm(NamedTuple):
    """`features` are those of the word and of the cell, as codes (GEN), names (genitive) or tags."""

    form: str
    features: _Features


@dataclass
class NewClass:
    """What the sources need. `tables` are new keys of `language.toml`, by the path of their table."""

    word: Word
    evidence: tuple[Evidence, ...]
    endings: list[Entry]
    symbols: list[str]
    tables: dict[tuple[str, ...], dict[str, Any]]
    layouts: dict[str, list[dict[str, Any]]] = field(default_factory=dict)


def stem_of(lemma: str, table: Sequence[TableForm]) -> str:
    """The start that all the forms share. Raises `InputError` if there is none."""
    lemma, forms = clean_form(lemma), [clean_form(form) for form, _ in table]
    if lemma not in forms:
        raise InputError(f'The base form "{lemma}" is not in the table.', "Type it in its cell.")
    for form in forms:
        if form[0] != lemma[0]:
            remedy = (
                "Make the class from a regular word. Prefixes need a sublexicon, and odd forms overrides."
            )
            raise InputError(f'"{lemma}" and "{form}" do not begin alike, so they show no stem.', remedy)
    return os.path.commonprefix(forms)


def class_from_table(
    grammar: Grammar,
    endings: Endings,
    lemma: str,
    table: Sequence[TableForm],
    name: str = "",
    columns: Sequence[_Features] = (),
) -> NewClass:
    """Features and a word type that are new are declared.

    `columns` are those of a new type's layout. By default the numbers go across.
    """
    lemma, names, stem = clean_form(lemma), _Names(grammar), stem_of(lemma, table)
    rows = list(dict.fromkeys((clean_form(form), names.resolve(features)) for form, features in table))
    known = {grammar.features.bundle(e.analysis): e for e in reversed(list(_all_endings(grammar, endings)))}
    shared = [feature for feature in rows[0][1] if all(feature in features for _, features in rows)]
    word_type = _type_for(grammar, shared, frozenset().union(*known))
    own = grammar.features.of(word_type.tags) if word_type else tuple(shared)
    if not own and not word_type:
        raise InputError("The forms share no feature.", "Give each the word's part of speech too, such as N.")
    tags = word_type.tags if word_type else names.tags(own)
    cells = [(form, tuple(feature for feature in features if feature not in own)) for form, features in rows]
    if word_type:
        known |= {
            grammar.features.bundle(e.analysis): e for c in word_type.classes[:1] for e in endings.of(c)
        }

    def ending(form: str, cell: _Features) -> Entry:
        boundary = (grammar.language.boundary,) if grammar.language.boundary else ()
        model = known.get(frozenset(cell)) if word_type else None
        analysis = cell_of(grammar, model.analysis) if model else names.tags(cell)
        return Entry(analysis, (*boundary, *form[len(stem) :]), model.continuation if model else END)

    entries = [ending(form, cell) for form, cell in cells]
    kind = "_".join(tag.strip("+<>") for tag in tags)
    name = name or _free(re.sub(r"\W+", "_", f"{kind}_{lemma}").upper(), grammar.sublexicons)
    holder = word_type.sublexicon if word_type else _free(f"{kind}_Stems", grammar.sublexicons)
    join = grammar.features.join
    word = Word(
        lemma, (*lemma, *tags), tuple(stem), name, holder, word_type.alternations if word_type else ()
    )
    made = NewClass(
        word, tuple(Evidence(form, join(features)) for form, features in rows), entries, [*names.new], {}
    )
    made.tables["tags",] = names.new
    restriction = {"ending": re.escape(lemma[len(stem) :].lower())} if lemma != stem else None
    made.tables["classes", name] = {"example": lemma, "restriction": restriction}
    if word_type:
        made.tables["types", word_type.name] = {"classes": [*word_type.classes, name]}
    else:
        key = _free(kind.lower(), [*grammar.language.types, *grammar.language.layouts])
        made.tables["types", key] = {
            "label": ", ".join(map(names.label, own)),
            "tags": "".join(tags),
            "sublexicon": holder,
            "classes": [name],
            "base": [join(cell) for form, cell in cells if form == lemma and cell][:1] or None,
            "comparative": [join(cell) for form, cell in cells if form != lemma and cell][:1] or None,
            "layout": key,
        }
        made.layouts[key] = [_grid([cell for _, cell in cells], list(map(names.resolve, columns)))]
    return made


def _all_endings(grammar: Grammar, endings: Endings) -> Iterable[Entry]:
    """The endings of the first class of each word type."""
    firsts = dict.fromkeys(
        name for word_type in grammar.language.types.values() for name in word_type.classes[:1]
    )
    return (ending for name in firsts for ending in endings.of(name))


def _type_for(grammar: Grammar, shared: list[str], inflectional: Bundle) -> WordType | None:
    """A table may lack its plural, so a feature that all its forms share need not be the word's."""
    bundles = [(grammar.features.bundle(t.tags), t) for t in grammar.language.types.values()]
    fitting = [(bundle, word_type) for bundle, word_type in bundles if bundle <= set(shared)]
    bundle, found = max(
        fitting, key=lambda item: (len(item[0]), len(item[1].classes)), default=(frozenset(), None)
    )
    if not grammar.language.imported:
        return found if set(shared) - bundle <= inflectional else None
    if found is None:
        raise InputError(
            f"No word of this project has just the tags {''.join(shared)}.", "Use those of a like word."
        )
    return found


def _free(name: str, taken: Iterable[str]) -> str:
    taken = set(taken)
    return next(n for n in (name, *(f"{name}_{k}" for k in range(2, len(taken) + 3))) if n not in taken)


def _grid(cells: list[_Features], columns: list[_Features]) -> dict[str, Any]:
    columns = columns or [(number,) for number in NUMBERS]
    columns = [column for column in columns if any(set(column) <= set(cell) for cell in cells)]
    across = {feature for column in columns for feature in column}
    rows = dict.fromkeys(";".join(f for f in cell if f not in across) for cell in cells)
    sides = filter(None, (list(filter(None, rows)), [";".join(column) for column in columns]))
    return dict(zip(("rows", "columns"), sides, strict=False))


class _Names:
    """Features and their tags. `new` gathers the tags that have to be declared."""

    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        self.new: dict[str, Any] = {}
        tags = grammar.language.tags
        self._tags = {tag.features: name for name, tag in reversed(list(tags.items())) if tag.features}
        self._labels = {tag.label.lower(): tag.features for tag in tags.values() if tag.features}

    def resolve(self, names: _Features) -> _Features:
        return tuple(
            dict.fromkeys(feature for name in names for feature in self._features(nfc(name).strip()))
        )

    def _features(self, name: str) -> Iterable[str]:
        grammar = self._grammar
        if grammar.language.imported:
            return sorted(grammar.features.parse(name), key=lambda tag: name.lower().find(tag.lower()))
        if name.lower() in self._labels:
            return self._labels[name.lower()]
        if name in grammar.language.tags:
            return grammar.language.tags[name].features
        feature = feature_named(name)
        if not any(feature.code in features for features in self._tags):
            tag = _free(feature.tag, [*grammar.multichar, *self.new])
            self._tags[feature.code,] = tag
            self.new[tag] = {"features": feature.code, "label": feature.label}
        return (feature.code,)

    def tags(self, features: _Features) -> Symbols:
        """A tag may stand for several features, as +Sg1 does."""
        if self._grammar.language.imported:
            return features
        found, left = [], list(features)
        while left:
            fitting = [some for some in self._tags if left[0] in some and set(some) <= set(left)]
            if not fitting:
                cause = f"No tag stands for {left[0]} in {';'.join(features)}."
                raise InputError(cause, "Give the features that go with it, or add such a tag.")
            found.append(self._tags[best := max(fitting, key=len)])
            left = [feature for feature in left if feature not in best]
        return tuple(found)

    def label(self, feature: str) -> str:
        new = self.new.get(self._tags.get((feature,), ""))
        return str(new["label"]) if new else self._grammar.features.label([feature])
