import random

from axe_playwright_python.base import AXE_SCRIPT

from tests.effort import some

# Contrast takes most of axe's time, and a table or an alignment has hundreds of cells that are painted alike.
# Within each, two cells of every look are measured. All other text is measured in full.
_SAMPLE_CELLS = """() => {
  const rule = axe._audit.rules.find(({ id }) => id === "color-contrast");
  const { matches } = rule;
  const paint = (node) => {
    const { color, backgroundColor, backgroundImage, opacity, fontSize, fontWeight } = getComputedStyle(node);
    return [node.tagName, node.classList, color, backgroundColor, backgroundImage, opacity, fontSize, fontWeight];
  };
  rule.matches = (node, ...more) => {
    const whole = node.parentElement?.closest("table, .rows-view, .track");
    if (!whole) return matches.call(rule, node, ...more);
    let look = `${node.textContent.trim().length > 1}`; // axe is more lenient with a single character
    for (let part = node; part !== whole; part = part.parentElement) look += paint(part);
    const counts = axe.measured.get(whole) ?? axe.measured.set(whole, {}).get(whole);
    if (counts[look] === 2 || !matches.call(rule, node, ...more)) return false;
    counts[look] = (counts[look] ?? 0) + 1;
    return true;
  };
}"""
# Rules whose findings would be dropped are not run, and only the summary leaves the page: the whole report is large.
_RUN = """async (impacts) => {
  axe.measured = new Map();
  const dropped = axe._audit.rules.filter(({ impact }) => impact && !impacts.includes(impact));
  const rules = Object.fromEntries(dropped.map(({ id }) => [id, { enabled: false }]));
  const { violations } = await axe.run({ rules, resultTypes: ["violations"], iframes: false, selectors: false });
  return violations
    .filter(({ impact }) => impacts.includes(impact))
    .map(({ id, nodes }) => [id, nodes.length, nodes[0].html.slice(0, 150)]);
}"""


def findings(page, impacts=("minor", "moderate", "serious", "critical")):
    if not page.evaluate("'axe' in window"):
        page.evaluate(f"{AXE_SCRIPT}\n;undefined")
        page.evaluate(_SAMPLE_CELLS)
    return page.evaluate(_RUN, list(impacts))


def serious_findings(page):
    return findings(page, ("serious", "critical"))


def assert_accessible_and_fitting_a_phone(page, seed):
    """axe looks at a light laptop or at a dark phone, as the seed draws, and under --thorough at both."""
    screens = some(random.Random(seed), ["laptop", "phone"], 1)
    if "laptop" in screens:
        assert serious_findings(page) == []
    page.emulate_media(color_scheme="dark")
    page.set_viewport_size({"width": 390, "height": 844})
    if "phone" in screens:
        assert serious_findings(page) == []
    # Charts follow a new width a moment later.
    page.wait_for_function("() => document.documentElement.scrollWidth <= 390")
