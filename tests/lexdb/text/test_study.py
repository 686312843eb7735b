from lexdb.text.study import Study
from morph.progress import Cancelled
from morph.text.files import Text


def settled(study):
    while study.overview().busy:
        study.advance(1)
    return [[form.form for form in word.forms] for word in study.overview().words]


def test_coverage_follows_additions_and_undo(toy, learn):
    study = Study(toy, Text("t", content="Ladje ladji ladjili most"))
    toy.subscribe(study.changed)
    assert settled(study)[0][:2] == ["ladje", "ladji"]
    learn(toy, "ladja")
    assert study.overview().coverage.known_tokens == 2
    assert settled(study) == [["most"]]
    toy.undo()
    assert sum(map(len, settled(study))) == 4


def test_a_cancelled_reading_keeps_its_beginning(toy):
    def progress(step, done, total):
        if done > 20:
            raise Cancelled

    study = Study(toy, Text("t", content="Lipa most.\n" * 9000), progress)
    assert not study.complete
    assert 0 < study.overview().coverage.known_tokens == len(study.sentences) < 9000
    assert study.page(1).first_sentence == len(study.page(0).sentences)
