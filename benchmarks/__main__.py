"""Run the named benchmarks, or all, and print a Markdown table for each. --native lifts the limit to AVX2."""

import importlib
import sys

from benchmarks.processor import describe_processor, restrict_to_avx2

NAMES = [
    "workbench",
    "network",
    "lessons",
    "command",
    "kernel",
    "long_pairs",
    "dot_plots",
    "search",
    "search_dna",
    "multiple",
    "calibration",
    "sliders",
    "pastes",
    "marking",
    "programs",
    "lecture_hall",
    "sizes",
    "limits",
]

names = [argument for argument in sys.argv[1:] if argument != "--native"]
if "--native" not in sys.argv:
    restrict_to_avx2()
print(describe_processor())

for name in names or NAMES:
    if name not in NAMES:
        sys.exit(f"Choose from: {', '.join(NAMES)}")
    print(f"\n## {name}\n\n| Measure | Result | Target |\n| --- | --- | --- |")
    for row in importlib.import_module(f"benchmarks.{name}").measure():
        verdict = {True: ": met", False: ": **missed**", None: ""}[row.met]
        print(f"| {row.measure} | {row.result} | {row.target}{verdict} |", flush=True)
