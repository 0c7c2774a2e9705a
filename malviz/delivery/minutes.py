"""Times in a plan are exact minutes, counted from the midnight before its start."""

from fractions import Fraction

DAY = 1440
LONGEST = 366 * DAY  # of a road and of a plan, whose seconds then still fit the solver's integers
Window = tuple[Fraction, Fraction]  # the first and the last time at which a trip may leave
OpeningHours = tuple[Window, ...] | None  # None is always open, and no windows is closed
