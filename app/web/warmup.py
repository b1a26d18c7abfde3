"""Compile or load the kernels before the first visitor needs them."""

from app.core.progress import Progress
from app.web.routes.align import plan_alignment
from app.web.schemas.align import TEXTBOOK_EXAMPLE, AlignRequest
from app.web.settings import Settings


def warm_up() -> None:
    plan_alignment(AlignRequest(**TEXTBOOK_EXAMPLE), Settings.model_construct()).run(Progress()).to_json()
