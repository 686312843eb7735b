"""A language as a folder of files, built in or a user's own."""

import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from morph.diagnostics import InputError, Position, did_you_mean
from morph.grammar.entries import END
from morph.grammar.grammar import Grammar
from morph.lexc import read_lexc
from morph.packs.description import read_language
from morph.packs.words import WordRecord, read_words
from morph.textfiles import decode, read_bytes
from morph.twolc import Conflicts, RuleCache, compile_rules

DESCRIPTION, ENDINGS, RULES, WORDS = "language.toml", "endings.lexc", "rules.twolc", "words.tsv"

_BUILT_IN = Path(__file__).parent.parent / "languages"


@dataclass(frozen=True)
class Pack:
    """`sources` has the text of each file but `words.tsv`, by its name."""

    sources: dict[str, str]
    grammar: Grammar
    records: list[WordRecord]


def builtin() -> dict[str, str]:
    """The name of each built-in language, by its code."""
    found = sorted(_BUILT_IN.glob(f"*/{DESCRIPTION}"))
    return {path.parent.name: tomllib.loads(path.read_text("utf-8"))["name"] for path in found}


def read_pack(language: str | Path, cache: RuleCache | None = None) -> Pack:
    """Reads a built-in language by its code, or a folder."""
    code = language.lower() if isinstance(language, str) and language.isalpha() else None
    folder = _BUILT_IN / code if code and (_BUILT_IN / code).is_dir() else Path(language)
    if language == "" or not folder.is_dir():
        raise InputError(
            f'There is no language or folder "{language}".',
            f"Use {', '.join(builtin())}, or a folder's path.",
        )
    sources = {DESCRIPTION: _read(folder / DESCRIPTION)}
    letters = "".join(read_language(sources[DESCRIPTION]).letters)
    sources[ENDINGS] = _read(folder / ENDINGS, letters)
    sources[RULES] = _read(folder / RULES, letters) if (folder / RULES).exists() else ""
    sources |= {path.name: _read(path, letters) for path in sorted(folder.glob("*.cg3"))}
    grammar = build_grammar(sources, cache)
    words = _read(folder / WORDS, letters) if (folder / WORDS).exists() else ""
    return Pack(sources, grammar, read_words(words, grammar, WORDS))


def build_grammar(
    sources: Mapping[str, str], cache: RuleCache | None = None, conflicts: Conflicts = "strict"
) -> Grammar:
    language = read_language(sources[DESCRIPTION], file=DESCRIPTION)
    lexc = read_lexc([(ENDINGS, sources[ENDINGS])])
    rules = compile_rules(sources.get(RULES, ""), RULES, conflicts, cache)
    grammar = Grammar(lexc.sublexicons, tuple(lexc.multichar), rules, language, lexc.root)
    for cause, remedy in _broken_references(grammar):
        raise InputError(cause, remedy, Position(DESCRIPTION))
    return grammar


def _read(path: Path, letters: str = "") -> str:
    if not path.exists():
        remedy = f"A language folder needs {DESCRIPTION} and {ENDINGS}."
        raise InputError("There is no such file.", remedy, Position(str(path)))
    return decode(read_bytes(path), path.name, letters=letters).text


def _broken_references(grammar: Grammar) -> Iterator[tuple[str, str]]:
    """What the description names and the lexc file lacks."""
    language = grammar.language
    operations = [op for alternation in language.alternations.values() for op in alternation.operations]
    named = [
        *language.classes,
        *sorted(language.outside),
        *(word_type.sublexicon for word_type in language.types.values()),
        *(operation.continuation for operation in operations if operation.continuation),
    ]
    for name in named:
        if name != END and name not in grammar.sublexicons:
            yield f'{ENDINGS} has no sublexicon "{name}".', did_you_mean(name, grammar.sublexicons)
    for tag in language.tags:
        if len(tag) > 1 and tag not in grammar.multichar:
            yield f'{ENDINGS} does not declare the tag "{tag}".', "Add it to Multichar_Symbols."
    for operation in operations:
        if operation.usage and not language.usage_tag(operation.usage):
            yield f"No tag marks a form as {operation.usage}.", f'Give a tag usage = "{operation.usage}".'
