"""The web application and the command, both built on the `alignlab` library."""

from alignlab import __version__

__all__ = ["__version__"]
