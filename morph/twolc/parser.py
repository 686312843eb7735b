"""Reads the sections of a rule file. After an error it goes on at the next rule, to report them all."""

import re
from bisect import bisect_left
from collections.abc import Callable

from morph.diagnostics import Diagnostic, InputError, warning
from morph.symbols import nfc
from morph.twolc.patterns import PatternReader
from morph.twolc.syntax import ANY, Context, Operation, Rule, RuleFile, Term, Variables, spell
from morph.twolc.tokens import MATCHERS, SECTIONS, Token

MOST_ERRORS = 50

_ANNOTATION = re.compile(r"(?<![^!\s])@(weight|hard)(?![^\s:=])[\s:=]*(\S*)", re.IGNORECASE)
_WEIGHT = re.compile(r"[0-9]{1,9}(\.[0-9]+)?")


def parse(text: str, file: str) -> RuleFile:
    return _Parser(text, file).read()


class _Parser(PatternReader):
    def __init__(self, text: str, file: str) -> None:
        super().__init__(text, file)
        self.found = RuleFile()
        self.errors: list[Diagnostic] = []

    def read(self) -> RuleFile:
        while self.token.kind != "end" and len(self.errors) < MOST_ERRORS:
            self._attempt(self._section, lambda: False)
        if self.errors:
            raise InputError.of(self.errors)
        for comment in self.comments:
            for match in _ANNOTATION.finditer(comment.text):
                self._annotate(comment, match[1].lower(), match[2])
        return self.found

    def _at_section(self) -> bool:
        return self.token.kind == "end" or self.token.text in SECTIONS

    def _attempt(self, read: Callable[[], None], at_next: Callable[[], bool]) -> None:
        start = self.index
        try:
            read()
        except InputError as error:
            self.errors += error.diagnostics
            while not self._at_section() and (self.index == start or not at_next()):
                self.advance()

    def _each(self, read: Callable[[], None], at_next: Callable[[], bool]) -> None:
        while not self._at_section() and len(self.errors) < MOST_ERRORS:
            self._attempt(read, at_next)

    def _section(self) -> None:
        match self.take(*SECTIONS):
            case "Alphabet":
                self._alphabet()
            case "Diacritics":
                self.found.diacritics += self._symbols("the diacritics")
            case "Rule-variables":
                self._symbols("the variables")
            case "Sets":
                self._each(self._set, self._after_semicolon)
            case "Definitions":
                self._each(self._definition, self._after_semicolon)
            case "Rules":
                self._each(self._rule, lambda: self.token.kind == "name")
            case _:
                raise self.unexpected("a section", f"The sections are {', '.join(SECTIONS)}, spelt so.")

    def _after_semicolon(self) -> bool:
        return self.tokens[self.index - 1].text == ";" and self.token.text != ";"

    def _end(self, what: str) -> None:
        self.expect(";", f"End {what} with a semicolon.")
        while self.take(";"):
            pass

    def _alphabet(self) -> None:
        while self.at_term():
            term = self.term()
            if ANY in (term.lexical, term.surface):
                cause = "A pair of the alphabet needs a symbol on each side."
                remedy = "Write a:b with no spaces, or %: and %? for those symbols."
                raise InputError(cause, remedy, term.position)
            self.found.alphabet.append(term)
        self._end("the alphabet")

    def _symbols(self, what: str) -> list[str]:
        symbols = []
        while self.token.kind == "symbol":
            symbols.append(self.symbol())
        self._end(what)
        return symbols

    def _name(self, form: str) -> Term:
        position, remedy = self.here, f"Write {form}. Rules follow the heading Rules."
        name = self.symbol(remedy)
        self.expect("=", remedy)
        return Term(name, name, position)

    def _set(self) -> None:
        name, sets = self._name("a set as Name = a b c ;").lexical, self.found.sets
        members = self._symbols(f"the set {spell(name)}")
        sets.setdefault(name, [])
        sets[name] = self._flatten(members)

    def _flatten(self, names: list[str]) -> list[str]:
        symbols: list[str] = []
        for name in names:
            symbols += self.found.sets.get(name, [name])
            if len(symbols) > 100_000:
                raise InputError("This list has over 100,000 symbols.", "Name each set once.", self.here)
        return symbols

    def _definition(self) -> None:
        name = self._name("a definition as Name = expression ;")
        self.found.definitions.append((name, self.pattern()))
        self._end(f"the definition of {spell(name.lexical)}")

    def _rule(self) -> None:
        if self.token.kind != "name":
            raise self.unexpected("a rule's name", 'Begin each rule with a name in quotation marks: "Name".')
        position, name = self.here, self.advance()
        centre = self._centre()
        arrow = self._arrow(isinstance(centre, Operation))
        contexts = self._contexts()
        exceptions = self._contexts() if self.take("except") else []
        variables = self._where() if self.take("where") else []
        span = (name.start, self.tokens[self.index - 1].end)
        title = nfc(" ".join(name.text[1:-1].split()))
        if not contexts:
            remedy = "Add one, such as a _ b ; or just _ ; for everywhere."
            self.found.warnings.append(warning(f'The rule "{title}" has no context.', remedy, position))
        self.found.rules.append(Rule(title, position, span, arrow, centre, contexts, exceptions, variables))

    def _centre(self) -> tuple[Term, ...] | Operation:
        if self.take("<["):
            pattern = self.pattern()
            self.expect("]>", "Close the centre with ]>.")
            return Operation("", (pattern,))
        terms = []
        while True:
            closing = {"[": "]", "{": "}"}.get(self.take("[", "{"))
            terms.append(self.term())
            while closing and self.take("|"):
                terms.append(self.term())
            if closing:
                self.expect(closing, "A centre lists pairs: [ a:b | c:d ]. Longer ones go in <[ ]>.")
            if not self.take("|"):
                return tuple(terms)

    def _arrow(self, long: bool) -> str:
        before = self.tokens[self.index - 1]
        if before.end == self.token.start and re.search("(?<!%)<$", before.text):
            cause = f"{before.text} is read as one symbol, which breaks the arrow."
            raise InputError(cause, "Put a space before the arrow.", self.here)
        if self.token.kind != "arrow" or ("==" in self.token.text) != long:
            arrows = "==>, <==, <==> or /<==" if long else "=>, <=, <=> or /<="
            raise self.unexpected(arrows, "Write a:b <=> left _ right ; or <[ a:b c:d ]> <==> left _ right ;")
        return self.advance().text.replace("==", "=")

    def _contexts(self) -> list[Context]:
        contexts = []
        while self.token.kind not in ("name", "keyword", "end"):
            left = self.pattern()
            self.expect("_", "Mark the place of the centre in each context: left _ right ;")
            contexts.append((left, self.pattern()))
            self._end("each context")
        return contexts

    def _where(self) -> list[Variables]:
        blocks = [self._variables()]
        while self.take("and"):
            blocks.append(self._variables())
        self._end("the where clause")
        return blocks

    def _variables(self) -> Variables:
        position, values = self.here, {}
        remedy = "Write where X in ( a b c ) ;"
        while self.token.kind == "symbol":
            name = self.symbol()
            self.expect("in", remedy)
            if self.take("("):
                names = []
                while self.token.kind == "symbol":
                    names.append(self.symbol())
                self.expect(")", "List single symbols or sets, and close the list.")
            else:
                names = [self.symbol(remedy)]
            values[name] = self._flatten(names)
        return Variables(values, self.take(*MATCHERS) or "freely", position)

    def _annotate(self, comment: Token, kind: str, value: str) -> None:
        """An annotation belongs to the rule that it stands in or ends the line of, else to the next."""
        position, rules = self.place(comment.start), self.found.rules
        index = bisect_left(rules, position.line, key=lambda rule: self.place(rule.span[1]).line)
        if index == len(rules):
            cause, remedy = f"This @{kind} belongs to no rule.", "Put it above or beside the rule's name."
        elif rules[index].arrow not in ("<=", "<=>"):
            cause = f'This @{kind} has no effect: "{rules[index].name}" can never be broken.'
            remedy = "Put it above or beside the name of a <= or <=> rule."
        elif kind == "hard":
            rules[index].hard = True
            return
        elif _WEIGHT.fullmatch(value):
            rules[index].weight += float(value)
            return
        else:
            cause, remedy = "This @weight is ignored.", "Give it a number of 0 or more: ! @weight 2.5"
        self.found.warnings.append(warning(cause, remedy, position))
