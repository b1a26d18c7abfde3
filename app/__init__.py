"""AlignLab. The routes, links and command are public; these modules are internal."""

__version__ = "1.0.0"
