"""The top of a page: a row with its headline and menus, and a row of settings."""

from typing import Any, NamedTuple

import streamlit as st


class Head(NamedTuple):
    """The two ends of the headline row, as containers. On a narrow screen, the menus go below the words."""

    words: Any
    menus: Any


def headline_row() -> Head:
    with st.container(key="verdict", horizontal=True, vertical_alignment="center", gap="xsmall"):
        words = st.container(key="head-words", horizontal=True, vertical_alignment="center")
        menus = st.container(key="head-menus", horizontal=True, vertical_alignment="center", width="content")
    return Head(words, menus)


def settings_row() -> Any:
    """A container in which each field has its label beside it. On a phone, it goes below the picture."""
    return st.container(key="settings-row", horizontal=True, vertical_alignment="center")
