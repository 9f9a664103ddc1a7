from axe_playwright_python.sync_playwright import Axe

PHONE = {"width": 360, "height": 740}


def assert_usable(page):
    """On a phone, nothing runs off the side and axe-core finds nothing serious."""
    page.set_viewport_size(PHONE)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    # Preloading would fetch the stylesheet, for rules that are experimental.
    found = Axe().run(page, options={"resultTypes": ["violations"], "preload": False}).response["violations"]
    serious = [
        (one["id"], one["nodes"][0]["html"][:200])
        for one in found
        if one["impact"] in ("serious", "critical")
    ]
    assert serious == []
