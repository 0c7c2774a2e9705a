"""Algorithms of the user's own: recording what they do, judging it, and looking for where they fail."""
