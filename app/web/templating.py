"""The template environment, with what every template may use."""

import re
from dataclasses import asdict
from typing import Any
from urllib.parse import quote

from jinja2 import FileSystemLoader

from alignlab.data import examples, families, samples
from alignlab.databases.library import database_name
from alignlab.export.assets import ROOT
from alignlab.export.drawing import DRAWING
from alignlab.export.templates import template_environment
from alignlab.operations.catalogue import build_catalogue
from alignlab.scoring.named import FAMILIES
from alignlab.sequences.translation import GENETIC_CODES
from alignlab.stats.verdicts import MODERATE, STRONG
from app.web.assets import library_url
from app.web.form import Menu
from app.web.links import preset_links


def _short_code_name(name: str) -> str:
    """As much of a genetic code's name as its menu has room for."""
    short = name.replace("Mitochondrial", "mito.").replace("Alternative", "Alt.")
    return re.sub(r" Nuclear| Macronuclear| obliquus|Candidate ", "", short)


def _merged(first: dict[str, Any], second: dict[str, Any] | None = None, **more: Any) -> dict[str, Any]:
    return first | (second or {}) | more


templates = template_environment(FileSystemLoader(ROOT / "templates"))
templates.filters["merged"] = _merged
_catalogue = build_catalogue()
templates.globals.update(
    catalogue=_catalogue.model_dump(exclude={"matrices", "presets"}),
    drawing=asdict(DRAWING),
    notation_titles={name: entry.title for name, entry in _catalogue.notations.items()},
    mode_menu=Menu(_catalogue.modes, _catalogue.mode_fields),
    gap_menu=Menu(_catalogue.gaps, _catalogue.gap_fields),
    library_url=library_url,
    icon_url=f"data:image/svg+xml,{quote((ROOT / 'static/icon.svg').read_text(encoding='utf-8'))}",
    matrix_families=FAMILIES,
    genetic_codes={str(number): f"{number}: {_short_code_name(name)}" for number, name in GENETIC_CODES.items()},
    presets=preset_links(),
    database_name=database_name,
    strong_p=STRONG,
    moderate_p=MODERATE,
    examples=examples.examples,
    significance_examples=examples.significance_examples,
    search_examples=examples.search_examples,
    family_examples=families.family_examples,
    example_reads=examples.example_reads,
    scoring_samples=samples.scoring_samples,
    globin_alignments=examples.GLOBIN_ALIGNMENTS,
)
templates.policies["json.dumps_kwargs"] = {"sort_keys": False, "separators": (",", ":")}
