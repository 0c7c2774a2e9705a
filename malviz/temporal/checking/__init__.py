"""Checking labels that are given: the verdict, its causes, and what would mend them."""
