"""The Algorithms page."""

from malviz.app.pages.algorithms.page import show

__all__ = ["show"]
