"""Morphological tests in GiellaLT's YAML format: reading, running and writing them."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

import yaml

from morph.diagnostics import InputError, Position, did_you_mean
from morph.explain.errors import as_error, best_forms
from morph.grammar.entries import Evidence, Word
from morph.progress import Progress, quiet
from morph.symbols import nfc
from morph.transducer.live import Transducer

LONGEST_FILE = 20_000_000

Direction = Literal["generate", "analyze"]
BOTH: tuple[Direction, ...] = ("generate", "analyze")

_ARROWS: dict[str, tuple[Direction, ...]] = {"<=>": BOTH, "=>": ("generate",), "<=": ("analyze",)}
_SHAPE = 'Write "Tests:", under it the name of a section, and under that lines like "cat+N+Pl: cats".'


@dataclass(frozen=True)
class Expectation:
    """One form of one analysis. A form of None says only that the analysis has no unlisted forms."""

    section: str
    analysis: str
    form: str | None
    forbidden: bool
    directions: tuple[Direction, ...]
    position: Position


@dataclass(frozen=True)
class Failure:
    """`kind` says what is wrong with the form when generating, and with the analysis when analysing.

    `reordered` is an analysis that a missing form does have, with the same tags in another order.
    """

    direction: Direction
    kind: Literal["missing", "surplus", "forbidden"]
    analysis: str
    form: str
    position: Position
    reordered: str = ""

    def __str__(self) -> str:
        hint = f" (the grammar orders the tags so: {self.reordered})" if self.reordered else ""
        if self.direction == "generate":
            return f"{self.position}: {self.analysis}: {self.kind} form {self.form}{hint}"
        return f"{self.position}: {self.form}: {self.kind} analysis {self.analysis}{hint}"


@dataclass
class Results:
    """A test is one lookup: an analysis generated, or a form analysed."""

    passed: int = 0
    failed: int = 0
    failures: list[Failure] = field(default_factory=list)

    def __str__(self) -> str:
        return f"{self.passed:,} passed, {self.failed:,} failed"


def read_tests(text: str, file: str) -> list[Expectation]:
    """Every value is text, so the words `no`, `null` and `007` stay what they are."""
    if len(text) > LONGEST_FILE:
        raise InputError(f"The file has over {LONGEST_FILE:,} characters.", "Split it.", Position(file))
    try:
        documents = list(yaml.compose_all(nfc(text), yaml.BaseLoader))
    except RecursionError:
        raise InputError("The file is nested too deeply.", _SHAPE, Position(file)) from None
    except yaml.YAMLError as error:
        raise _not_yaml(error, text, file) from None
    found = [test for document in documents for test in _Reader(file).document(document)]
    if not found:
        raise InputError("The file holds no tests.", _SHAPE, Position(file))
    return found


def _not_yaml(error: yaml.YAMLError, text: str, file: str) -> InputError:
    mark, problem = getattr(error, "problem_mark", None), getattr(error, "problem", None)
    line = mark.line + 1 if mark else text.count("\n", 0, getattr(error, "position", 0)) + 1
    remedy = "Indent with spaces, not tabs." if "\\t" in str(problem) else "Check the indentation and quotes."
    cause = f"This is not valid YAML: {problem or 'it holds a control character'}."
    return InputError(cause, remedy, Position(file, line))


class _Reader:
    def __init__(self, file: str) -> None:
        self._file = file
        self._entered: set[int] = set()

    def _place(self, node: yaml.Node) -> Position:
        return Position(self._file, node.start_mark.line + 1)

    def _text(self, node: yaml.Node) -> str:
        if not isinstance(node, yaml.ScalarNode):
            raise InputError(
                "A word is expected here.", "Write a form, or [one, another].", self._place(node)
            )
        return str(node.value).strip()

    def _items(self, node: yaml.Node) -> list[tuple[yaml.Node, yaml.Node]]:
        """A repeated key counts each time. A table that an alias repeats counts once."""
        if id(node) in self._entered or (isinstance(node, yaml.ScalarNode) and not node.value):
            return []
        self._entered.add(id(node))
        if not isinstance(node, yaml.MappingNode):
            remedy = f"{_SHAPE} Put a space after each colon."
            raise InputError('Lines of the form "name: value" are expected here.', remedy, self._place(node))
        return list(node.value)

    def document(self, document: yaml.Node) -> Iterator[Expectation]:
        for key, sections in self._items(document):
            if (name := self._text(key)).lower() == "tests":
                for section, tests in self._items(sections):
                    for analysis, forms in self._items(tests):
                        yield from self._test(self._text(section), analysis, forms)
            elif name.lower() != "config":
                remedy = f"{did_you_mean(name, ['Tests', 'Config'])} Sections are indented under Tests."
                raise InputError(f'"{name}" is not a part of a test file.', remedy, self._place(key))

    def _test(self, section: str, key: yaml.Node, value: yaml.Node) -> Iterator[Expectation]:
        analysis, place = self._text(key), self._place(key)
        lists = [(BOTH, value)]
        if isinstance(value, yaml.MappingNode):
            if not all(self._text(arrow) in _ARROWS for arrow, _ in value.value):
                raise InputError(f"Under {analysis} there are more tests, where forms belong.", _SHAPE, place)
            lists = [(_ARROWS[self._text(arrow)], forms) for arrow, forms in value.value]
        for directions, node in lists:
            forms = map(self._text, node.value if isinstance(node, yaml.SequenceNode) else [node])
            for form in [form for form in forms if form not in ("", "~")] or [""]:
                # A ~ before the analysis turns each of its forms round.
                forbidden = analysis.startswith("~") != form.startswith("~")
                bare = form.removeprefix("~") or None
                yield Expectation(section, analysis.removeprefix("~"), bare, forbidden, directions, place)


def run_tests(
    transducer: Transducer,
    tests: Sequence[Expectation],
    directions: Sequence[Direction] = BOTH,
    surplus_analyses: bool = False,
    progress: Progress = quiet,
) -> Results:
    """Homonymy is normal, so an unlisted analysis fails a test only with `surplus_analyses`."""
    lookups: dict[tuple[Direction, str], list[Expectation]] = {}
    for direction in directions:
        for test in tests:
            text = test.analysis if direction == "generate" else test.form
            if text and direction in test.directions:
                lookups.setdefault((direction, text), []).append(test)
    results = Results()
    for done, ((direction, text), listed) in enumerate(lookups.items()):
        progress("Running tests", done, len(lookups))
        if direction == "generate":
            failures = _generated(transducer, text, listed)
        else:
            failures = _analysed(transducer, text, listed, surplus_analyses)
        results.failures += [_with_hint(transducer, failure) for failure in failures]
        results.failed += bool(failures)
        results.passed += not failures
    results.failures.sort(key=lambda failure: failure.position.line)
    return results


def _with_hint(transducer: Transducer, failure: Failure) -> Failure:
    """GiellaLT's tests are written for a later step of the build, which moves tags."""

    def parts(analysis: str) -> tuple[list[str], list[str]]:
        symbols = transducer.grammar.tokenize(analysis)
        return [s for s in symbols if len(s) == 1], sorted(s for s in symbols if len(s) > 1)

    for answer in transducer.analyze(failure.form) if failure.kind == "missing" else ():
        if answer.text != failure.analysis and parts(answer.text) == parts(failure.analysis):
            return replace(failure, reordered=answer.text)
    return failure


