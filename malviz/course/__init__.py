"""The course: a lecture and lessons, for the Lessons page and for one file that needs no server."""
