"""Run the named benchmarks, or all, and print a Markdown table for each."""

import importlib
import sys

NAMES = [
    "workbench",
    "lessons",
    "command",
    "kernel",
    "long_pairs",
    "search",
    "search_dna",
    "calibration",
    "sliders",
    "pastes",
    "marking",
    "programs",
    "lecture_hall",
    "sizes",
]

for name in sys.argv[1:] or NAMES:
    if name not in NAMES:
        sys.exit(f"Choose from: {', '.join(NAMES)}")
    print(f"\n## {name}\n\n| Measure | Result | Target |\n| --- | --- | --- |")
    for row in importlib.import_module(f"benchmarks.{name}").measure():
        verdict = {True: ": met", False: ": **missed**", None: ""}[row.met]
        print(f"| {row.measure} | {row.result} | {row.target}{verdict} |", flush=True)
