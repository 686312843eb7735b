"""Parses the statements of a CG-3 grammar. What the engine cannot do is refused, never skipped."""

import re
from collections.abc import Callable
from pathlib import Path

from morph.cg.expressions import Expressions, suggestion
from morph.cg.scanner import INNER_TAG, KEYWORD, RULE_NAME, TAG, Scanner
from morph.cg.syntax import (
    AFTER_SECTIONS,
    ANY_SUB,
    BEFORE_SECTIONS,
    NULL_SECTION,
    ConstraintGrammar,
    Rule,
    TagSet,
)
from morph.cg.tags import Tag, is_form, is_lemma
from morph.diagnostics import Diagnostic, InputError, warning
from morph.textfiles import decode

MAX_BYTES = 20_000_000
MAX_ERRORS = 20

RULES = ("SELECT", "REMOVE", "IFF", "MAP", "ADD", "REPLACE", "SUBSTITUTE", "APPEND", "COPY", "UNMAP")
_HEADINGS = {
    **dict.fromkeys(("BEFORE-SECTIONS", "MAPPINGS", "CORRECTIONS"), BEFORE_SECTIONS),
    **dict.fromkeys(("SECTION", "CONSTRAINTS"), 0),
    "AFTER-SECTIONS": AFTER_SECTIONS,
    "NULL-SECTION": NULL_SECTION,
}
_DECLARATIONS = (
    *("LIST", "SET", "SETS", "TEMPLATE", "DELIMITERS", "SOFT-DELIMITERS", "PARENTHESES", "MAPPING-PREFIX"),
    *("SUBREADINGS", "LIST-TAGS", "STRICT-TAGS", "STATIC-SETS", "PREFERRED-TARGETS", "INCLUDE", "END"),
)
KEYWORDS = (*RULES, *_HEADINGS, *_DECLARATIONS)
_REFUSED = re.compile(
    "SET(PARENT|CHILD)|(ADD|SET|REM)RELATIONS?|(ADD|REM|SPLIT|COPY)COHORT|MERGECOHORTS|(SET|REM)VARIABLE|"
    "(REM|SWITCH)PARENT|MOVE|SWITCH|DELIMIT|MATCH|EXTERNAL|JUMP|EXECUTE|ANCHOR|(UN)?PROTECT|RESTORE|WITH|"
    "OPTIONS|REOPEN-MAPPINGS|TEXT-DELIMITERS|UNDEF-SETS|OLIST|CMDARGS(-OVERRIDE)?"
)
_FLAGS = ("SAFE", "KEEPORDER", "VARYORDER", "ITERATE", "NOITERATE", "REPEAT", "LOOKDELETED", "RESETX")
_REFUSED_FLAGS = re.compile(
    "UNSAFE|UNMAPLAST|NEAREST|ALLOW(LOOP|CROSS)|DELAYED|IMMEDIATE|LOOK(DELAYED|IGNORED)|IGNORED|REMEMBERX|"
    "ENCL_(INNER|OUTER|FINAL|ANY)|(WITH|NO)CHILD|REVERSE|OUTPUT|CAPTURE_UNIF|BEFORE|AFTER|NOMAPPED|NOPARENT"
)
_UNCLOSED = re.compile(rf'"[^"\s]*(?=[ \t]+(?:{"|".join(RULES)})[\s:])')
_REST_OF_LINE = re.compile(r"[ \t]+[^\s;#]+[ \t]*;")


def parse_grammar(text: str, file: str = "", folder: Path | None = None) -> ConstraintGrammar:
    """Raises an InputError with every mistake found. INCLUDE reads from `folder`, and needs one."""
    parser = _Parser(Scanner(text, file), folder)
    parser.statements()
    if parser.errors:
        raise InputError.of(parser.errors)
    return parser.grammar


def read_grammar(path: Path) -> ConstraintGrammar:
    return parse_grammar(read_source(path), str(path), path.parent)


def read_source(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"The grammar {path} cannot be read: {error.strerror}.", "Check the path.") from None
    if len(data) > MAX_BYTES:
        raise InputError(
            f"The grammar {path} is over {MAX_BYTES // 10**6} MB.", "Check that it is a grammar."
        )
    if data.startswith(b"CG3B"):
        raise InputError(f"{path} is a compiled grammar.", "Give the text that it was compiled from.")
    return decode(data, str(path)).text


