"""Why a candidate is offered, in a lexicographer's words."""

from os.path import commonprefix

from morph.grammar.entries import Word
from morph.grammar.language import Language
from morph.guess.lessons import Lessons, Pattern, letter_contexts, read_pattern
from morph.guess.odds import Tallies


def explain(word: Word, lessons: Lessons, tallies: Tallies) -> tuple[str, str]:
    """An example word, and a sentence: "Like papir (j inserted), as 214 other words in -ir." """
    language, pattern = tallies.language, lessons.pattern(word)
    last_part = lessons.choices(word).lemma
    if last_part != word.lemma:
        known = bool(tallies.analogies.named(last_part))
        return last_part, f"A compound of {last_part}{'' if known else _details(language, pattern, word)}."

    ending, alike = "", 0
    texts: list[str] = []
    for context in letter_contexts(word.lemma):
        rows = tallies[context].alike(pattern)
        if not rows:
            break
        texts = [text for text, _ in sorted(rows, key=lambda row: -row[1])]
        if not alike or (sum(n for _, n in rows) >= 5 and len(context) <= 3 and "^" not in context):
            ending, alike = context, sum(n for _, n in rows)

    near = [lemma for lemma, text in tallies.analogies.neighbours(word.lemma, 16) if _same(text, pattern)]
    near += [other.lemma for text in texts[:1] if (other := tallies.analogies.example(text))]
    near = [lemma for lemma in near if lemma != word.lemma]
    known_class = language.classes.get(word.word_class)
    example = max(
        near,
        key=lambda lemma: _likeness(word.lemma, lemma),
        default=known_class.example if known_class else "",
    )
    start = f"Like {example}" if example else f"Class {word.word_class}"
    others = alike - 1 if near and example.lower().endswith(ending[1:]) else alike
    support = (
        f", as {others:,} other word{'s' * (others > 1)}{ending and ' in ' + ending}" if others > 0 else ""
    )
    return example, f"{start}{_details(language, pattern, word)}{support}."


def _same(text: str, pattern: Pattern) -> bool:
    other = read_pattern(text)
    return other.word_class == pattern.word_class and not other.irregular and other.recipe == pattern.recipe


def _likeness(lemma: str, other: str) -> tuple[int, int]:
    """A short word that rhymes is the best example."""
    return min(len(commonprefix((lemma[::-1], other[::-1]))), 3), -len(other)


def _details(language: Language, pattern: Pattern, word: Word) -> str:
    word_type = language.types.get(pattern.word_type)
    names = [name for option, _ in pattern.options for name in option.split()] or word.alternations
    steps = (language.spellings.get(name) or language.alternations.get(name) for name in names)
    own = (step for step in steps if step and not (word_type and step.name in word_type.alternations))
    labels = dict.fromkeys(step.label for step in own if step.label)
    return f" ({'; '.join(labels)})" if labels else ""
