"""GTFS feeds: public transport as trips between consecutive stops, for one service day."""
