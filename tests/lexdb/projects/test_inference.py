import json

import pytest

from lexdb.cli import main
from lexdb.projects import import_project
from lexdb.projects.correcting import Corrections, correct, describe
from morph.diagnostics import InputError
from morph.grammar.entries import Evidence
from morph.guess.clues import Clues


def table(lexicon, lemma, number=0):
    return {
        "".join(form.cell): form.text for form in reversed(lexicon.table(lexicon.named(lemma)[number].word))
    }


def types(lexicon):
    return {kind.name: kind for kind in describe(lexicon).types}


def imported(lexicon, tmp_path, text):
    (tmp_path / "a.lexc").write_text(text, "utf-8")
    return import_project(lexicon, [tmp_path / "a.lexc"])


def test_a_giella_project(lexicon, giella):
    project, language = describe(lexicon), lexicon.grammar.language
    assert {p.name: p.words for p in project.sublexicons if p.words} == {"Nouns": 14, "Verbs": 4}
    assert not any("~" in place.name for place in project.sublexicons)
    assert [mark.symbol for mark in project.marks] == [">", "#"]
    assert (project.compound_boundary, language.usages) == (
        "#",
        {"+Use/Rare": "rare", "+Err/Orth": "nonstandard"},
    )
    assert {name: kind.base for name, kind in types(lexicon).items()} == {"+N": "+Sg+Nom", "+V": "+Inf"}
    assert lexicon.named("tori")[0].word.tags == ("+N", "+Sem/Plc")
    assert types(lexicon)["+N"].comparative == "+Sg+Gen"
    assert table(lexicon, "sanoa") == {
        "+Inf": "sanoa",
        "+Prs+Sg1": "sanon",
        "+Prs+Sg2": "sanot",
        "+Prs+Sg3": "sano",
    }
    (grid,) = language.layouts["+N"]
    assert (grid.rows, grid.columns) == ((("+Nom",), ("+Gen",), ("+Par",)), (("+Sg",), ("+Pl",)))


def test_what_the_table_leaves_out_is_still_analysed(lexicon, giella):
    for form, analysis in [
        ("sanojanki", "sanoa+V+Der/ja+N+Sg+Gen+Foc/ki"),
        ("valokala", "valo+N+Cmp#kala+N+Sg+Nom"),
        ("epakala", "epa#kala+N+Sg+Nom"),
        ("312", "312+N+Sg+Nom"),
    ]:
        assert [answer.text for answer in lexicon.analyze(form)] == [analysis]


def test_homonyms_are_two_words(lexicon, giella):
    assert [table(lexicon, "laki", number)["+Sg+Gen"] for number in (0, 1)] == ["lain", "laen"]


def test_an_apertium_project(lexicon, apertium):
    found = {name: (kind.sublexicon, kind.base) for name, kind in types(lexicon).items()}
    assert found == {
        "<n>": ("Nouns", "<n><nom>"),
        "<v><tv>": ("Verbs", "<v><tv><imp>"),
        "<np><top>": ("Names", "<np><top><nom>"),
    }
    assert types(lexicon)["<n>"].comparative == "<n><acc>"
    assert set(table(lexicon, "kalap").values()) == {
        "kalap",
        "kalaba",
        "kalapta",
        "kalaplar",
        "kalaplara",
        "kalaplarta",
    }
    assert set(table(lexicon, "kes").values()) == {"kes", "keser"}
    assert describe(lexicon).marks == ()


def test_a_digraph_is_part_of_the_lemma(lexicon, apertium):
    assert lexicon.named("bash")[0].word.tags == ()
    assert [answer.text for answer in lexicon.generate("bash<n><acc>")] == ["basha"]


@pytest.mark.parametrize(
    ("project", "lemma", "form", "stem"),
    [("giella", "salko", "salon", "s a l K1 o"), ("apertium", "kelep", "kelebe", "k e l e p {v}")],
)
def test_a_word_is_guessed_with_no_set_up(lexicon, request, project, lemma, form, stem):
    request.getfixturevalue(project)
    best = lexicon.guess(Clues(lemma, (Evidence(form),))).candidates[0]
    assert " ".join(best.word.stem) == stem


def test_unknown_tags_are_laid_out_and_a_huge_table_is_cut(lexicon, tmp_path):
    slots = [f"LEXICON S{n}\nS{n + 1} ;\n+x{n}:{'abcdefghijklmnopqrst'[n]} S{n + 1} ;" for n in range(20)]
    extra = " ".join(f"+x{n}" for n in range(20))
    imported(
        lexicon,
        tmp_path,
        f"Multichar_Symbols +Ik +Ek +K1 +K2 +K3 {extra}\n"
        "LEXICON Root\nmo A ;\nLEXICON A\n+Ik: B ;\n+Ek:u B ;\n"
        "LEXICON B\n+K1: S0 ;\n+K2:v S0 ;\n+K3:w S0 ;\n" + "\n".join(slots) + "\nLEXICON S20\n# ;",
    )
    found = table(lexicon, "mo")
    assert 6 <= len(found) <= 400 and found["+Ek+K3"] == "mouw"
    grid = lexicon.grammar.language.layouts["word"][0]
    assert (grid.rows, grid.columns) == ((("+K1",), ("+K2",), ("+K3",)), (("+Ik",), ("+Ek",)))


