"""The hardness gadgets as scenes: their picture, and the stories that are told on it."""
