"""The edits that can be made to a grammar. Each function works one out, or raises `InputError`."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple

from lexdb.lexicon import Lexicon
from lexdb.records import StoredWord, WordFilter
from lexdb.workbench.texts import description_file, grammar_texts, lexc_text, rules_file, text_of
from morph.diagnostics import InputError, did_you_mean
from morph.editing.description_text import DescriptionText
from morph.editing.lexc_text import check_name, like
from morph.editing.new_class import TableForm, class_from_table
from morph.editing.new_language import new_language
from morph.grammar.entries import END, Entry, Word
from morph.lexc.syntax import unescape
from morph.lexc.writing import form_of
from morph.twolc import Conflicts


class Move(NamedTuple):
    """Takes the words of a class, sublexicon or alternation to another. An empty `new` is no alternation."""

    kind: Literal["sublexicon", "alternation"]
    old: str
    new: str
    renames: bool

    def of(self, word: Word) -> Word:
        def moved(name: str) -> str:
            return self.new if name == self.old else name

        if self.kind == "sublexicon":
            return replace(word, word_class=moved(word.word_class), sublexicon=moved(word.sublexicon))
        return replace(word, alternations=tuple(dict.fromkeys(filter(None, map(moved, word.alternations)))))

    def ids(self, lexicon: Lexicon) -> list[int]:
        filters = [WordFilter(word_class=self.old), WordFilter(sublexicon=self.old)]
        if self.kind == "alternation":
            filters = [WordFilter(alternation=self.old)]
        return sorted({word_id for wanted in filters for word_id in lexicon.find(wanted, "age")})


@dataclass(frozen=True)
class Edit:
    """`texts` are the files that change, and `before` what they said when the edit was worked out."""

    label: str
    texts: Mapping[str, str] = field(default_factory=dict)
    before: Mapping[str, str] = field(default_factory=dict)
    conflicts: Conflicts | None = None
    move: Move | None = None
    word: StoredWord | None = None
    """A word to add."""

    @property
    def is_empty(self) -> bool:
        return not (self.texts or self.conflicts or self.move or self.word)


def edit_of(lexicon: Lexicon, label: str, texts: Mapping[str, str], **more: Any) -> Edit:
    before = {name: text_of(lexicon, name) for name in texts}
    changed = {name: text for name, text in texts.items() if text != before[name]}
    return Edit(label, changed, {name: before[name] for name in changed}, **more)


def description_of(lexicon: Lexicon) -> DescriptionText:
    return DescriptionText(text_of(lexicon, description_file(lexicon)))


def set_file(lexicon: Lexicon, name: str, text: str) -> Edit:
    """The new text takes the line ends that the file has."""
    editable = {
        *(source.name for source in lexicon.sources("lexc")),
        rules_file(lexicon),
        description_file(lexicon),
    }
    lexc_text(lexicon)
    if name not in editable:
        raise InputError(
            f"{name} is not a file of the grammar that can be edited.", did_you_mean(name, editable)
        )
    old = text_of(lexicon, name)
    return edit_of(lexicon, f"Edit {name}", {name: old if like(old, "\n") == text else like(text, old)})


def set_rules(lexicon: Lexicon, text: str) -> Edit:
    return set_file(lexicon, rules_file(lexicon), text)


def set_conflicts(lexicon: Lexicon, conflicts: Conflicts) -> Edit:
    return Edit(
        f"Set conflicts to {conflicts}", conflicts=None if conflicts == lexicon.conflicts else conflicts
    )


def set_sublexicon(lexicon: Lexicon, name: str, body: str) -> Edit:
    """Gives a sublexicon these lexc entries. One that does not exist is added."""
    lexc = lexc_text(lexicon)
    texts = lexc.with_body(name, body) if name in lexc else lexc.with_sublexicon(name, body)
    label = f"{'Edit' if name in lexc else 'Add'} {name}"
    return edit_of(lexicon, label, declaring(lexicon, texts, undeclared(lexicon, unescape(body))))


def undeclared(lexicon: Lexicon, text: str) -> list[str]:
    """The symbols in braces that the text uses and the rules know, but which lexc would read as letters."""
    grammar = lexicon.grammar
    found = dict.fromkeys(re.findall(r"\{[^{}\s]+\}", text))
    return [symbol for symbol in found if grammar.rules.knows(symbol) and symbol not in grammar.multichar]


def declaring(lexicon: Lexicon, texts: dict[str, str], symbols: Sequence[str]) -> dict[str, str]:
    return texts | lexc_text(lexicon, texts).with_symbols(symbols) if texts and symbols else texts


def set_alternation(lexicon: Lexicon, name: str, values: Mapping[str, Any]) -> Edit:
    """Adds or changes an alternation. `values` are its keys in `language.toml`; None removes one."""
    new = name not in lexicon.grammar.language.alternations
    if new:
        check_name(name, "an alternation")
    description = description_of(lexicon)
    description.set(("alternations", name), values)
    label = f"{'Add' if new else 'Edit'} the alternation {name}"
    return edit_of(lexicon, label, {description_file(lexicon): description.text})


def add_empty(lexicon: Lexicon, name: str, alternation: bool = False) -> Edit:
    """A sublexicon with no entries, or an alternation with no operations."""
    if name in (lexicon.grammar.language.alternations if alternation else lexicon.grammar.sublexicons):
        raise InputError(f"The name {name} is taken.", "Choose another.")
    return set_alternation(lexicon, name, {}) if alternation else set_sublexicon(lexicon, name, "")


def rename(lexicon: Lexicon, name: str, new: str, alternation: bool = False) -> Edit:
    """Renames a sublexicon, a class or an alternation, in every entry, description and word that names it."""
    language, description = lexicon.grammar.language, description_of(lexicon)
    if alternation:
        _need_alternation(lexicon, name)
        check_name(new, "an alternation")
        if new in language.alternations or new in language.spellings:
            raise InputError(f"There is an alternation or a spelling {new} already.", "Choose another name.")
        description.move_alternation(name, new, rename=True)
        texts = {}
    else:
        _refuse_root(lexicon, name, "renamed")
        texts = lexc_text(lexicon).renamed(name, new)
        description.move_sublexicon(name, new, rename=True)
    texts[description_file(lexicon)] = description.text
    move = Move("alternation" if alternation else "sublexicon", name, new, renames=True)
    return edit_of(lexicon, f"Rename {name} to {new}", texts, move=move)


def uses(lexicon: Lexicon, name: str, alternation: bool = False) -> list[str]:
    """What stands in the way of deleting something, such as "12 words"."""
    language = lexicon.grammar.language
    count = len(Move("alternation" if alternation else "sublexicon", name, "", False).ids(lexicon))
    found = [f"{count:,} word{'s' * (count > 1)}"] if count else []
    if alternation:
        return found
    for holder, entries in lexicon.grammar.sublexicons.items():
        if holder != name and any(entry.continuation == name for entry in entries):
            found.append(f"the sublexicon {holder}")
    found += [
        f"the word type {t.name}"
        for t in language.types.values()
        if t.sublexicon == name and not lexicon.imported
    ]
    for other in language.alternations.values():
        if any(operation.continuation == name for operation in other.operations):
            found.append(f"the alternation {other.name}")
    return found


def delete(lexicon: Lexicon, name: str, heir: str | None = None, alternation: bool = False) -> Edit:
    """What is in use needs an `heir`, to which its words and references move. "" is no alternation."""
    description = description_of(lexicon)
    if heir == name:
        raise InputError(f"{name} cannot take its own place.", "Choose another.")
    if (used := uses(lexicon, name, alternation)) and not (heir or (alternation and heir == "")):
        listed = ", ".join(used[:4]) + (f" and {len(used) - 4} more" if len(used) > 4 else "")
        raise InputError(f"{name} is in use by {listed}.", "Say where they should move to.")
    if alternation:
        for known in filter(None, (name, heir)):
            _need_alternation(lexicon, known)
        description.move_alternation(name, heir or "", rename=False)
        texts = {}
    else:
        _refuse_root(lexicon, name, "deleted")
        lexc = lexc_text(lexicon)
        if heir and (heir != END or lexicon.count(WordFilter(sublexicon=name))):
            lexc.span(heir)
        places = [stored.position for stored in lexicon.each(WordFilter(sublexicon=name), "age")]
        texts = lexc.without(name, heir or "", [p for p in places if lexicon.imported and p.line])
        description.move_sublexicon(name, heir or "", rename=False)
    texts[description_file(lexicon)] = description.text
    move = Move("alternation" if alternation else "sublexicon", name, heir or "", False) if used else None
    return edit_of(lexicon, f"Delete {name}", texts, move=move)


def _need_alternation(lexicon: Lexicon, name: str) -> None:
    if name not in (known := lexicon.grammar.language.alternations):
        raise InputError(f'There is no alternation "{name}".', did_you_mean(name, known))


def _refuse_root(lexicon: Lexicon, name: str, verb: str) -> None:
    if name == lexicon.grammar.root:
        raise InputError(f"{name} cannot be {verb}.", "Every word begins there.")


def start_language(lexicon: Lexicon, name: str, letters: str = "", vowels: str = "") -> Edit:
    """Gives a blank lexicon a language with no classes yet."""
    if grammar_texts(lexicon):
        raise InputError("This lexicon has a language already.", "Start the new one in a blank lexicon.")
    return edit_of(lexicon, f"Start {name.strip()}", new_language(name, letters, vowels))


def add_class(
    lexicon: Lexicon,
    lemma: str,
    table: Sequence[TableForm],
    name: str = "",
    columns: Sequence[tuple[str, ...]] = (),
) -> Edit:
    """Makes a class from one word's full table, and adds the word to it with its forms confirmed."""
    grammar, texts = lexicon.grammar, dict[str, str]()
    lexc_text(lexicon)
    made = class_from_table(grammar, lexicon.transducer.endings, lemma, table, name.strip(), columns)
    word, beside = made.word, ""
    if word.sublexicon not in grammar.sublexicons:
        texts |= lexc_text(lexicon).with_entries({}, {grammar.root: [Entry((), (), word.sublexicon)]})
        texts |= lexc_text(lexicon, texts).with_sublexicon(word.sublexicon, "")
    elif word_type := grammar.language.type_of(word.tags, ""):
        beside = next((known for known in word_type.classes if known in lexc_text(lexicon)), "")
    forms = [form_of(entry) for entry in made.endings]
    width = max(map(len, forms))
    body = "\n".join(
        f"{form:<{width}} {e.continuation} ;" for form, e in zip(forms, made.endings, strict=True)
    )
    texts |= lexc_text(lexicon, texts).with_sublexicon(word.word_class, body, beside)
    texts = declaring(lexicon, texts, made.symbols)
    description = description_of(lexicon)
    for path, values in made.tables.items():
        if values:
            description.set(path, values)
    for layout, grids in made.layouts.items():
        description.add_grids(layout, grids)
    texts[description_file(lexicon)] = description.text
    return edit_of(lexicon, f"Add the class {word.word_class}", texts, word=StoredWord(word, made.evidence))
