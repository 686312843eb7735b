"""CoNLL-U, the format of Universal Dependencies."""

import re
from collections.abc import Iterable, Iterator, Sequence

from morph.cg.cohorts import Cohort
from morph.diagnostics import InputError, Position
from morph.symbols import nfc
from morph.text.lookup import UNKNOWN
from morph.text.tokens import MAX_SENTENCE, Annotation, Sentence, Token, kind_of, spell_out
from morph.text.universal import Universal

_ROW = re.compile(r"\d+(-\d+)?(\t[^\t]*){5}")
_MAX_COMMENTS = 200


def looks_like_conllu(head: Sequence[str], name: str) -> bool:
    rows = [line.strip() for line in head if line.strip() and not line.lstrip().startswith("#")]
    return name.lower().endswith((".conllu", ".conll")) or any(_ROW.match(row) for row in rows[:3])


def read_conllu(lines: Iterable[str], file: str) -> Iterator[Sentence]:
    """The words of each sentence. A line for several words (`1-2`) or for none (`1.1`) gives no token."""
    tokens: list[Token] = []
    comments: list[str] = []
    for number, line in enumerate(lines, 1):
        line = nfc(line.strip())
        columns = [column.strip() for column in line.split("\t")]
        # A spreadsheet may have dropped the empty line, or put one after every row.
        if tokens and (
            line.startswith("#") and "=" in line or columns[0] == "1" or len(tokens) >= MAX_SENTENCE
        ):
            yield Sentence(tokens, tuple(comments))
            tokens, comments = [], []
        if line.startswith("#"):
            comments = [*comments[-_MAX_COMMENTS:], line]
        elif line and (
            len(columns) != 10 or not re.fullmatch(r"\d+([-.]\d+)?", columns[0]) or not columns[1]
        ):
            cause = "This is not a CoNLL-U row: a number, a word and eight more columns, with tabs between."
            raise InputError(
                cause, "Mend the line, or give the text alone in a .txt file.", Position(file, number)
            )
        elif columns[0].isdecimal():
            _, form, lemma, upos, _, feats, _, _, _, misc = columns
            annotation = None if upos == "_" else Annotation(lemma, upos.upper(), feats)
            tokens.append(Token(form, kind_of(form), "SpaceAfter=No" not in misc, annotation))
    if tokens:
        yield Sentence(tokens, tuple(comments))


def write_conllu(sentence: Sentence, cohorts: Sequence[Cohort], number: int, universal: Universal) -> str:
    """Each word gets its first reading. MISC says how many were left, and holds the mapping tags."""
    lines = list(sentence.comments)
    for key, value in (("sent_id", number), ("text", spell_out(sentence.tokens).strip())):
        if not any(re.match(rf"#\s*{key}\s*=", line) for line in lines):
            lines.append(f"# {key} = {value}")
    for place, (token, cohort) in enumerate(zip(sentence.tokens, cohorts, strict=True), 1):
        reading = cohort.readings[0]
        upos, feats = universal.describe(reading)
        functions = [tag for tag in reading.tags if tag[0] == "@"]
        misc = {
            "Function": ",".join(functions).replace("|", "/"),
            "Readings": str(len(cohort.readings)) if len(cohort.readings) > 1 else "",
            "SpaceAfter": "" if token.space_after else "No",
            "Unknown": "Yes" if UNKNOWN in reading.tags else "",
        }
        lemma = "#".join(part.lemma for part in reversed(reading.parts()))
        xpos = "+".join(tag for tag in reading.tags if tag not in functions)
        columns = (str(place), token.text, lemma, upos, xpos, _pairs(feats), "", "", "", _pairs(misc))
        lines.append("\t".join(column or "_" for column in columns))
    return "\n".join(lines) + "\n\n"


def _pairs(values: dict[str, str]) -> str:
    return "|".join(f"{key}={values[key]}" for key in sorted(values, key=str.lower) if values[key])
