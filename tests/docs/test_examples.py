import re
from urllib.parse import unquote

import pytest

from tests.docs.pages import PAGES, ROOT, follow, has_examples, programs


def name(page):
    return page.relative_to(ROOT).as_posix()


def with_examples():
    for page in PAGES:
        if has_examples(text := page.read_text("utf-8")):
            yield pytest.param(text, id=name(page), marks=pytest.mark.needs(*sorted(programs(text))))


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("text", list(with_examples()))
def test_the_examples_do_what_the_page_says(text):
    follow(text)


@pytest.mark.parametrize(
    "block",
    [
        "console\n$ lexdb new a.lexdb\nMade b.lexdb...",
        "console\n$ lexdb show none.lexdb pes",
        "console\nlexdb new a.lexdb",
        "python\n>>> 1 + 1\n3",
        "python\nassert 1 + 1 == 3",
    ],
)
def test_a_false_example_fails(block):
    with pytest.raises(AssertionError):
        follow(f"```{block}\n```\n")


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_links_lead_somewhere(page):
    text = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text("utf-8"), flags=re.S)
    targets = re.findall(r"\]\((?!\w+:)([^)#\s]+)", text)
    assert [target for target in targets if not (page.parent / unquote(target)).exists()] == []