def test_corrections_are_kept_by_the_next_import(lexicon, giella):
    changes = Corrections(hidden=[">"], comparative={"+N": "pl,par"}, outside={"+Foc/ki": False, "K": False})
    changes.label["+Par"], changes.usage["+Err/Orth"], changes.lists_words["Verbs"] = "osanto", "rare", False
    correct(lexicon, changes)
    import_project(lexicon, giella)
    language = lexicon.grammar.language
    assert (types(lexicon)["+N"].comparative, language.hidden) == ("+Pl+Par", {">"})
    assert (language.tags["+Par"].label, language.usages["+Err/Orth"]) == ("osanto", "rare")
    assert table(lexicon, "talo")["+Sg+Nom+Foc/ki"] == "taloki"
    assert not lexicon.named("sanoa") and lexicon.analyze("sanon")


def test_a_correction_outlives_its_type(lexicon, giella):
    correct(lexicon, Corrections(closed={"+V": True}))
    verbs = giella[2].read_text()
    for text in ("LEXICON Verbs\n", verbs):
        giella[2].write_text(text)
        import_project(lexicon, giella)
    assert types(lexicon)["+V"].closed and lexicon.named("sanoa")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (Corrections(base={"+n": "+Sg"}), "no word type"),
        (Corrections(base={"+N": "+Inf"}), "no cell"),
        (Corrections(outside={"OBLIQE": True}), "Did you mean .?OBLIQUE"),
        (Corrections(usage={"+Pl": "odd"}), "no usage"),
    ],
)
def test_a_wrong_correction_changes_nothing(lexicon, giella, changes, message):
    revision = lexicon.revision
    with pytest.raises(InputError, match=message):
        correct(lexicon, changes)
    assert lexicon.revision == revision


def test_the_command(lexicon, giella, capsys, tmp_path):
    def project(*options):
        assert main(["project", str(lexicon.path), *options]) == 0
        return capsys.readouterr().out

    assert "Hidden symbols: # >" in project()
    said = json.loads(project("--also-hide", "«", "--comparative", "+N", "+Pl+Gen", "--json"))
    assert (said["hidden"], said["types"][0]["comparative"]) == (["#", ">", "«"], "+Pl+Gen")
    (tmp_path / "kept.toml").write_text("# Mine.\n" + project("--toml", "corrections"), "utf-8")
    assert json.loads(project("--reset", "--json"))["hidden"] == []
    assert project("--corrections", str(tmp_path / "kept.toml"), "--toml", "corrections").startswith(
        "# Mine."
    )
    assert "+Pl+Gen" in project()


def test_what_only_ends_a_compound_is_no_word(lexicon, tmp_path):
    imported(
        lexicon,
        tmp_path,
        "Multichar_Symbols +N +Sg +Pl @P.After.N@ @R.After.N@\nLEXICON Root\nNouns ;\n@R.After.N@ Finals ;\n"
        "LEXICON Nouns\nsun+N:sun N ;\nLEXICON Finals\nwise+N:wise N ;\n"
        "LEXICON N\n+Sg: # ;\n+Pl:s # ;\n@P.After.N@ Root ;\n",
    )
    assert [stored.word.lemma for stored in lexicon.each()] == ["sun"]
    assert table(lexicon, "sun") == {"+Sg": "sun", "+Pl": "suns"}
    assert [answer.text for answer in lexicon.analyze("sunwises")] == ["sun+Nwise+N+Pl"]


def test_a_huge_verb_keeps_its_tenses_and_ends_at_its_gerunds(lexicon, tmp_path):
    def slot(name, tags, following):
        return f"LEXICON {name}\n" + "".join(f"%<{tag}%>:{tag[-1]} {following} ;\n" for tag in tags.split())

    cases, owners = "nom gen dat acc abl loc ins", "px1sg px2sg px3sp px1pl px2pl"
    gerunds, tenses = "ger ger_past ger_perf ger_fut ger_abs ger_impf", "aor ifi_evid evid"
    tags = f"v sg pl p1 p2 {cases} {owners} {gerunds} {tenses}".split()
    imported(
        lexicon,
        tmp_path,
        f"Multichar_Symbols {' '.join(f'%<{tag}%>' for tag in tags)}\nLEXICON Root\nbar V ;\n"
        "LEXICON V\n%<v%>: Tense ;\n%<v%>: Gerund ;\n"
        + slot("Tense", tenses, "Person")
        + slot("Person", "p1 p2", "#")
        + slot("Gerund", gerunds, "Number")
        + slot("Number", "sg pl", "Owner")
        + slot("Owner", owners, "Case")
        + slot("Case", cases, "#"),
    )
    found = table(lexicon, "bar")
    assert {"<v><ifi_evid><p1>", "<v><evid><p2>"} <= found.keys() and len(found) <= 400


@pytest.mark.parametrize(
    ("plain", "features", "analysis"),
    [("", "", "lumi+N"), ("+Sem/Dummytag", "", "lumi+N+Sem/Dummytag"), ("", "+Sem/Ani", "lumi+N+Sem/Ani")],
)
def test_remarks_make_no_types_and_are_not_passed_on(lexicon, tmp_path, plain, features, analysis):
    imported(
        lexicon,
        tmp_path,
        "Multichar_Symbols +N +Sg +Pl +Sem/Hum +Sem/Ani +Sem/Dummytag +OLang/X\nLEXICON Root\n"
        f"sumi+N+OLang/X+Sem/Hum:sum I ;\nkumi+N+Sem/Hum:kum I ;\nota+N{plain}:ota A ;\n"
        "LEXICON I\n+Sg:i # ;\n+Pl:et # ;\nLEXICON A\n+Sg: # ;\n+Pl:t # ;\n",
    )
    assert list(types(lexicon)) == ["+N"]
    found = lexicon.guess(Clues("lumi", (Evidence("lumet"),), features=features)).candidates
    assert ["".join(candidate.word.analysis) for candidate in found] == [analysis]
