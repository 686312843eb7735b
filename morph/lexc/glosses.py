"""A word's gloss: GiellaLT quotes it before the semicolon, and Apertium at the head of the comment."""

import re

WEIGHT = re.compile(r"weight:[^-\d.]*(-?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)")
IN_COMMENT = re.compile(r'\s*"([^"]*)"')


def gloss_of(quoted: str, comment: str) -> str:
    if text := WEIGHT.sub("", quoted).strip():
        return text
    return found[1].strip() if (found := IN_COMMENT.match(comment)) else ""


def quotable(gloss: str) -> str:
    """The gloss as it can stand between quotation marks, with nothing that would be read as a weight."""
    printable = re.sub(r"[\x00-\x1f]", " ", gloss)
    return " ".join(printable.replace('"', "'").replace("weight:", "weight").split())
