"""One router to a subject, in the order of the API page."""

from app.web.routes import (
    align,
    all_pairs,
    dotplot,
    evalue,
    explain,
    given,
    health,
    islands,
    karlin,
    linear_space,
    matrices,
    paths,
    search,
    sequences,
    significance,
)

MODULES = (
    align,
    given,
    paths,
    dotplot,
    linear_space,
    sequences,
    matrices,
    significance,
    karlin,
    evalue,
    islands,
    search,
    explain,
    all_pairs,
    health,
)
