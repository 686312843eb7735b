import re
from urllib.parse import unquote

import pytest

import lexdb
from lexdb.cli import commands
from lexdb.exports import FORMATS
from lexdb.storage.tables import metadata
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
    monkeypatch.setenv("STEMWRIGHT_STATE", str(tmp_path / ".state"))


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


def headings(text):
    """The anchors that GitHub gives to a page's headings."""
    titles = re.findall(r"^#+ (.+)", re.sub(r"```.*?```", "", text, flags=re.S), re.M)
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_links_to_headings_find_them(page):
    links = re.findall(r"\]\((?!\w+:)([^)#\s]*)#([^)]+)\)", page.read_text("utf-8"))
    places = [(page.parent / target if target else page, anchor) for target, anchor in links]
    assert [(to.name, at) for to, at in places if at not in headings(to.read_text("utf-8"))] == []


@pytest.mark.parametrize(
    ("page", "names"),
    [("command", commands()), ("api", lexdb.__all__), ("exports", FORMATS), ("storage", metadata.tables)],
)
def test_a_reference_page_leaves_nothing_out(page, names):
    text = (ROOT / "docs" / f"{page}.md").read_text("utf-8")
    assert [name for name in names if not re.search(rf"`{name}[ `(.]", text)] == []
