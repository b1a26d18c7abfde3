"""Release 1.0 had the settings of `create_app` here."""

from app.settings import Settings

__all__ = ["Settings"]
