import difflib
from dataclasses import replace

import pytest

from lexdb.lexicon import Lexicon
from lexdb.projects import edit_sources, export_project, import_project, project_files, write_back
from lexdb.records import Source, StoredWord
from morph.diagnostics import InputError
from morph.grammar.entries import Evidence, Override, Word
from morph.progress import Cancelled
from tests.projects import FILES, copy_project


def noun(lemma, stem=None, word_class="TALO"):
    return Word(lemma, (*lemma, "+N"), tuple(stem or lemma), word_class, "Nouns", weight=3)


def diff(lexicon):
    """The lines that an export would remove and add."""
    files, found = project_files(lexicon), []
    for source in lexicon.sources("lexc"):
        after = Source("", files[source.name], "lexc", source.encoding).text
        lines = difflib.ndiff(source.text.splitlines(), after.splitlines())
        found += [line for line in lines if line[0] in "+-"]
    return found


def edit(lexicon, lemma, number=0, **fields):
    stored = lexicon.named(lemma)[number]
    lexicon.edit(stored.id, word=replace(stored.word, **fields))


def rewrite(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new), "utf-8")


def analyses(lexicon, form):
    return [answer.text for answer in lexicon.analyze(form)]


@pytest.mark.parametrize(
    ("encoding", "mark", "newline"),
    [("utf-8", "", "\n"), ("utf-8", "\ufeff", "\r\n"), ("utf-16-le", "\ufeff", "\r\n"), ("cp1252", "", "\r")],
)
def test_bytes_are_kept_and_one_word_is_one_line(lexicon, tmp_path, encoding, mark, newline):
    def saved(text):
        return (mark + text.rstrip("\n").replace("\n", newline)).encode(encoding)

    paths = copy_project("giella", tmp_path)
    nouns = paths[1].read_text().replace("summit", "tête")
    for path in paths:
        path.write_bytes(saved(nouns if path == paths[1] else path.read_text()))
    import_project(lexicon, paths, encoding="cp1252")
    written = export_project(lexicon, tmp_path / "out")
    assert written == [tmp_path / "out" / name for name in FILES["giella"]]
    assert [path.read_bytes() for path in written] == [path.read_bytes() for path in paths]

    lexicon.add(noun("melo"))
    lexicon.add(noun("vilu"))
    assert write_back(lexicon) == [paths[1].resolve()]
    nouns = nouns.replace("ovi+N:ov ", 'melo+N:melo      TALO  "weight: 3" ;\novi+N:ov ')
    assert paths[1].read_bytes() == saved(nouns + 'vilu+N:vilu      TALO  "weight: 3" ;')


def test_an_unsorted_list_grows_at_its_end(lexicon, giella):
    lexicon.add(Word("lukoa", (*"lukoa", "+V"), tuple("luko"), "SANOA", "Verbs"))
    assert project_files(lexicon)["stems/verbs.lexc"] == giella[2].read_bytes() + b"\tlukoa+V:luko SANOA ;\n"


def test_the_style_of_apertium(lexicon, apertium):
    lexicon.add(Word("el-shep", tuple("el-shep"), (*"el-", "sh", *"ep"), "N1", "Nouns"), gloss="glove")
    text = project_files(lexicon)["toy.lexc"].decode()
    assert 'Dir/LR\nel%-shep:el%-shep N1 ; ! "glove"\n\n! Names follow.' in text


def test_a_list_by_class_grows_within_the_class(lexicon, tmp_path):
    lines = [
        "LEXICON Root",
        "t A ;",
        "b A ;",
        "k A ;",
        "! B",
        "z B ;",
        "a B ;",
        "LEXICON A",
        "#;",
        "LEXICON B",
        "s #;",
    ]
    (tmp_path / "a.lexc").write_text("\n".join(lines))
    import_project(lexicon, [tmp_path / "a.lexc"])
    lexicon.add(Word("c", ("c",), ("c",), "A", "Root"))
    assert project_files(lexicon)["a.lexc"].decode().splitlines() == [*lines[:4], "c A ;", *lines[4:]]


