import pytest

from gui.usage.dialog import UsageDialog
from lexdb.usage import set_usage


@pytest.fixture
def counting(toy, trigger, choose, press, tmp_path):
    def count(text):
        (tmp_path / "counts.tsv").write_text(text, "utf-8")
        trigger("Usage from frequencies…")
        dialog = toy.window.findChild(UsageDialog)
        dialog.activateWindow()
        choose(tmp_path / "counts.tsv")
        dialog.choose_button.click()
        press("")
        return dialog

    return count


def generated(call, analysis):
    return [answer.text for answer in call(lambda lexicon: lexicon.generate(analysis))]


def test_ticked_proposals_are_accepted_by_keys_as_one_undo_step(toy, counting, press, call, settle):
    for lemma in ("lipa", "cesta"):
        call(lambda lexicon, lemma=lemma: add_parallel_form(lexicon, lemma))
    dialog = counting("lipam\t900\nlipom\t3\ncestam\t2\ncestom\t70\n")
    rows = [[dialog.model.index(r, c).data() for c in range(4)] for r in range(dialog.model.rowCount())]
    assert rows == [
        ["cesta", "dative plural", "cestam becomes rare", "cestom 70, cestam 2"],
        ["lipa", "dative plural", "lipom becomes rare", "lipam 900, lipom 3"],
    ]
    press("<Space>")
    assert dialog.accept_button.text() == "&Accept 1 change"
    press("<Return>")
    assert generated(call, "lipa+N+Fem+Pl+Dat") == ["lipam"]
    assert generated(call, "cesta+N+Fem+Pl+Dat") == ["cestam", "cestom"]
    toy.undo()
    settle()
    assert generated(call, "lipa+N+Fem+Pl+Dat") == ["lipam", "lipom"]


def add_parallel_form(lexicon, lemma):
    set_usage(lexicon, lexicon.named(lemma)[0].id, ("+Pl", "+Dat"), lemma[:-1] + "om", "preferred")


def test_counts_that_change_nothing_say_so(counting):
    dialog = counting("korak\t50\n")
    assert "Nothing to change" in dialog.notice.text()
    assert not dialog.accept_button.isEnabled()


def test_a_file_with_no_words_is_reported_in_the_dialog(counting):
    assert "has no words" in counting("\n").notice.text()