class _Parser:
    def __init__(self, scanner: Scanner, folder: Path | None) -> None:
        self.grammar = ConstraintGrammar(scanner.file)
        self.errors: list[Diagnostic] = []
        self._read = Expressions(scanner, self.grammar.table, self.grammar.warnings)
        self._folder = folder
        self._including: list[Path] = []
        self._section = BEFORE_SECTIONS
        self._sections = 0

    @property
    def _scanner(self) -> Scanner:
        return self._read.scanner

    def statements(self) -> None:
        scanner = self._scanner
        while scanner.skip() and len(self.errors) < MAX_ERRORS and not scanner.accept_word("END"):
            start = scanner.at
            try:
                if not scanner.accept(";"):
                    self._statement()
            except InputError as error:
                self.errors += error.diagnostics
                scanner.at = start
                scanner.skip_statement()

    def _statement(self) -> None:
        scanner = self._scanner
        start = scanner.at
        form = self._form() if scanner.skip() == '"' else None
        keyword = scanner.peek(KEYWORD).upper()
        if _REFUSED.fullmatch(keyword):
            raise self._read.refusal(keyword)
        if keyword not in (RULES if form else KEYWORDS):
            remedy = suggestion(keyword, KEYWORDS, "Begin with a keyword such as LIST, SELECT or REMOVE.")
            raise scanner.error(f"{scanner.next_text()} is not a keyword here.", remedy)
        scanner.take(KEYWORD)
        if keyword in RULES:
            self._rule(keyword, form, start)
        elif keyword in _HEADINGS:
            self._section = _HEADINGS[keyword] or self._sections
            self._sections += self._section >= 0
            scanner.at += len(scanner.look(_REST_OF_LINE))
        elif keyword != "SETS":
            self._declaration(keyword)
            scanner.expect(";", f"to end the {keyword}")

    def _form(self) -> Tag:
        """The word form before a rule. As in vislcg3, an unclosed one makes the rule never apply."""
        scanner = self._scanner
        if not (unclosed := scanner.look(_UNCLOSED)):
            return self._read.tag()
        cause = f"The quotation mark in {unclosed} is not closed, so this rule never applies."
        self.grammar.warnings.append(warning(cause, "Close it.", scanner.position()))
        return Tag(scanner.take(_UNCLOSED))

    def _declaration(self, keyword: str) -> None:
        scanner, read, grammar = self._scanner, self._read, self.grammar
        if keyword in ("LIST", "SET", "TEMPLATE"):
            return self._definition(keyword)
        if keyword == "INCLUDE":
            return self._include()
        if not scanner.accept("+="):
            scanner.expect("=", f"after {keyword}")
        if keyword == "DELIMITERS":
            grammar.delimiters = self._define("_S_DELIMITERS_", read.listing)
        elif keyword == "SOFT-DELIMITERS":
            grammar.soft_delimiters = self._define("_S_SOFT_DELIMITERS_", read.listing)
        elif keyword == "PARENTHESES":
            while scanner.accept("("):
                left = read.tag(INNER_TAG).text
                grammar.parentheses[left] = read.tag(INNER_TAG).text
                scanner.expect(")", "after the two tags")
        elif keyword == "MAPPING-PREFIX":
            grammar.mapping_prefix = read.tag().text[0]
        else:
            # SUBREADINGS orders the parts in Apertium's streams only; the others change no result.
            while word := scanner.take(TAG):
                if keyword.endswith("-TAGS"):
                    read.listed.add(word)
        return None

    def _definition(self, keyword: str) -> None:
        scanner, read = self._scanner, self._read
        name = scanner.take()
        if keyword == "LIST" and name in read.sets and scanner.accept("+="):
            old, more = read.sets[name], read.listing()
            if old.operands:
                read.sets[name] = read.table.joining((old, more), ("OR",))
            else:
                read.sets[name] = read.table.listing(old.entries + more.entries, old.excluded + more.excluded)
            return
        try:
            scanner.expect("=", f"after the name {name}")
            if keyword != "TEMPLATE":
                self._define(name, read.listing if keyword == "LIST" else read.set)
            elif name in read.templates:
                raise scanner.error(f'The template "{name}" is defined twice.', "Rename one of them.")
            else:
                read.templates[name] = read.context()
        except InputError:
            # One mistake should not make every use of the name another.
            read.sets.setdefault(name, read.table.listing(((Tag(name),),)))
            raise

    def _define(self, name: str, parse: Callable[[], TagSet]) -> TagSet:
        at, found = self._scanner.at, parse()
        old = self._read.sets.setdefault(name, found)
        if old is not found and (
            old.operands or {*map(frozenset, old.entries)} != {*map(frozenset, found.entries)}
        ):
            cause = f'The set "{name}" is defined twice, with different contents.'
            raise self._scanner.error(cause, "Rename one of them, or add to a list with +=.", at)
        return old

    def _include(self) -> None:
        outer, folder = self._scanner, self._folder
        name = outer.take()
        if folder is None:
            raise outer.error(
                "INCLUDE works only in a grammar that is a file.", f"Paste in the text of {name}."
            )
        path = (folder / name).resolve()
        if path in self._including or len(self._including) > 10:
            raise outer.error(f"{name} includes itself, or lies too deep.", "Take out this INCLUDE.")
        try:
            self._read.scanner = Scanner(read_source(path), str(folder / name))
        except InputError as error:
            raise outer.placed(error, outer.at) from None
        self._folder = path.parent
        self._including.append(path)
        self.statements()
        self._including.pop()
        self._read.scanner, self._folder = outer, folder

    def _rule(self, kind: str, form: Tag | None, start: int) -> None:
        scanner, read = self._scanner, self._read
        name = scanner.take(RULE_NAME) if scanner.accept(":") else ""
        flags, sub = self._flags(kind)
        old = self._tags(kind) if kind == "SUBSTITUTE" else None
        new = None if kind in ("SELECT", "REMOVE", "IFF", "UNMAP") else self._tags(kind)
        if kind == "COPY" and scanner.accept_word("EXCEPT"):
            old = self._tags(kind)
        if (word := scanner.peek().upper()) in ("BEFORE", "AFTER") and scanner.peek() not in read.sets:
            raise read.refusal(f"{word} in a {kind} rule")
        scanner.accept_word("TARGET")
        target = read.set()
        scanner.accept_word("IF")
        contexts = []
        while scanner.accept("("):
            contexts.append(read.context(frozenset("D" if "LOOKDELETED" in flags else "")))
            read.close()
        end = scanner.at
        if scanner.peek(KEYWORD).upper() in KEYWORDS or not scanner.skip():
            self.grammar.warnings.append(warning('The rule has no ";".', "Add it.", scanner.position(start)))
        elif not scanner.accept(";"):
            remedy = suggestion(
                scanner.peek().upper(), ("IF", "TARGET", "OR"), "Put each context in brackets."
            )
            raise scanner.error(f'Expected a context or ";", but found {scanner.next_text()}.', remedy)
        source = " ".join(scanner.text[start:end].split()) + " ;"
        position = scanner.position(start)
        rule = Rule(
            kind, name, position, source, self._section, target, tuple(contexts), form, flags, sub, old, new
        )
        self.grammar.rules.append(rule)

    def _flags(self, kind: str) -> tuple[frozenset[str], int]:
        scanner = self._scanner
        flags, sub = set(), 0
        while True:
            word = scanner.peek().upper()
            if depth := re.fullmatch(r"SUB:(\*|-?\d{1,4})", word):
                sub = ANY_SUB if depth[1] == "*" else int(depth[1])
                if kind in ("APPEND", "COPY") or (sub == ANY_SUB and kind not in ("SELECT", "REMOVE", "IFF")):
                    raise self._read.refusal(f"{word} in a {kind} rule")
            elif word in _FLAGS or (word, kind) == ("UNSAFE", "UNMAP"):
                flags.add(word)
            elif _REFUSED_FLAGS.fullmatch(word) and scanner.peek() not in self._read.sets:
                raise self._read.refusal(f"The rule option {word}")
            else:
                return frozenset(flags), sub
            scanner.take()

    def _tags(self, kind: str) -> TagSet:
        """The tags that a rule adds or takes away."""
        self._scanner.skip()
        at, found = self._scanner.at, self._read.set()
        if found.operands and "unify" not in found.kinds:
            raise self._scanner.error(
                f"{kind} needs a list of tags here.", "Write them in one pair of brackets.", at
            )
        tags = [tag.text for entry in found.entries for tag in entry]
        if any(map(is_form, tags)):
            raise self._read.refusal(f"Changing a word form with {kind}")
        if kind == "APPEND" and not (tags and is_lemma(tags[0])):
            raise self._scanner.error("APPEND needs a lemma first.", 'Write ("lemma" tags).', at)
        return found
