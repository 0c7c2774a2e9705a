"""The cut LP: a lower bound that sees the age."""
