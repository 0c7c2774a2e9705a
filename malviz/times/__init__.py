"""Times as users write them: their one grammar, their scale as ticks, and timetables."""