def _unmet(direction: Direction, listed: list[Expectation], holds: Iterable[bool]) -> list[Failure]:
    unmet = (test for test, held in zip(listed, holds, strict=True) if test.form and held == test.forbidden)
    kinds: dict[bool, Literal["missing", "forbidden"]] = {False: "missing", True: "forbidden"}
    return [Failure(direction, kinds[t.forbidden], t.analysis, t.form or "", t.position) for t in unmet]


def _generated(transducer: Transducer, analysis: str, listed: list[Expectation]) -> list[Failure]:
    made = [answer.text for answer in best_forms(transducer, analysis)]
    failures = _unmet("generate", listed, (test.form in made for test in listed))
    # A list of nothing but forbidden forms does not claim to be complete.
    if any(not test.forbidden or test.form is None for test in listed):
        surplus = [form for form in made if all(test.form != form for test in listed)]
        failures += [Failure("generate", "surplus", analysis, form, listed[0].position) for form in surplus]
    return failures


def _analysed(transducer: Transducer, form: str, listed: list[Expectation], surplus: bool) -> list[Failure]:
    found = [answer.text for answer in transducer.analyze(form)]
    if transducer.grammar.rules.weighted:
        found = [analysis for analysis in found if not as_error(transducer, analysis, form)]
    failures = _unmet("analyze", listed, (test.analysis in found for test in listed))
    if surplus and not all(test.forbidden for test in listed):
        unlisted = [analysis for analysis in found if all(test.analysis != analysis for test in listed)]
        failures += [
            Failure("analyze", "surplus", analysis, form, listed[0].position) for analysis in unlisted
        ]
    return failures


def evidence_tests(transducer: Transducer, word: Word, evidence: Iterable[Evidence]) -> dict[str, list[str]]:
    """A word's evidence as lists of forms by analysis.

    A list has to be complete, so it also holds the parallel forms that nobody has confirmed or rejected.
    """
    from rapidfuzz.distance import Levenshtein

    inflection, found = transducer.paradigms.inflection(word), dict[str, list[str]]()
    for item in evidence:
        bundle = transducer.grammar.features.parse(item.features)
        forms = inflection.forms(bundle)
        analyses = [form.analysis for form in forms if form.text == item.form]
        if not analyses and forms:
            analyses = [min(forms, key=lambda form: Levenshtein.distance(form.text, item.form)).analysis]
        elif not analyses:
            analyses = [
                "".join((word.lemma, *word.tags, *cell.tags)) for cell in inflection.cells(bundle)[:1]
            ]
        for analysis in analyses:
            made = any(form.text == item.form for form in forms)
            by_homonym = not made and any(a.text == item.form for a in best_forms(transducer, analysis))
            if item.confirmed or not by_homonym:
                found.setdefault(analysis, []).append(item.form if item.confirmed else f"~{item.form}")
    for analysis, listed in found.items():
        listed += [a.text for a in best_forms(transducer, analysis) if not {a.text, f"~{a.text}"} & {*listed}]
    return found


def write_tests(sections: Mapping[str, Mapping[str, Sequence[str]]]) -> str:
    """A test file. Its Config names the transducers that a GiellaLT build makes, for running it there."""
    lines = ["Config:", "  hfst:", "    Gen: generator-gt-norm.hfstol", "    Morph: analyser-gt-norm.hfstol"]
    lines += ["", "Tests:"]
    for section, tests in sections.items():
        lines.append(f"  {_scalar(section)}:")
        for analysis, forms in tests.items():
            listed = ", ".join(map(_scalar, forms))
            lines.append(f"    {_scalar(analysis)}: {listed if len(forms) == 1 else f'[{listed}]'}")
    return "\n".join(lines) + "\n"


def _scalar(text: str) -> str:
    """Quoted unless every YAML reader takes it for text."""
    plain = re.fullmatch(r"~?[^\W\d_][\w+/<>. -]*", text) and not text.endswith(" ")
    if plain and text.lower() not in ("y", "n", "yes", "no", "on", "off", "true", "false", "null"):
        return text
    return yaml.safe_dump(text, default_style='"', allow_unicode=True, width=2**31).strip()
