"""Stands in for an interpreter, and for its venv and pip: fake_python.py FACTS SELF WORDS...

Scripts are really run, but are told the given facts about their Python.
"""

import json
import os
import sys
from pathlib import Path

facts, command, *words = sys.argv[1:]
words = [word for word in words if word not in ("-E", "-I")]
PROGRAMS = "Scripts" if os.environ.get("OSTYPE") == "msys" else "bin"
ALIGNLAB = '#!/bin/sh\nprintf "%s\\n" "$PWD" "$PYTHONPATH" "$@"\n'


def note(*entry):
    with Path(os.environ["CALLS"]).open("a", encoding="utf-8") as calls:
        print(json.dumps(entry), file=calls)


def make_venv(folder):
    note("venv", json.loads(facts)["version"])
    (folder / PROGRAMS).mkdir()
    (folder / PROGRAMS / "python").symlink_to(command)
    (folder / "pip").touch()


def pip(venv):
    if not (venv / "pip").exists():
        sys.exit("No module named pip")
    if words[2] == "install":
        note("pip", *words[3:])
        if "PIP_FAILURE" in os.environ:
            sys.exit(os.environ["PIP_FAILURE"])
        site = venv / "lib/python3/site-packages"
        site.mkdir(parents=True, exist_ok=True)
        (site / "_editable_impl_alignlab.pth").write_bytes(bytes(Path.cwd()))
        (venv / PROGRAMS / "alignlab").write_text(ALIGNLAB, encoding="utf-8")
        (venv / PROGRAMS / "alignlab").chmod(0o755)


if words[0] == "-c":
    sys.exit(json.loads(facts)["version"].startswith("2."))
elif words[:2] == ["-m", "venv"]:
    make_venv(Path(words[2]))
elif words[:2] == ["-m", "pip"]:
    pip(Path(command).parents[1])
elif words[0].endswith("pythons.py"):
    print(facts)
else:
    sys.path[0], sys.argv, sys.executable = str(Path(words[0]).parent.absolute()), words, command
    import pythons

    pythons.this_python = lambda: pythons.Python(**json.loads(facts))
    import install

    install._VENV_PYTHON = install.VENV / PROGRAMS / "python"
    sys.exit(install.main(words[1:]))
