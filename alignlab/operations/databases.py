"""The libraries that can be searched by name."""

from pydantic import Field

from alignlab.data.libraries import CREDITS
from alignlab.databases.library import database_sources, load_database
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.schema import Reply
from alignlab.operations.shared.search_fields import DatabaseEntry, database_entry


class ListedDatabase(DatabaseEntry):
    """A library, its size and its origin."""

    credit: str | None = Field(
        description="Where a built-in library comes from, and its licences. Null for an operator's own file.",
        examples=[CREDITS["proteins"]],
    )


class Databases(Reply):
    """The libraries that a search can name."""

    databases: list[ListedDatabase]


def list_databases(limits: Limits) -> Databases:
    """Each library with its size, which loads any that is not loaded yet."""
    sources = database_sources(limits.databases)
    entries = (database_entry(load_database(source)) for source in sources.values())
    return Databases(databases=[ListedDatabase(**dict(entry), credit=CREDITS.get(entry.name)) for entry in entries])
