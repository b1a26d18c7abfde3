"""Browser contexts that pass from test to test, so that Plotly and the bundles are not compiled anew for each."""

from collections import defaultdict

VIEWPORT = {"width": 1366, "height": 768}
_MEDIA = ("color_scheme", "reduced_motion")
_DEVICE = {"has_touch", "is_mobile", "device_scale_factor"}


class Profiles:
    """Each page has a context to itself, with empty storage. Only the caches are left from earlier tests."""

    def __init__(self, browser, url):
        self._browser, self._url = browser, url
        self._idle = defaultdict(list)
        self._lent, self._single_use = [], []

    def new_page(self, cached=True, viewport=VIEWPORT, **options):
        if not cached or options.keys() - {*_MEDIA, *_DEVICE}:
            self._single_use.append(self._browser.new_context(viewport=viewport, **options))
            return self._single_use[-1].new_page()
        media = {name: options.pop(name) for name in _MEDIA if name in options}
        device = frozenset(options.items())
        context = self._idle[device].pop() if self._idle[device] else self._new_context(options)
        self._lent.append((device, context))
        # A page that the home page opens runs in its process, where the compiled scripts are.
        with context.expect_page() as opened:
            context.pages[0].evaluate("() => { localStorage.clear(); open().opener = null; }")
        page = opened.value
        if viewport != VIEWPORT:
            page.set_viewport_size(viewport)
        if media:
            page.emulate_media(**media)
        return page

    def _new_context(self, device):
        context = self._browser.new_context(viewport=VIEWPORT, **device)
        context.new_page().goto(f"{self._url}static/icon.svg")  # the home page: our origin, and no script
        return context

    def close_pages(self, keep_contexts):
        while self._single_use:
            self._single_use.pop().close()
        while self._lent:
            device, context = self._lent.pop()
            if keep_contexts:
                for page in context.pages[1:]:
                    page.close()
                self._idle[device].append(context)
            else:
                context.close()
