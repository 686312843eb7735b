"""The parts of a grammar, and how its sublexicons lead to one another."""

from typing import Literal, NamedTuple

from lexdb.lexicon import Lexicon
from lexdb.workbench.texts import description_file, lexc_text, lexc_texts, rules_file
from morph.grammar.entries import END

Kind = Literal["file", "class", "sublexicon", "alternation"]


class Part(NamedTuple):
    kind: Kind
    name: str
    words: int = 0
    label: str = ""
    example: str = ""


def overview(lexicon: Lexicon) -> list[Part]:
    """Empty for a blank lexicon. A class is not listed again as a sublexicon."""
    if not (files := lexc_texts(lexicon)):
        return []
    language, written = lexicon.grammar.language, lexc_text(lexicon).files_of()
    classes, holders = lexicon.members("class"), lexicon.members("sublexicon")
    users = lexicon.members("alternation")
    parts = [Part("file", name) for name in (rules_file(lexicon), description_file(lexicon), *files)]
    for name in written:
        if name in classes or name in language.classes:
            known = language.classes.get(name)
            label = ", ".join(filter(None, (known.example, known.label))) if known else ""
            parts.append(Part("class", name, classes.get(name, 0), label, known.example if known else ""))
        else:
            parts.append(Part("sublexicon", name, holders.get(name, 0)))
    return parts + [
        Part("alternation", a.name, users.get(a.name, 0), a.label) for a in language.alternations.values()
    ]


def continuations(lexicon: Lexicon) -> dict[str, list[str]]:
    """Where each sublexicon leads, through its entries, its words, and the word types that may join it."""
    found = lexc_text(lexicon).continuations()
    for word_type in lexicon.grammar.language.types.values():
        if not lexicon.imported and word_type.sublexicon in found:
            found[word_type.sublexicon] |= dict.fromkeys(word_type.classes)
    return {name: [other for other in others if other != END] for name, others in found.items()}
