"""Why a form is made for an analysis, or what stops it."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, takewhile

from morph.diagnostics import InputError, did_you_mean
from morph.explain.errors import as_error, best_forms
from morph.explain.explanation import Applied, Explanation, Stage
from morph.explain.losses import blame_for, blames
from morph.explain.search import Blockage, DeadEnd, Route, Search, blockage
from morph.grammar.alternations import cell_of
from morph.grammar.entries import Word
from morph.grammar.grammar import Grammar
from morph.symbols import Symbols, Tokenizer, nfc, without_flags
from morph.transducer.live import Step, Transducer
from morph.twolc.inspector import Inspector
from morph.twolc.realize import Realization, realize, seen_by, visible

LONGEST = 1000
_MOST_ROUTES = 40
_MOST_LISTED = 12


def explain(transducer: Transducer, analysis: str, form: str) -> Explanation:
    """With no form, explains the analysis's best, or why it has none. With no analysis, the form's best."""
    analysis, form = _cleaned(analysis), _cleaned(form)
    if not analysis:
        if not form:
            raise InputError("There is nothing to explain.", "Give an analysis, a form or both.")
        if not (found := transducer.analyze(form)):
            remedy = "Give the analysis that you expect, to see what stops it."
            return Explanation("", form, False, f"{form} has no analysis.", (remedy,))
        analysis = found[0].text
    if not form and (answers := transducer.generate(analysis, every_usage=True)):
        form = answers[0].text
    return _Inquiry(transducer, analysis, form).answer()


def explain_string(grammar: Grammar, lexical: str, form: str = "", most: int = 12) -> list[Explanation]:
    """What the rules alone make of a lexical string: each form, best first, or why there is none."""
    rules, hidden, inspector = grammar.rules, grammar.language.hidden, Inspector.of(grammar.rules)
    lexical, form = _cleaned(lexical), _cleaned(form)
    symbols = Tokenizer([*grammar.multichar, *(symbol for symbol, _ in rules.pairs)])(lexical)
    found = []
    for way in islice(realize(rules, symbols, hidden, form or None), most):
        headline = f"{lexical} gives {way.text or 'the empty form'}{_at_weight(way.penalty)}."
        verdicts = inspector.judge(way.pairs)
        found.append(Explanation("", way.text, True, headline, pairs=way.pairs, verdicts=verdicts))
    headline = f"{lexical} does not give {form}." if form else f"{lexical} has no form."
    return found or [_against_rules(grammar, Explanation("", form, False, headline), symbols)[1]]


def _cleaned(text: str) -> str:
    if len(text) > LONGEST:
        raise InputError(f"The text has over {LONGEST:,} characters.", "Give one word.")
    return nfc(text).strip()


def _at_weight(weight: float) -> str:
    return f", at weight {weight:g}" if weight else ""


def _listed(items: list[str], most: int = _MOST_LISTED) -> str:
    return ", ".join(items[:most]) + (", …" if len(items) > most else "")


def _against_rules(grammar: Grammar, told: Explanation, lexical: Symbols) -> tuple[float, Explanation]:
    """How far the rules are from making the form of this string, and what they have against it."""
    inspector, hidden = Inspector.of(grammar.rules), grammar.language.hidden
    miss = inspector.nearest(lexical, hidden, told.form or None)
    if miss and (found := blames(miss) if told.form else blame_for(inspector, lexical, hidden)):
        reasons = tuple(dict.fromkeys(map(str, found)))
        pairs, fault = miss.realization.pairs, found[0].broken.index
        told = replace(told, reasons=reasons, pairs=pairs, verdicts=miss.verdicts, fault=fault)
        return miss.realization.penalty, told
    symbols = seen_by(grammar.rules, lexical)
    if barren := [symbol for symbol in symbols if not inspector.realizations_of(symbol)]:
        reason = (
            f"The rules' alphabet has {barren[0]} only on the surface side. Add the pair {barren[0]} to it."
        )
        return LONGEST, replace(told, reasons=(reason,))
    pairs = inspector.stuck_at(lexical, hidden, told.form)
    rest = symbols[sum(bool(symbol) for symbol, _ in pairs) :]
    wanted = told.form[len("".join(visible(surface, hidden) for _, surface in pairs)) :]
    if rest:
        options = " or ".join(surface or "0" for surface in inspector.realizations_of(rest[0]))
        need = f"the form goes on with {wanted}" if wanted else "the form has ended"
        reason = f"At position {len(pairs) + 1}, {need}, but the lexical {rest[0]} can only be {options}."
    else:
        reason = f"The lexical string ends before the form does: nothing gives the last {wanted}."
    shown = (*pairs, *((symbol, "?") for symbol in rest)) if rest else (*pairs, ("?", wanted))
    reason += " No rule can mend that: the stem or the ending has to change."
    return LONGEST + len(wanted) + len(rest), replace(told, reasons=(reason,), pairs=shown, fault=len(pairs))


class _Inquiry:
    def __init__(self, transducer: Transducer, analysis: str, form: str) -> None:
        self._transducer, self._grammar = transducer, transducer.grammar
        self._analysis, self._form = analysis, form
        self._routes = [Route(steps) for steps in transducer.generator.walk(analysis, every_usage=True)]

    def answer(self) -> Explanation:
        ways = [(route, way) for route in self._routes if self._form and (way := self._way(route))]
        if ways:
            usage_of = self._grammar.language.usage_of
            return self._made(
                *min(ways, key=lambda w: (bool(usage_of(w[0].analysis)), w[0].weight + w[1].penalty))
            )
        found = self._not_made()
        return replace(found, reasons=(*found.reasons, *self._instead()))

    def _way(self, route: Route) -> Realization | None:
        grammar = self._grammar
        return next(realize(grammar.rules, route.lexical, grammar.language.hidden, self._form or None), None)

    def _told(self, route: Route, made: bool = False, *reasons: str) -> Explanation:
        headline = (
            f"{self._form} is not made for {self._analysis}."
            if self._form
            else f"{self._analysis} has no form."
        )
        stages = tuple(map(_stage, route.steps))
        applied = tuple(self._applied(route)) if route.word else ()
        return Explanation(self._analysis, self._form, made, headline, reasons, route.word, stages, applied)

    def _made(self, route: Route, way: Realization) -> Explanation:
        analysis, reasons = "".join(route.analysis), []
        if error := as_error(self._transducer, analysis, self._form):
            reasons.append(str(error))
        if usage := self._grammar.language.usage_of(route.analysis):
            reasons.append(f"It is a {usage} form.")
        if self._is_override(route):
            reasons.append("It is an override: the word lists it whole.")
        if stop := blockage(route, "lexical"):
            reasons.append(f"It is generated, but not analysed. {_flag_reason(stop)}")
        return replace(
            self._told(route, True, *reasons),
            headline=f"{self._form} is made for {analysis}{_at_weight(route.weight + way.penalty)}.",
            pairs=way.pairs,
            verdicts=Inspector.of(self._grammar.rules).judge(way.pairs),
            likely_error=error is not None,
        )

    def _is_override(self, route: Route) -> bool:
        own = self._transducer.endings.entries_of
        return any(step.word and step.entry in own(step.word)[1:] for step in route.steps)

    def _not_made(self) -> Explanation:
        search = Search(self._transducer, self._analysis)
        for route in search.blocked[:_MOST_ROUTES]:
            if (way := self._way(route)) and (stop := blockage(route, "analysis")):
                return replace(self._told(route, False, _flag_reason(stop)), pairs=way.pairs)
        if self._routes:
            tried = (
                _against_rules(self._grammar, self._told(r), r.lexical) for r in self._routes[:_MOST_ROUTES]
            )
            nearest = min(tried, key=lambda found: found[0])[1]
            words = dict.fromkeys(route.word for route in self._routes if route.word)
            own = (reason for word in words for reason in self._lexical(word))
            return replace(nearest, reasons=(*own, *nearest.reasons))
        if search.blocked and (stop := blockage(search.blocked[0], "analysis")):
            return self._told(search.blocked[0], False, _flag_reason(stop))
        end = search.dead_end
        lexical = self._lexical(end.route.word) if end.route.word else ()
        return self._told(end.route, False, self._missing(end), *lexical)

    def _missing(self, end: DeadEnd) -> str:
        read, rest = self._analysis[: end.done], self._analysis[end.done :]
        lemma = self._letters(self._analysis)
        tags = [symbol for symbol in end.offered if len(symbol) > 1]
        defined = end.sublexicon in self._grammar.sublexicons or self._transducer.endings.sublexicon(
            end.sublexicon
        )
        if not defined and end.route.steps:
            return f"After {read} the path goes on to {end.sublexicon}, which is not defined."
        unlisted = end.done < len(lemma) or not tags or (read == lemma != "" and not end.listed)
        if not end.route.word and unlisted and self._transducer.source.sublexicons():
            return f"No word has the lemma {lemma}. Add it, or check its spelling."
        choices = f" It goes on with {_listed(tags or list(end.offered))}." if end.offered else ""
        if not rest:
            return f"The analysis is incomplete: a word cannot end after {read}.{choices}"
        first = self._grammar.tokenize(rest)[0]
        if len(first) == 1 and not first.isalnum() and any(tag[0] == first for tag in tags):
            unknown = first + self._letters(rest[1:])
            return f"The grammar has no tag {unknown}. {did_you_mean(unknown, tags)}"
        if not end.route.word and lemma and end.done >= len(lemma):
            return f"No word {read} has the tag {first}.{choices}"
        if not read:
            return f"No analysis begins with {first}.{choices}"
        places = list(end.offering) or [end.sublexicon]
        lack = f"none of {_listed(places, 4)} has" if len(places) > 1 else f"{places[0]} has no"
        return f"The ending is missing: after {read}, {lack} {first}.{choices}"

    def _letters(self, text: str) -> str:
        """The text up to its first tag, which may be misspelt."""
        openers = {tag[0] for tag in self._grammar.language.tags if len(tag) > 1 and not tag[0].isalnum()}
        letters = "".join(takewhile(lambda symbol: len(symbol) == 1, self._grammar.tokenize(text)))
        # A lemma may end in such a sign, as C++ does.
        starts = (n for n, c in enumerate(letters) if n and c in openers and letters[n + 1 : n + 2].isalnum())
        return letters[: next(starts, None)]

    def _lexical(self, word: Word) -> Iterator[str]:
        """The word's own choices that stand in the way, found by trying it with others."""

        def makes(other: Word) -> bool:
            forms = self._transducer.paradigms.table(other)
            return any(f.analysis == self._analysis and self._form in ("", f.text) for f in forms)

        if word.overrides and makes(replace(word, overrides=())):
            yield f"An override of {word.lemma} takes the place of the regular form."
            return
        known = self._grammar.language.alternations
        for name in word.alternations:
            if makes(
                replace(word, alternations=tuple(other for other in word.alternations if other != name))
            ):
                yield f"{word.lemma} would have it without the alternation {name}."
        others = (name for name in known if name not in word.alternations)
        helping = [name for name in others if makes(replace(word, alternations=(name, *word.alternations)))]
        if helping:
            yield f"{word.lemma} would have it with the alternation {' or '.join(helping[:3])}."

    def _instead(self) -> Iterator[str]:
        if made := [answer.text for answer in best_forms(self._transducer, self._analysis)]:
            yield f"The analysis gives {_listed(made)}."
        if self._form and (others := [answer.text for answer in self._transducer.analyze(self._form)]):
            yield f"{self._form} is analysed as {_listed(others)}."
        if any(answer.text == self._form for answer in self._transducer.analyze(self._analysis)):
            yield "The two seem to be swapped: give the analysis first, and then the form."

    def _applied(self, route: Route) -> Iterator[Applied]:
        word, grammar = route.word, self._grammar
        assert word
        last = max(index for index, step in enumerate(route.steps) if step.word)
        if self._is_override(route) or last + 1 == len(route.steps):
            return
        cell = cell_of(grammar, route.steps[last + 1].entry.analysis)

        def endings(count: int) -> tuple[str, ...]:
            found = self._transducer.endings.of(word.word_class, word.alternations[:count])
            return tuple(
                "".join(without_flags(e.lexical)) for e in found if cell_of(grammar, e.analysis) == cell
            )

        for count, name in enumerate(word.alternations):
            yield Applied(name, grammar.language.alternations[name].label, endings(count), endings(count + 1))


def _stage(step: Step) -> Stage:
    entry = step.entry
    return Stage(
        step.sublexicon, "".join(entry.analysis), "".join(entry.lexical), entry.position, bool(step.word)
    )


def _flag_reason(stop: Blockage) -> str:
    def placed(flag: str, step: Step) -> str:
        position = step.entry.position
        return f"{flag} in {step.sublexicon}" + (
            f" ({position.file}:{position.line})" if position.line else ""
        )

    feature = stop.flag[1:-1].split(".")[1]
    history = (
        f"it comes after {placed(*stop.earlier)}" if stop.earlier else f"nothing before it sets {feature}"
    )
    return f"The flag {placed(stop.flag, stop.step)} stops the path: {history}."
