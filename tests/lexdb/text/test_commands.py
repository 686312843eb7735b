import json

import pytest

RULES = 'DELIMITERS = "<.>" ;\nSECTION\nSELECT (Gen) IF (-1 ("korak")) ;\n'


@pytest.fixture
def write(tmp_path):
    def write(name, text):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return write


def test_missing_groups_forms_and_guesses_from_them_all(command, toy_path, write):
    text = write("t.txt", "Korak ladje. Ladjam ladji, ladje. Kroak lipa.")
    status, out, _ = command("missing", toy_path, text)
    coverage, first, second = (line.split("\t") for line in out.splitlines())
    assert (status, coverage) == (0, ["Coverage: 28.5% of tokens (2 of 7), 33.3% of types (2 of 6)"])
    assert (first[:2], first[2].split()[:2], first[3]) == (
        ["4", "ladje, ladjam, ladji"],
        ["ladja", "N;FEM"],
        "Korak [ladje].",
    )
    assert second[2].endswith("misspelling of korak?")


def test_ignored_words_stay_ignored_until_taken_back(command, toy_path):
    def listed():
        return [
            json.loads(line)
            for line in command("missing", toy_path, "-", "--json", text="Hm, lipa hm").out.splitlines()
        ]

    command("ignore", toy_path, "HM")
    assert command("ignore", toy_path).out == "hm\n"
    assert listed() == [{"tokens": 1, "known_tokens": 1, "types": 1, "known_types": 1, "ignored": 2}]
    command("ignore", toy_path, "hm", "--remove")
    assert listed()[1]["forms"] == {"hm": 2}


def test_segment(command, toy_path):
    assert command("segment", toy_path, text="psuli\n\nxyz\n").out == (
        "psuli\tps-u-li\tpes+N+Msc+Sg+Dat+Foc\tps:p{e}s[N;MASC]\tu:u[SG;DAT]\tli:li[+Foc]\n\nxyz\txyz\txyz+?\n\n"
    )
    [analysis] = json.loads(command("segment", toy_path, "--json", text="papirju").out)["analyses"]
    assert [part["surface"] for part in analysis["morphemes"]] == ["papir", "ju"]


def test_tag_with_a_grammar_equals_tag_piped_to_cg(command, toy_path, write):
    text, rules = write("t.txt", "Korak lipe. Lipe x."), write("r.cg3", RULES)
    tagged = command("tag", toy_path, text, "--grammar", rules).out
    assert tagged.startswith('"<Korak>"\n\t"korak" N Msc Sg Nom\n"<lipe>"\n\t"lipa" N Fem Sg Gen\n"<.>"\n')
    assert tagged == command("cg", rules, text=command("tag", toy_path, text).out).out


def test_stored_grammars_are_applied_in_order(command, toy_path, write):
    text = write("t.txt", "Korak lipe.")
    second = write("a.cg3", "MAP (@N<) (Fem) (0C (Gen)) ;")
    assert (
        command("grammars", toy_path, "--add", write("z.cg3", RULES), "--add", second).out == "z.cg3\na.cg3\n"
    )
    assert (
        "Gen\tCase=Gen|Gender=Fem|Number=Sing\t_\t_\t_\tFunction=@N<"
        in command("tag", toy_path, text, "--format", "conllu").out
    )
    assert (
        ';\t"lipa" N Fem Pl Nom SELECT:3' in command("tag", toy_path, text, "--grammar", "z", "--trace").out
    )
    assert '\t"lipa" N Fem Pl Nom\n' in command("tag", toy_path, text, "--no-grammar").out
    assert command("grammars", toy_path, "--show", "z").out == RULES
    assert command("grammars", toy_path, "--remove", "z").out == "a.cg3\n"
    assert command("grammars", toy_path, "--add", write("bad.cg3", "SELECT X ;")).status == 2


