"""The grammar that an edit would give, built beside the one in service."""

from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from lexdb.collector import bulk_work
from lexdb.lexicon import Lexicon
from lexdb.projects.files import marks_apart, project_sources
from lexdb.projects.importing import STATED
from lexdb.records import WordFilter
from lexdb.workbench.edits import Edit
from lexdb.workbench.texts import grammar_texts, lexc_text, lexc_texts, rules_file, text_of
from morph.diagnostics import Diagnostic, InputError
from morph.grammar.entries import Word
from morph.grammar.grammar import Grammar
from morph.lexc import Lexc, read_lexc
from morph.lexc.writing import escape
from morph.packs.description import read_language
from morph.packs.folder import build_grammar
from morph.projects.words import divide
from morph.twolc import RuleCache, RuleSet, compile_rules

Replacement = tuple[Word | None, Word | None]


class Trial(NamedTuple):
    """`warnings` are those that the edit brings. `replaced` are the words whose own entries it changes."""

    grammar: Grammar
    warnings: list[Diagnostic]
    replaced: list[Replacement]


class _PartsOnly:
    """A cache that keeps single rules, but not each version of the whole file that is typed."""

    def __init__(self, cache: RuleCache) -> None:
        self._cache = cache
        self.get = cache.get

    def __setitem__(self, key: str, value: str, /) -> None:
        if not key.startswith("twolc-file"):
            self._cache[key] = value


def trial_rules(lexicon: Lexicon, edit: Edit) -> RuleSet:
    name = rules_file(lexicon)
    if name not in edit.texts and not edit.conflicts:
        return lexicon.grammar.rules
    text = edit.texts.get(name, text_of(lexicon, name))
    return compile_rules(text, name, edit.conflicts or lexicon.conflicts, _PartsOnly(lexicon.cache))


def try_edit(lexicon: Lexicon, edit: Edit) -> Trial:
    """Raises `InputError` if the grammar would have an error."""
    old, rules = lexicon.grammar, trial_rules(lexicon, edit)
    trial = Trial(replace(old, rules=rules), _new(old.rules.diagnostics, rules.diagnostics), [])
    lexc_changes = lexc_texts(lexicon).keys() & edit.texts.keys()
    if lexicon.imported:
        descriptions = [edit.texts.get(s.name, s.text) for s in lexicon.sources("language")]
        if any(source.name in edit.texts for source in lexicon.sources("language")):
            language = read_language(*descriptions, file=lexicon.sources("language")[-1].name)
            trial = trial._replace(grammar=replace(trial.grammar, language=language))
        with bulk_work():
            return _in_project(lexicon, edit, trial) if lexc_changes else trial
    if edit.texts.keys() - {rules.file}:
        texts = grammar_texts(lexicon) | dict(edit.texts)
        grammar = build_grammar(texts, _PartsOnly(lexicon.cache), rules.conflicts)
        trial = trial._replace(grammar=replace(grammar, rules=rules) if old.sublexicons else grammar)
    if lexc_changes:
        before, after = (read_lexc([*lexc_texts(lexicon, texts).items()]) for texts in ({}, edit.texts))
        trial.warnings.extend(_new(before.diagnostics, after.diagnostics))
    return trial


def _new(before: tuple[Diagnostic, ...], after: tuple[Diagnostic, ...]) -> list[Diagnostic]:
    known = {diagnostic.cause for diagnostic in before}
    return [diagnostic for diagnostic in after if diagnostic.cause not in known]


def _in_project(lexicon: Lexicon, edit: Edit, trial: Trial) -> Trial:
    apart = marks_apart(project_sources(lexicon))
    changed = {name: edit.texts[name] for name in lexc_texts(lexicon) if name in edit.texts}
    if not edit.move and not any(lexicon.count(WordFilter(file=name)) for name in changed):
        with suppress(InputError):
            if quick := _of_endings(lexicon, changed, trial, apart):
                return quick
    before, after = (read_lexc([*lexc_texts(lexicon, texts).items()], apart=apart) for texts in ({}, changed))
    old, new = (divide(lexc, lexicon.setting(STATED, {})) for lexc in (before, after))
    grammar = replace(trial.grammar, sublexicons=new.rest, multichar=after.multichar, root=after.root)
    warnings = trial.warnings + _new(before.diagnostics, after.diagnostics)
    if edit.move:
        if edit.move.renames:
            outside = frozenset(edit.move.new if n == edit.move.old else n for n in grammar.language.outside)
            grammar = replace(grammar, language=replace(grammar.language, outside=outside))
        return Trial(grammar, warnings, [])
    return Trial(
        grammar, warnings, _replacements(*(Counter(w.word for w in side.words) for side in (old, new)))
    )


def _of_endings(lexicon: Lexicon, changed: Mapping[str, str], trial: Trial, apart: str) -> Trial | None:
    """Files that list no words can mostly be read alone, which is many times quicker."""
    old = trial.grammar
    written = lexc_text(lexicon).files_of()
    inside = {name for name, files in written.items() if not files.isdisjoint(changed)}
    head = "Multichar_Symbols " + " ".join(escape([symbol]) for symbol in old.multichar)
    others = "".join(f"LEXICON {name}\n" for name in written if name not in inside)

    def read(texts: Mapping[str, str]) -> Lexc:
        return read_lexc([("", head), *texts.items(), ("", others)], apart=apart)

    before, after = read({name: text_of(lexicon, name) for name in changed}), read(changed)
    own = {name for name, place in after.places.items() if place.file}
    whole = all(before.sublexicons.get(name) == old.sublexicons.get(name) for name in inside)
    if not whole or after.sublexicons.keys() != after.places.keys() or (own - inside) & written.keys():
        return None
    sublexicons = {name: entries for name, entries in old.sublexicons.items() if name not in inside}
    sublexicons |= {name: after.sublexicons[name] for name in own}
    grammar = replace(old, sublexicons=sublexicons, multichar=after.multichar)
    return Trial(grammar, trial.warnings + _new(before.diagnostics, after.diagnostics), [])


def _replacements(old: Counter[Word], new: Counter[Word]) -> list[Replacement]:
    come: dict[tuple[str, tuple[str, ...]], list[Word]] = {}
    for word in new - old:
        come.setdefault((word.lemma, word.tags), []).append(word)
    found: list[Replacement] = []
    for word in old - new:
        successors = come.get((word.lemma, word.tags))
        found.append((word, successors.pop(0) if successors else None))
    return found + [(None, word) for words in come.values() for word in words]
