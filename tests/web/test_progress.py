import random

import pytest

from alignlab.core.progress import Progress
from alignlab.operations.align import plan_alignment
from alignlab.operations.multiple import MultipleRequest, plan_multiple
from alignlab.operations.search import plan_search
from alignlab.operations.shared.align_request import AlignRequest
from alignlab.operations.shared.search_fields import SearchInput
from alignlab.operations.significance import SignificanceRequest, plan_significance
from app.settings import Settings
from tests.oracles import random_letters
from tests.web.test_inputs import GLOBINS

LONG = {side: random_letters(random.Random(side), 3000, 3000, "ACGT") for side in "xy"}


@pytest.mark.parametrize(
    ("plan", "body"),
    [
        (plan_alignment, AlignRequest(**LONG, matrices=False, gap={"model": "affine", "open": 5, "extend": 1})),
        (plan_significance, SignificanceRequest(**GLOBINS, mode="local", shuffles=5000)),
        (plan_search, SearchInput(query=GLOBINS["x"], database="proteins")),
        (plan_multiple, MultipleRequest(sequences="GATTACA\nGATCA\nGTTAC\nCATCA", steps=True)),
    ],
    ids=["align", "significance", "search", "multiple"],
)
def test_a_job_reports_one_count_that_never_falls(plan, body):
    updates = []
    plan(body, Settings()).run(Progress(updates.append))
    done = [update["done"] for update in updates]
    assert done == sorted(done)
    assert len({(update["total"], *update) for update in updates}) == 1
