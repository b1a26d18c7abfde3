import json
import shutil
import subprocess
import sys
import time

import psutil
import pytest

from app.cli import main
from tests.teaching.programs.students import needleman_wunsch, source_of

QUICK = ["--match", "1", "--mismatch", "-1", "--open", "2", "--pairs", "0", "--longest", "3"]
PYTHON = [sys.executable, "-S", "-E"]
IN_C = """
#include <stdio.h>
#include <string.h>
int main(int count, char **words) {
    char *x = words[1], *y = words[2];
    int n = strlen(x), m = strlen(y), f[64][64];
    for (int i = 0; i <= n; i++) {
        for (int j = 0; j <= m; j++) {
            int best = -2 * (i + j);
            if (i && j) {
                best = f[i - 1][j - 1] + (x[i - SHIFT] == y[j - SHIFT] ? 1 : -1);
                if (f[i - 1][j] - 2 > best) best = f[i - 1][j] - 2;
                if (f[i][j - 1] - 2 > best) best = f[i][j - 1] - 2;
            }
            printf("%4d", f[i][j] = best);
        }
        printf("\\n");
    }
    printf("Score: %d\\n", f[n][m]);
    return 0;
}
"""
IN_AWK = """
NR == 1 { x = $0 }
NR == 2 { y = $0 }
END {
    for (i = 0; i <= length(x); i++) for (j = 0; j <= length(y); j++) {
        best = i + j
        if (i && j) {
            best = d[i - 1, j - 1] + (substr(x, i, 1) != substr(y, j, 1))
            if (d[i - 1, j] + 1 < best) best = d[i - 1, j] + 1
            if (d[i, j - 1] + 1 < best) best = d[i, j - 1] + 1
        }
        d[i, j] = best
    }
    print "Edit distance:", best
}
"""


@pytest.fixture
def check(capsys):
    def run(*command, options=QUICK):
        status = main(["check", *options, "--format", "json", "--", *map(str, command)])
        out, err = capsys.readouterr()
        return status, json.loads(out) if out else err

    return run


def script(reading, *edits):
    printing = 'print(result["score"], *result["rows"], sep="\\n")'
    return f"import sys\n{source_of(needleman_wunsch, *edits)}\nresult = needleman_wunsch({reading})\n{printing}"


@pytest.mark.parametrize(
    ("reading", "arguments"),
    [
        ("input(), input()", []),
        ("*sys.argv[1:]", ["{x}", "{y}"]),
        ("*open(sys.argv[1]).read().splitlines()[1::2]", ["{fasta}"]),
        ("*(open(name).read().splitlines()[1] for name in sys.argv[1:])", ["{x_fasta}", "{y_fasta}"]),
    ],
)
def test_each_way_to_take_the_pair(check, reading, arguments):
    status, reply = check(*PYTHON, "-c", script(reading), *arguments)
    assert (status, reply["passed"], reply["checked"]) == (0, True, ["the score", "the rows"])


def test_a_finding_as_text(capsys):
    program = script("input(), input()", ("[::-1]", ""))
    status = main(["check", *QUICK, "--base-url", "http://localhost:9000/lab", "--", *PYTHON, "-c", program])
    out = capsys.readouterr().out
    assert status == 1
    assert "rows_reversed: The rows are back to front." in out
    assert "See it at http://localhost:9000/lab/?x=AC&y=&mode=global" in out


@pytest.mark.skipif(not shutil.which("cc"), reason="no C compiler")
@pytest.mark.parametrize(("shift", "status", "rule"), [(1, 0, None), (0, 1, "wrong_letters")])
def test_a_program_in_c(check, tmp_path, shift, status, rule):
    (tmp_path / "nw.c").write_text(IN_C)
    subprocess.run(["cc", f"-DSHIFT={shift}", "-o", "nw", "nw.c"], cwd=tmp_path, check=True)
    found, reply = check(tmp_path / "nw", "{x}", "{y}", options=QUICK[:-2])
    assert (found, reply["rule"], reply["checked"]) == (status, rule, ["the matrix", "the score"])


@pytest.mark.skipif(not shutil.which("awk"), reason="no awk")
def test_a_program_in_awk(check):
    assert check("awk", IN_AWK, options=["--preset", "edit_distance", "--pairs", "10"])[0] == 0


@pytest.mark.parametrize(
    ("program", "rule", "words"),
    [
        ("1 / 0", "crash", "ZeroDivisionError"),
        ("pass", "unreadable", "Its output was nothing"),
        ("while True: print('x' * 1000)", "too_much_output", "more than 200,000 bytes"),
    ],
)
def test_runs_without_an_answer(check, program, rule, words):
    status, reply = check(*PYTHON, "-c", program, options=[*QUICK, "--longest", "1"])
    assert (status, reply["rule"], words in reply["finding"]) == (1, rule, True)


def is_running(pid):
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_the_time_limit_ends_the_program_and_its_children(check, tmp_path):
    program = (
        "import subprocess, sys\n"
        "child = subprocess.Popen([sys.executable, '-c', 'import time; time.sleep(30)'])\n"
        "open(sys.argv[1], 'w').write(str(child.pid))\n"
        "child.wait()"
    )
    status, reply = check(
        *PYTHON, "-c", program, tmp_path / "pid", options=[*QUICK, "--no-empty", "--time-limit", "0.7"]
    )
    assert (status, reply["rule"], reply["calls"]) == (1, "timeout", 1)
    child, deadline = int((tmp_path / "pid").read_text()), time.monotonic() + 5
    while is_running(child) and time.monotonic() < deadline:
        time.sleep(0.01)
    assert not is_running(child)


@pytest.mark.parametrize(
    ("command", "options", "words"),
    [
        ([], QUICK, "COMMAND: Give the program after --"),
        (["./no-such-program"], QUICK, "COMMAND: Cannot run “./no-such-program”"),
        (PYTHON, ["--time-limit", "0"], "--time-limit:"),
        (PYTHON, ["--match", "1"], "--mismatch:"),
    ],
)
def test_bad_input(check, command, options, words):
    status, message = check(*command, options=options)
    assert (status, words in message) == (2, True), message
