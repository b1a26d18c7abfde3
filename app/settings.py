"""Everything that an operator can adjust, each through an ALIGNLAB_ environment variable."""

import os

from pydantic import Field, PositiveInt
from pydantic_settings import BaseSettings, SettingsConfigDict

from alignlab.operations.shared.limits import Limits


class Settings(BaseSettings, Limits):
    """The library's limits, and the server's own settings."""

    model_config = SettingsConfigDict(env_prefix="ALIGNLAB_", frozen=True)

    max_body_bytes: PositiveInt = Field(32_000_000, description="A request's body, after unpacking")
    host: str = Field("127.0.0.1", description="Where the server listens, as --host sets it; QR codes use it")
    heavy_workers: PositiveInt = Field(
        default_factory=lambda: max(1, (os.cpu_count() or 2) - 1), description="Long jobs that run at once"
    )
    max_queue: int = Field(32, ge=0, description="Jobs that may wait in each queue")
    cors_origins: list[str] = Field([], description="Other sites whose pages may call the API")
