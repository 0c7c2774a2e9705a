"""Depots, roads and parcels in minutes and money: rounding, the check, routes and what-ifs."""
