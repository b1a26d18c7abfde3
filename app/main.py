"""The application, assembled."""

import asyncio
import logging
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from fastapi import FastAPI
from fastapi.middleware.cors import CORSMiddleware

from alignlab import __version__
from alignlab.export.assets import ROOT
from app.settings import Settings
from app.web import assets, bundles, credits, pages, routes
from app.web.compression import Compression
from app.web.errors import install_handlers
from app.web.jobs import Pool
from app.web.security import SecurityHeaders
from app.web.warmup import warm_up
from app.web.worker import Worker

_DESCRIPTION = """Pairwise sequence alignment with every matrix, pointer and tie, in exact arithmetic.

Coordinates are 0-based and half-open. Penalties are positive. `notes` lists whatever was assumed or changed.
With `Accept: application/x-ndjson`, a long call streams `{"progress": …}` lines and then its result.
Replies are gzipped for clients that accept it."""


@asynccontextmanager
async def _lifespan(app: FastAPI) -> AsyncIterator[None]:
    pool = app.state.pool = Pool(app.state.settings, app.state.worker or Worker())

    async def warm() -> None:
        try:
            await asyncio.to_thread(warm_up, app.state.settings, pool.worker)
        except Exception:
            logging.getLogger(__name__).exception("The warm-up failed, so the first requests may be slow.")
        pool.ready.set()

    # In the background, so that the page can open at once and say that it is warming up.
    warming = asyncio.create_task(warm())
    yield
    warming.cancel()
    pool.close()


def create_app(settings: Settings | None = None, worker: Worker | None = None) -> FastAPI:
    """The whole application. By default its settings come from the environment, and it starts its own worker."""
    app = FastAPI(
        title="AlignLab",
        version=__version__,
        description=_DESCRIPTION,
        docs_url=None,
        redoc_url=None,
        lifespan=_lifespan,
    )
    app.state.settings = settings = settings or Settings()
    app.state.worker = worker
    install_handlers(app)
    for module in (*routes.MODULES, pages, credits, bundles, assets):
        app.include_router(module.router)
    app.mount("/static", assets.FreshStaticFiles(directory=ROOT / "static"))
    app.add_middleware(Compression)
    app.add_middleware(SecurityHeaders)
    if settings.cors_origins:
        app.add_middleware(
            CORSMiddleware,
            allow_origins=settings.cors_origins,
            allow_methods=["GET", "POST"],
            allow_headers=["*"],
            expose_headers=["Retry-After"],
        )
    return app
