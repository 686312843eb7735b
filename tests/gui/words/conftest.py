import pytest


@pytest.fixture
def view(toy):
    return toy.words_view()


@pytest.fixture
def forms(call):
    """The forms of a stored word in one cell, each with its usage if it has one."""

    def forms(lemma, cell):
        def read(lexicon):
            (stored,) = lexicon.named(lemma)
            parse = lexicon.grammar.features.parse
            found = (form for form in lexicon.table(stored.word) if parse(cell) <= parse(form.features))
            return [f"{form.text} {form.usage}" if form.usage else form.text for form in found]

        return call(read)

    return forms


@pytest.fixture
def listed(view, call):
    return lambda: [stored.word.lemma for stored in call(lambda x: x.words(list(view.word_list.model.ids)))]


@pytest.fixture
def shown(view):
    """The pane's spots in one cell."""
    return lambda cell: [spot for _, spot in view.pane.grid.spots() if spot.features == cell]


@pytest.fixture
def go_to(view, press):
    """Find a stored word, and put the cursor on one of its forms."""

    def go_to(lemma, cell, form=""):
        press("<Ctrl+F>", lemma, "<Return>", "<Right>")
        view.pane.grid.go_to(cell, form)

    return go_to
