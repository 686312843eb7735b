"""Two-level rules in the twolc format, with the meaning that HFST gives them.

`compile_rules` gives the `RuleSet` that lookups run. For a workbench, `editing` outlines unfinished text,
`realize` runs the rules on a string, `inspector` says what each does to it, and `report` where they conflict.
"""

from morph.progress import Progress, quiet
from morph.twolc.cache import RuleCache, fetch, key_of, store
from morph.twolc.ruleset import Compiled, Conflicts, RuleSet

__all__ = ["Conflicts", "RuleCache", "RuleSet", "compile_rules"]


def compile_rules(
    text: str,
    file: str = "rules.twolc",
    conflicts: Conflicts = "strict",
    cache: RuleCache | None = None,
    progress: Progress = quiet,
) -> RuleSet:
    """Compiles a rule file, or raises `InputError`. Empty text maps every symbol to itself.

    The cache keeps the whole file's result and each rule's, so an edit compiles only what it changed.
    """
    cache = {} if cache is None else cache
    key = key_of("file", (text, file, conflicts))
    if stored := fetch(cache, key):
        return RuleSet(Compiled.from_json(stored), text, file, conflicts, cache)

    from morph.twolc.compiler import compile_grammar
    from morph.twolc.grammar import Grammar
    from morph.twolc.machines import Builder
    from morph.twolc.parser import parse

    compiled = compile_grammar(Grammar(parse(text, file)), conflicts, Builder(cache), progress)
    store(cache, key, compiled.to_json())
    return RuleSet(compiled, text, file, conflicts, cache)
