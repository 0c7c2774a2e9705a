"""The roles that columns can have, and which column has been assigned which."""

from dataclasses import dataclass

from malviz.formats.tables.contents import Column
from malviz.words import quote

ROLES = ("source", "target", "time", "date", "zone", "arrival", "end", "direction")
ROAD_ROLES = ("duration", "cost", "allowed", "opens", "closes")
Roles = dict[str, Column]
Pair = tuple[Column, Column]


def title(column: Column) -> str:
    """Name a column for a message: by its heading, or else by its number."""
    return quote(column.heading, 30) if column.heading else f"column {column.at + 1}"


def in_words(roles: Roles) -> str:
    """Say which column has which role, as in “source = From, target = To”."""
    return ", ".join(f"{role} = {title(roles[role])}" for role in ROLES + ROAD_ROLES if role in roles)


@dataclass
class RoleAssignment:
    """The columns that are still `free`, and the `roles` given so far."""

    free: list[Column]
    roles: Roles

    def give(self, role: str, column: Column) -> None:
        """Give a column a role, after which it is no longer free."""
        self.roles[role] = column
        self.free = [other for other in self.free if other is not column]

    def as_hint(self, **more: Column) -> dict[str, tuple[str, ...]]:
        """Return the hint `columns` that selects the roles given so far, and `more`."""
        roles = self.roles | more
        by_position = [str(roles[role].at + 1) for role in ("source", "target", "time") if role in roles]
        by_name = [f"{role}={column.at + 1}" for role, column in roles.items() if role in ("date", "zone")]
        return {"columns": (*by_position, *by_name)}
