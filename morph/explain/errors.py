"""Forms that weighted rules analyse only by breaking a rule that a better form keeps."""

from dataclasses import dataclass

from morph.explain.explanation import named
from morph.explain.search import Route
from morph.symbols import nfc
from morph.transducer.live import Answer, Transducer
from morph.twolc.inspector import Inspector, Verdict
from morph.twolc.realize import realize


@dataclass(frozen=True)
class LikelyError:
    form: str
    analysis: str
    expected: tuple[str, ...]
    broken: tuple[Verdict, ...]

    def __str__(self) -> str:
        rules = " and ".join(dict.fromkeys(map(named, self.broken)))
        expected = " or ".join(self.expected)
        return f"{self.form} is a likely error, expected {expected}: as {self.analysis} it breaks {rules}."


def best_forms(transducer: Transducer, analysis: str) -> list[Answer]:
    """The forms that count as right: those that break the rules least. Lexicon weights only order them."""
    found = transducer.generate(analysis)
    if not transducer.grammar.rules.weighted or len(found) < 2:
        return found
    surface = transducer.surface
    strings = (Route(steps).lexical for steps in transducer.generator.walk(nfc(analysis)))
    made = [way for lexical in strings for way in surface.accepted(surface.run(surface.start, lexical))]
    least = min(penalty for _, penalty in made)
    return [answer for answer in found if (answer.text, least) in made]


def likely_errors(transducer: Transducer, form: str) -> list[LikelyError]:
    """One for each analysis of the form, or none if the form is the best for any of them."""
    if not transducer.grammar.rules.weighted:
        return []
    found = [as_error(transducer, answer.text, nfc(form)) for answer in transducer.analyze(form)]
    return [] if None in found else list(filter(None, found))


def as_error(transducer: Transducer, analysis: str, form: str) -> LikelyError | None:
    """What is wrong with a form of this analysis, or None if it is among the best."""
    best = tuple(answer.text for answer in best_forms(transducer, analysis))
    if not best or form in best:
        return None
    broken, unavoidable = _broken(transducer, analysis, form), _broken(transducer, analysis, best[0])
    excused = {(verdict.position, verdict.centre) for verdict in unavoidable}
    own = tuple(verdict for verdict in broken if (verdict.position, verdict.centre) not in excused)
    return LikelyError(form, analysis, best, own or tuple(broken)) if broken else None


def _broken(transducer: Transducer, analysis: str, form: str) -> list[Verdict]:
    rules, hidden = transducer.grammar.rules, transducer.grammar.language.hidden
    routes = map(Route, transducer.generator.walk(analysis))
    ways = [(way.penalty, way) for route in routes for way in realize(rules, route.lexical, hidden, form)]
    if not ways or not (best := min(ways)[1]).penalty:
        return []
    return [verdict for verdict in Inspector.of(rules).judge(best.pairs) if verdict.broken]
