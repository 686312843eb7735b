"""Looking up a text's words in a lexicon, and the words that the user has chosen to ignore."""

from collections.abc import Iterable

from lexdb.lexicon import Lexicon
from lexdb.records import WordFilter
from morph.grammar.alphabet import clean_form
from morph.text.capitals import lower_in
from morph.text.lookup import Lookup

IGNORED = "ignored/"


def lookup_in(lexicon: Lexicon) -> Lookup:
    """It is good until the lexicon next changes."""
    return Lookup(lexicon.transducer, phrases_of(lexicon))


def phrases_of(lexicon: Lexicon) -> list[str]:
    return [stored.word.lemma for stored in lexicon.each(WordFilter(pattern=" "), "age")]


def ignored_forms(lexicon: Lexicon) -> frozenset[str]:
    """They are in lower case."""
    return frozenset(lexicon.settings(IGNORED))


def set_ignored(lexicon: Lexicon, forms: Iterable[str], ignored: bool = True) -> None:
    """Leaves forms out of coverage and of the missing words, in every text, or takes them back."""
    lower = lower_in(lexicon.grammar.language)
    keys = [lower(clean_form(form)) for form in forms]
    named = ", ".join(keys[:3]) + ("…" if len(keys) > 3 else "")
    with lexicon.change(f"{'Ignore' if ignored else 'Stop ignoring'} {named}") as change:
        for key in keys:
            change.set_setting(IGNORED + key, ignored or None)
