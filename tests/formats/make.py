"""Makes the sample lexicons of the current format: `python -m tests.formats.make`.

Run it once for each new format. The files of earlier formats stay as they are.
"""

import json
import os
import shutil
import sqlite3
from contextlib import chdir, closing
from pathlib import Path
from tempfile import TemporaryDirectory

from lexdb.cli import main
from migrations import REVISIONS
from tests.projects import FILES, copy_project

HERE = Path(__file__).parent
GRAMMAR = 'DELIMITERS = "<.>" ;\nSECTION\nREMOVE (Pl) IF (0 (Sg)) ;\n'


def lexdb(*arguments):
    assert main([str(argument) for argument in arguments]) < 2


def make_pack(file):
    Path("list.csv").write_text("lemma,gen sg,gloss\nmiza,mize,table\n", "utf-8")
    Path("number.cg3").write_text(GRAMMAR, "utf-8")
    lexdb("new", file, "--language", HERE.parent / "gui" / "toy_language")
    lexdb("add", file, "krompir", "gen,sg=krompirja", "--not", "krompira", "--gloss", "potato")
    lexdb("add", file, "človek", "nom,pl=ljudje", "--override", "--note", "Suppletive")
    lexdb("usage", file, "korak", "nom,pl=koraci", "rare")
    lexdb("import", file, "list.csv")
    lexdb("grammars", file, "--add", "number.cg3")
    lexdb("ignore", file, "itd")
    lexdb("delete", file, "zid")
    lexdb("edit", file, "pes", "--gloss", "dog")
    lexdb("undo", file)


def make_project(file):
    copy_project("giella", Path())
    lexdb("new", file)
    lexdb("import", file, *(Path("giella", name) for name in FILES["giella"]), "--hide", "> #")
    lexdb("add", file, "palo", "palon")


if __name__ == "__main__":
    os.environ["STEMWRIGHT_USER"] = "example"
    for kind, make in (("pack", make_pack), ("project", make_project)):
        name = f"{REVISIONS[-1]}-{kind}.lexdb"
        if not (HERE / name).exists():
            with TemporaryDirectory() as folder, chdir(folder):
                make(name)
                with closing(sqlite3.connect(name, isolation_level=None)) as file:
                    # An imported project remembers where it came from.
                    here = json.dumps(f"{Path.cwd()}{os.sep}", ensure_ascii=False)[1:-1]
                    for table, column in (("settings", "value"), ("memos", "value"), ("journal", "after")):
                        file.execute(f"UPDATE {table} SET {column} = replace({column}, ?, '')", (here,))
                    file.execute("VACUUM")
                shutil.copy(name, HERE)