def test_an_edit_changes_its_line_and_a_deletion_removes_it(lexicon, giella):
    edit(lexicon, "laki", 1, stem=tuple("lak"), weight=4.5)
    lexicon.delete([lexicon.named("kelo")[0].id])
    assert diff(lexicon) == [
        '- kelo+N:kelo      TALO  "weight: 3" ;',
        '- laki+N:laK1      KIVI  "weight: 3" ; ! summit',
        '+ laki+N:lak      KIVI  "weight: 4.5" ; ! summit',
    ]
    lexicon.undo()
    lexicon.undo()
    assert diff(lexicon) == []


def test_entries_that_share_a_line(lexicon, tmp_path):
    (tmp_path / "a.lexc").write_text("LEXICON Root b A ; a A ; c A ; LEXICON A\n# ;\nEND\n")
    import_project(lexicon, [tmp_path / "a.lexc"])
    lexicon.delete([lexicon.named("a")[0].id])
    lexicon.add(Word("d", ("d",), ("d",), "A", "Root"))
    assert project_files(lexicon)["a.lexc"] == b"LEXICON Root b A ;  c A ;\nd A ;\n LEXICON A\n# ;\nEND\n"


def test_drafts_stay_out_unless_asked_for(lexicon, giella):
    with lexicon.change("Draft") as change:
        change.add(StoredWord(noun("melo"), draft=True))
    assert diff(lexicon) == [] and b"melo" in project_files(lexicon, drafts=True)["stems/nouns.lexc"]


@pytest.mark.parametrize("lemma", ["a!b", "a:b", "5%", "a b", "@a", "10", "aK1", 'a"<;>'])
def test_any_character_survives_the_export(lexicon, giella, tmp_path, lemma):
    lexicon.add(noun(lemma))
    assert len(diff(lexicon)) == 1
    with Lexicon.create(tmp_path / "other.lexdb") as other:
        import_project(other, export_project(lexicon, tmp_path / "out"))
        assert other.named(lemma)[0].word == noun(lemma)


def test_overrides_are_exported_and_come_back_as_one_word(lexicon, giella):
    edit(lexicon, "valo", overrides=(Override(("+Pl", "+Nom"), "valoset"), Override(("+Sg", "+Par"), None)))
    (stored,) = lexicon.named("valo")
    before = {(form.analysis, form.text) for form in lexicon.table(stored.word)}
    assert diff(lexicon)[1] == '+ valo+N:0      valo_FORMS  "weight: 3" ;'
    write_back(lexicon)
    assert import_project(lexicon, giella).diagnostics == ()
    (again,) = lexicon.named("valo")
    assert (
        again.id == stored.id and {(form.analysis, form.text) for form in lexicon.table(again.word)} == before
    )
    assert analyses(lexicon, "valosetki") == ["valo+N+Pl+Nom+Foc/ki"] and diff(lexicon) == []


def test_importing_again_keeps_what_is_only_here(lexicon, giella):
    kelo, ovi = (lexicon.named(lemma)[0].id for lemma in ("kelo", "ovi"))
    lexicon.edit(kelo, note="dry pine", evidence=(Evidence("kelon"),))
    lexicon.edit(ovi, note="door")
    lexicon.add(noun("melo"))
    edit(lexicon, "aita", weight=9)
    lexicon.delete([lexicon.named("valo")[0].id])
    rewrite(giella[1], "kelo+N:kelo      TALO", "juna+N:juna TALO ;\nkelo+N:kel KIVI")
    rewrite(giella[1], "pilvi+N", "! pilvi+N")

    summary = import_project(lexicon, giella)
    assert (summary.added, summary.updated, summary.removed, summary.waiting) == (1, 1, 1, 2)
    stored = lexicon.word(kelo)
    assert (stored.word.word_class, stored.note, stored.evidence) == (
        "KIVI",
        "dry pine",
        (Evidence("kelon"),),
    )
    assert (lexicon.word(ovi).note, lexicon.word(ovi).position.line) == ("door", 12)
    assert [bool(lexicon.analyze(form)) for form in ("junan", "melon", "pilven", "valon")] == [
        True,
        True,
        False,
        False,
    ]
    assert [line[:6] for line in diff(lexicon)] == ["- aita", "+ aita", "+ melo", "- valo"]


