from axe_playwright_python.sync_playwright import Axe


def serious_findings(page):
    violations = Axe().run(page, options={"resultTypes": ["violations"], "iframes": False}).response["violations"]
    serious = [violation for violation in violations if violation["impact"] in ("serious", "critical")]
    return [(violation["id"], len(violation["nodes"]), violation["nodes"][0]["html"][:150]) for violation in serious]
