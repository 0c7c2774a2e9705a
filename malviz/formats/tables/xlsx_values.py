"""The text that a workbook's cell stands for, given its stored value, its type and its style."""

import datetime
import re

from malviz import limits
from malviz.formats.tables.xlsx_parts import Listener, Parts
from malviz.formats.text.decoding import trimmed, visible

_LONGEST_TEXT = 131_072  # as for a field of a CSV file; Excel allows 32,767
_LONGEST_FORMAT = 255  # as in Excel
_MOST_FORMATS = 2_000  # Excel allows about 250
_CLOCK_DAYS = 8  # a smaller "date" is a clock time such as 24:10, and no day in January of 1900 or 1904
_DAY_ZERO = datetime.datetime(1899, 12, 31)
_STRING_PARENTS = ("si", "is", "r")  # and not rPh, which holds a guide to pronunciation


def is_string_piece(name: str, parent: str) -> bool:
    """Whether the element holds a piece of a shared or inline string."""
    return name == "t" and parent in _STRING_PARENTS


class _SharedStrings(Listener):
    def __init__(self) -> None:
        self.strings: list[str] = []
        self._pieces: list[str] = []

    def end(self, name: str, parent: str, text: str) -> None:
        if is_string_piece(name, parent):
            self._pieces.append(text)
        elif name == "si":
            self.strings.append("".join(self._pieces).replace("_x005F_", "_"))
            self._pieces.clear()


class Values:
    """The shared strings, number formats and calendar of a workbook."""

    def __init__(self, parts: Parts, strings_path: str, styles_path: str, counts_from_1904: bool) -> None:
        from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format, is_timedelta_format
        from openpyxl.utils import datetime as calendar

        shared = _SharedStrings()
        parts.parse(strings_path, shared)
        self._strings = shared.strings
        self._cleaned: dict[int, str] = {}
        self._calendar = calendar
        self._epoch = calendar.MAC_EPOCH if counts_from_1904 else calendar.WINDOWS_EPOCH

        formats, styles = parts.records(styles_path, "numFmts/numFmt", "cellXfs/xf")
        codes = BUILTIN_FORMATS | {int(entry["numFmtId"]): entry["formatCode"][:_LONGEST_FORMAT] for entry in formats}
        style_codes = [codes.get(int(style.get("numFmtId", 0)), "") for style in styles]
        limits.check(len(set(style_codes)), _MOST_FORMATS, "number formats")
        date_codes = set(filter(is_date_format, set(style_codes)))
        duration_codes = set(filter(is_timedelta_format, date_codes))
        self._date_styles = {at for at, code in enumerate(style_codes) if code in date_codes}
        self._duration_styles = {at for at, code in enumerate(style_codes) if code in duration_codes}

    def text(self, stored: str, kind: str, style: int) -> str:
        """The clean text of a cell. `kind` is its `t` attribute, and `stored` is not empty."""
        if kind == "n":
            return self._number(stored, style)
        if kind == "s":
            index = int(stored)
            if index not in self._cleaned:
                self._cleaned[index] = _clean(self._strings[index])
            return self._cleaned[index]
        if kind == "b":
            return str(stored not in ("0", "false"))
        if kind == "d":
            return _moment(self._calendar.from_ISO8601(stored))
        return _clean(stored)

    def _number(self, stored: str, style: int) -> str:
        value = int(stored) if stored.lstrip("-").isdecimal() else float(stored)
        if style not in self._date_styles:
            return str(int(value)) if value % 1 == 0 else str(value)
        is_duration = style in self._duration_styles or value < _CLOCK_DAYS
        try:
            return _moment(self._calendar.from_excel(value, self._epoch, timedelta=is_duration))
        except (OverflowError, ValueError):
            return "#VALUE!"


def _clean(text: str) -> str:
    limits.check(len(text), _LONGEST_TEXT, "characters in one cell")
    return trimmed(visible(text))


def _moment(value: datetime.date | datetime.time | datetime.timedelta) -> str:
    if isinstance(value, datetime.datetime) and (value - _DAY_ZERO).days < _CLOCK_DAYS:
        return _duration(value - _DAY_ZERO)
    if isinstance(value, datetime.timedelta):
        return _duration(value)
    return re.sub(r"( 00:00)?:00$", "", str(value))


def _duration(value: datetime.timedelta) -> str:
    sign = "-" if value.days < 0 else ""
    minutes, milliseconds = divmod(round(abs(value) / datetime.timedelta(milliseconds=1)), 60_000)
    text = f"{sign}{minutes // 60:02}:{minutes % 60:02}"
    if milliseconds:
        text += f":{milliseconds / 1000:06.3f}".removesuffix(".000")
    return text