def test_an_exported_word_follows_the_files(lexicon, giella):
    for lemma in ("melo", "silo", "vilu"):
        lexicon.add(noun(lemma), note=f"on {lemma}")
    write_back(lexicon)
    rewrite(giella[1], "melo+N:melo      TALO", "melo+N:mel KIVI")
    rewrite(giella[1], "silo+N", "! silo+N")
    (found,) = import_project(lexicon, giella).diagnostics
    assert "on silo" in str(found) and not lexicon.named("silo")
    kept = [(s.word.word_class, s.note) for lemma in ("melo", "vilu") for s in lexicon.named(lemma)]
    assert kept == [("KIVI", "on melo"), ("TALO", "on vilu")] and diff(lexicon) == []


def test_a_word_changed_on_both_sides_is_reported(lexicon, giella):
    edit(lexicon, "kala", weight=7)
    rewrite(giella[1], "kala+N:kala      TALO", "kala+N:kal KIVI")
    (found,) = import_project(lexicon, giella).diagnostics
    assert (found.position.line, lexicon.named("kala")[0].word.weight) == (6, 7)


def test_one_file_can_be_imported_again(lexicon, giella):
    rewrite(giella[2], "asua+V:asu", "istua+V:istu")
    assert import_project(lexicon, [giella[2]]).files == FILES["giella"]
    assert analyses(lexicon, "istun") and analyses(lexicon, "talon") and not analyses(lexicon, "asun")


def test_a_changed_file_is_not_overwritten(lexicon, giella):
    lexicon.add(noun("melo"))
    write_back(lexicon)
    lexicon.add(noun("silo"))
    rewrite(giella[2], "asua+V:asu", "istua+V:istu")
    before = [path.read_bytes() for path in giella]
    for _ in range(2):
        with pytest.raises(InputError, match="verbs.lexc: .*changed since it was read"):
            write_back(lexicon)
        import_project(lexicon, giella)
        lexicon.undo()
    assert [path.read_bytes() for path in giella] == before
    lexicon.redo()
    write_back(lexicon)
    assert "silo" in giella[1].read_text() and "istua" in giella[2].read_text()


def test_a_source_edited_here_is_exported(lexicon, giella):
    text = giella[3].read_text().replace("%>ki", "%>kin")
    edit_sources(lexicon, {"affixes/endings.lexc": text})
    assert analyses(lexicon, "talokin") and write_back(lexicon) and giella[3].read_text() == text


def test_a_name_cannot_lead_out_of_the_folder(lexicon, giella, tmp_path):
    with lexicon.change("Tamper") as change:
        change.put_source(Source("../out.lexc", b"", "lexc", rank=9))
    with pytest.raises(InputError, match="leads out"):
        export_project(lexicon, tmp_path / "in")
    assert not (tmp_path / "in").exists() and not (tmp_path / "out.lexc").exists()


@pytest.mark.parametrize("step", ["Reading the entries", "Comparing paradigms", "Storing the words"])
def test_a_cancelled_import_changes_nothing(lexicon, giella, step):
    def progress(now, done, total):
        if now == step:
            raise Cancelled

    files, revision = project_files(lexicon), lexicon.revision
    rewrite(giella[2], "asua+V:asu", "istua+V:istu")
    with pytest.raises(Cancelled):
        import_project(lexicon, giella, progress=progress)
    assert (project_files(lexicon), lexicon.revision) == (files, revision) and analyses(lexicon, "asun")


def test_a_failed_import_changes_nothing(lexicon, tmp_path):
    paths = copy_project("giella", tmp_path)
    rewrite(paths[2], "asu SANOA ;", "asu SANOA")
    with pytest.raises(InputError, match="stems/verbs.lexc:3:2: error"):
        import_project(lexicon, paths)
    assert not lexicon.imported and not lexicon.count()


@pytest.mark.parametrize(("number", "lost"), [(2, "entries"), (4, "rules")])
def test_an_emptied_file_gets_a_warning(lexicon, giella, number, lost):
    giella[number].write_text("\n")
    first, *_ = import_project(lexicon, giella).diagnostics
    assert first.position.file.endswith(giella[number].name) and f"no {lost}" in first.cause
