"""The catalogue's modes and gap models, arranged for the templates that draw the form."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from alignlab.operations.catalogue import FieldEntry, RuleEntry


@dataclass(frozen=True)
class Menu:
    """Some modes or gap models, and the fields that they take."""

    entries: Mapping[str, RuleEntry]
    all_fields: Mapping[str, FieldEntry]

    @property
    def choices(self) -> dict[str, dict[str, str]]:
        """The titles, by group and name."""
        groups: dict[str, dict[str, str]] = {}
        for name, entry in self.entries.items():
            groups.setdefault(entry.group, {})[name] = entry.title
        return groups

    def titles(self, names: Collection[str]) -> dict[str, str]:
        """Of these entries alone, with no groups."""
        return {name: self.entries[name].title for name in names}

    @property
    def basic(self) -> "Menu":
        """Only the entries that the specialised kernels know."""
        return Menu({name: entry for name, entry in self.entries.items() if entry.is_basic}, self.all_fields)

    def needing_only(self, fields: Collection[str]) -> "Menu":
        """Only the entries that take no other fields than these, flags apart."""
        known = {*fields, *self.fields_of_kind("flag")}
        entries = {name: entry for name, entry in self.entries.items() if set(entry.fields) <= known}
        return Menu(entries, self.all_fields)

    def fields_of_kind(self, kind: str) -> dict[str, FieldEntry]:
        """The fields of this kind that any of the entries takes."""
        return {name: field for name, field in self.all_fields.items() if field.kind == kind and self.taking([name])}

    def taking(self, fields: Collection[str]) -> str:
        """The entries that take any of these fields, as the values of a `data-when` condition."""
        return "|".join(name for name, entry in self.entries.items() if set(entry.fields) & set(fields))
