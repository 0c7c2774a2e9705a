"""A small plan that works, for users to type over."""

import datetime

from malviz.delivery.model import HOURS_MEAN, LEFT_OUT
from malviz.formats.planning.books import Cell, book_of
from malviz.formats.planning.sheets import REPORTS
from malviz.formats.tables.csv_text import csv_text

_SHEETS: dict[str, list[list[Cell]]] = {
    "Roads": [
        ["From", "To", "Time (min)", "Cost (km)", "Opening hours", "One-way"],
        ["Hamburg", "Hanover", 105, 150, "", "no"],
        ["Hamburg", "Berlin", 180, 290, "", "no"],
        ["Berlin", "Hanover", 180, 285, "06:00-10:00; 14:00-18:00", "no"],
        ["Berlin", "Leipzig", 120, 190, "", "no"],
        ["Hanover", "Cologne", 195, 295, "", "no"],
        ["Hanover", "Frankfurt", 210, 350, "", "no"],
        ["Leipzig", "Frankfurt", 240, 395, "08:00; 12:00", "no"],
        ["Cologne", "Frankfurt", 120, 190, "", "no"],
    ],
    "Demands": [
        ["From", "To"],
        ["Hamburg", "Frankfurt"],
        ["Hamburg", "Cologne"],
        ["Berlin", "Cologne"],
        ["Berlin", "Frankfurt"],
        ["Leipzig", "Hamburg"],
        ["Cologne", "Berlin"],
        ["Frankfurt", "Hamburg"],
    ],
    "Depots": [
        ["Depot", "Latitude", "Longitude"],
        ["Hamburg", 53.55, 9.99],
        ["Berlin", 52.52, 13.4],
        ["Hanover", 52.37, 9.73],
        ["Leipzig", 51.34, 12.37],
        ["Cologne", 50.94, 6.96],
        ["Frankfurt", 50.11, 8.68],
    ],
    "Settings": [
        ["Setting", "Value"],
        ["Start", datetime.time(6)],
        ["Deadline", datetime.time(18)],
        ["Time step (min)", "automatic"],
        ["Transfer (min)", 0],
    ],
}
_HELP: list[list[Cell]] = [
    ["Where", "What to write"],
    ["Roads", "One road a row. Only From, To and the time are needed; the other sheets may be left out too."],
    ["Time", "Minutes. Under the heading Time, also 1:30 or 1 h 30; under Time (h), hours."],
    ["Cost", "What one trip costs, in km or money. Name the unit in the heading. Without costs, trips are counted."],
    [
        "Opening hours",
        f"Windows such as 22:00-02:00, or departures such as 08:15; 09:15. Blank is always. {HOURS_MEAN}",
    ],
    ["One-way", "Yes, if the road can be driven only from From to To."],
    ["Demands", "Who sends to whom. With no rows, every depot sends to every other."],
    ["Depots", "Coordinates for the map. If you list depots, list all of them."],
    ["Settings", "A deadline that is not after the start is on the next day. For later days, write Day 3 08:00."],
    ["Transfer", "The minutes that a parcel needs at each depot on its way."],
    ["Left out", LEFT_OUT],
]


def workbook() -> bytes:
    return book_of(_SHEETS | {REPORTS[3]: _HELP})


def csv_files() -> dict[str, bytes]:
    """By file name. The roads are enough."""
    texts = {
        name: csv_text([f"{cell:%H:%M}" if isinstance(cell, datetime.time) else cell for cell in row] for row in rows)
        for name, rows in _SHEETS.items()
    }
    return {f"{name.lower()}.csv": text.encode() for name, text in texts.items()}