def test_evaluate(command, toy_path, write):
    rows = "1\tKorak\tkorak\tNOUN\t_\t_\t_\t_\t_\t_\n2\tlipe\tlipa\tNOUN\t_\tCase=Nom\t_\t_\t_\t_\n"
    arguments = ("--grammar", write("r.cg3", RULES), "--evaluate")
    out = command("tag", toy_path, write("t.conllu", rows), *arguments).out
    assert "Recall:       50.00%" in out
    assert 'r.cg3:3  SELECT (Gen) IF (-1 ("korak")) ;' in out
    assert "no annotated words" in command("tag", toy_path, write("t.txt", "lipa"), *arguments).err


def test_cg_passes_text_and_flushes(command, write):
    stream = 'title\n"<a>"\n\t"korak" N\n<STREAMCMD:FLUSH>\n"<b>"\n\t"b" Gen\n\t"b" Nom\n'
    assert command("cg", write("r.cg3", RULES), text=stream).out.replace("\n\n", "\n") == stream


def test_mistakes_end_with_status_2_and_a_line(command, toy_path, write, tmp_path):
    status, out, err = command("cg", write("r.cg3", "\nSETPARENT (N) TO (1 (V)) ;"))
    assert (status, out) == (2, "")
    assert "r.cg3:2:1: error: SETPARENT is not supported" in err
    assert command("missing", toy_path, tmp_path / "none.txt").status == 2
    assert command("tag", toy_path, tmp_path).status == 2


def test_further_forms_overrule_a_guess_that_one_form_makes_sure(command, write, tmp_path):
    command("new", tmp_path / "sl.lexdb", "--language", "sl")
    text = write("t.txt", "Novak je videl ladjo v Kopru. Ladje so bile velike, ladij je bilo veliko.")
    first = json.loads(command("missing", tmp_path / "sl.lexdb", text, "--json").out.splitlines()[1])
    assert (list(first["forms"]), first["proposals"][0]["lemma"]) == (["ladij", "ladje", "ladjo"], "ladja")


@pytest.fixture
def catching(command, write, tmp_path):
    """A project with a dotless ı, and an entry that takes any string of letters."""
    letters = "".join(f"{letter} Any ;\n{letter} Rest ;\n" for letter in "abdeiklmnorsuyıüş")
    words = "".join(f"{word} Noun ;\n" for word in ("ışık", "iyi", "ada", "dere", "mor", "sülün", "bal"))
    lexc = (
        f"Multichar_Symbols +N +Sg +Pl +Cop +Foreign\nLEXICON Root\nNouns ;\nAny ;\nLEXICON Nouns\n{words}"
        f"LEXICON Noun\n+N+Sg:0 # ;\n+N+Pl:lar # ;\n+N+Pl%#i+Cop:lardı # ;\n"
        f"LEXICON Any\n{letters}LEXICON Rest\n+Foreign:0 # ;\n"
    )
    command("new", tmp_path / "c.lexdb")
    command("import", tmp_path / "c.lexdb", write("c.lexc", lexc))
    return tmp_path / "c.lexdb"


def test_a_catch_all_entry_hides_no_missing_word(command, catching):
    coverage, row = command("missing", catching, "-", text="ada kulak").out.splitlines()
    assert "(1 of 2)" in coverage and row.split("\t")[1] == "kulak"
    assert row.split("\t")[2].startswith("kulak +N ")
    assert command("tag", catching, "-", text="ada").out == '"<ada>"\n\t"ada" N Sg\n\t"ada" Foreign\n\n'
    assert command("segment", catching, text="kulak\n").out == "kulak\tkulak\tkulak+?\n\n"


def test_capitals_follow_an_alphabet_with_a_dotless_i(command, catching):
    text = "Işık İYİ. Irmak ırmak. İnsan."
    coverage, *rows = command("missing", catching, "-", text=text).out.splitlines()
    assert "(2 of 5)" in coverage
    assert [row.split("\t")[:2] for row in rows] == [["2", "ırmak"], ["1", "insan"]]
    command("ignore", catching, "IRMAK")
    assert "2 ignored" in command("missing", catching, "-", text=text).out


def test_a_clitic_leaves_a_word_its_part_of_speech(command, catching):
    row = command("tag", catching, "-", "--format", "conllu", text="adalardı").out.splitlines()[2]
    assert row.split("\t")[2:4] == ["ada#i", "NOUN"]
