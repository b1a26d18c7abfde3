"""The libraries that can be searched by name."""

from alignlab.databases.library import database_sources, load_database
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.schema import Reply
from alignlab.operations.shared.search_fields import DatabaseEntry, database_entry


class Databases(Reply):
    """The libraries that a search can name."""

    databases: list[DatabaseEntry]


def list_databases(limits: Limits) -> Databases:
    """Each library with its size, which loads any that is not loaded yet."""
    sources = database_sources(limits.databases)
    return Databases(databases=[database_entry(load_database(source)) for source in sources.values()])
