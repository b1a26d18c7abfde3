"""The vector kernels on other processors: older ones by running their code, and ARM by cross-compiling."""

import os
import re
import subprocess
import sys

import pytest
from llvmlite import binding

from alignlab.pairwise.processor import HOST, Processor

APPLE, LINUX = "arm64-apple-darwin23.0.0", "aarch64-unknown-linux-gnu"
# Prints the kernel as Numba lowers it where LLVM lists no features. Code for another processor cannot be loaded here.
_LOWER_THE_LANES = """
import os, sys
from numba.core import codegen
from alignlab.pairwise import processor
processor.HOST = processor.Processor(sys.argv[1], frozenset())

from alignlab.pairwise.many import Subjects, score_many
from tests.oracles import make_problem

add_module = codegen.CPUCodeLibrary.add_ir_module

def print_instead(library, module):
    if "shufflevector <32 x i8>" in str(module):
        print(module, flush=True)
        os._exit(0)
    add_module(library, module)

codegen.CPUCodeLibrary.add_ir_module = print_instead
problem = make_problem("HEAGAWGHEE", "PAWHEAE", "local", "BLOSUM62", ("gotoh", 12, 1))
score_many(problem.rules, problem.x_codes, Subjects.joined([problem.y_codes]))
"""


def assembly(code, triple):
    binding.initialize_all_targets()
    binding.initialize_all_asmprinters()
    machine = binding.Target.from_triple(triple).create_target_machine(opt=2)
    module = binding.parse_assembly(code)
    module.triple, module.data_layout = triple, str(machine.target_data)
    return machine.emit_assembly(module)


def test_apple_silicon_looks_up_scores_with_one_instruction(tmp_path):
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    lowered = subprocess.run(
        [sys.executable, "-c", _LOWER_THE_LANES, APPLE], env=environment, capture_output=True, text=True, check=True
    ).stdout
    assert "extractelement" not in lowered
    for triple in (APPLE, LINUX):
        assert re.search(r"\btbl(\.16b)?\s+v\d+(\.16b)?, \{ v\d+(\.16b)?, v\d+(\.16b)? \}", assembly(lowered, triple))


@pytest.mark.parametrize(
    ("triple", "features", "has_neon", "width"),
    [
        (APPLE, "", True, 16),
        (LINUX, "+neon,+crc", True, 16),
        ("aarch64-pc-windows-msvc", "", True, 16),
        (LINUX, "-neon", False, 16),
        ("x86_64-apple-darwin", "+ssse3,+avx2,-avx512bw", False, 32),
        ("x86_64-unknown-linux-gnu", "+ssse3,+avx2,+avx512bw", False, 64),
    ],
)
def test_what_a_processor_has(triple, features, has_neon, width):
    processor = Processor(triple, frozenset(features.split(",")))
    assert (processor.has_neon, processor.vector_bytes) == (has_neon, width)


@pytest.mark.parametrize("features", ["", "+ssse3", "+avx2", "+avx2,+avx512f,+avx512bw"])
def test_older_processors(features):
    if not set(filter(None, features.split(","))) <= HOST.features:
        pytest.skip("This processor cannot run that code")
    check = "from tests.pairwise.test_many import *; test_proteins_in_more_than_one_batch('local')"
    check += "; from tests.pairwise.test_band import *; test_equal_to_biopython_in_one_width()"
    environment = os.environ | {"NUMBA_CPU_NAME": "generic", "NUMBA_CPU_FEATURES": features}
    assert subprocess.run([sys.executable, "-c", check], env=environment).returncode == 0
