"""How a form is made, in one line."""

from lexdb.lexicon import Lexicon
from morph.grammar.entries import Word
from morph.symbols import is_flag


def path_of(word: Word, analysis: str, form: str, lexicon: Lexicon) -> str:
    """The stem and the endings, the class, and the alternations and rules that bear on the form."""
    from lexdb.workbench.trying import explain_form

    told = explain_form(lexicon, analysis, form, word)
    if not (form and told.made):
        return " ".join((told.headline, *told.reasons))
    pieces = (
        "".join(s for s in lexicon.grammar.tokenize(stage.lexical) if not is_flag(s)) for stage in told.stages
    )
    changing = (v for v in told.verdicts if v.pair and v.pair[0] != v.pair[1])
    parts = (
        f"{' + '.join(filter(None, pieces))} → {form}",
        "override" if any(override.form == form for override in word.overrides) else word.word_class,
        *(step.label or step.name for step in told.alternations if step.before != step.after),
        *dict.fromkeys(f"“{verdict.rule}”" for verdict in changing),
    )
    return " · ".join(parts)
