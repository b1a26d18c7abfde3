"""The template environment, with what every template may use."""

from urllib.parse import urlencode

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from alignlab.core.messages import number_text
from alignlab.data import examples, samples
from alignlab.databases.library import database_name
from alignlab.scoring.named import FAMILIES
from app.web.assets import ROOT, library_url, module_graph
from app.web.links import preset_links

templates = Environment(
    loader=FileSystemLoader(ROOT / "templates"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
templates.globals.update(
    library_url=library_url,
    module_graph=module_graph,
    matrix_families=FAMILIES,
    presets=preset_links(),
    database_name=database_name,
    examples=examples.examples,
    significance_examples=examples.significance_examples,
    search_examples=examples.search_examples,
    example_reads=examples.example_reads,
    scoring_samples=samples.scoring_samples,
    textbook=examples.DURBIN,
    globin_alignments=examples.GLOBIN_ALIGNMENTS,
    query=urlencode,
)
templates.filters["number"] = number_text
