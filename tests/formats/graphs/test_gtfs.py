import io
import zipfile

import pytest

import malviz
from malviz.formats.hints import AmbiguityError

STOP_TIMES = """trip_id,arrival_time,departure_time,stop_id,stop_sequence
night,24:30:00,24:30:00,T,20
night,23:50:00,23:55:00,M2,3
day,8:00:00,8:00:00,M1,1
day,,,Q,2
day,8:10:00,8:10:00,T,3
day,8:10:00,8:10:00,P,4
"""
FEED = {
    "stop_times.txt": STOP_TIMES,
    "trips.txt": "route_id,service_id,trip_id\n1,week,day\n1,end,night\n",
    "calendar.txt": "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\n"
    "week,1,1,1,1,1,0,0,20240101,20241231\nend,0,0,0,0,0,1,1,20240101,20241231\n",
    "calendar_dates.txt": "service_id,date,exception_type\nweek,20240501,2\nend,20240501,1\n",
    "stops.txt": "\ufeffstop_id,stop_name,stop_lat,stop_lon,parent_station\n"
    'M,"Mill, north",50.5,7.25,\nM1,,,,M\nM2,,,,M\nQ,Quay,50.6,7.3,\nT,Tower,50.7,7.4,\nP,Pier,50.7,7.5,\n',
}


def zipped(files, folder=""):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, text in files.items():
            archive.writestr(folder + name, text)
    return io.BytesIO(data.getvalue())


def trips(file, **options):
    _, frame = malviz.read_timetable(file, **options)
    return [(u, v, int(t.total_seconds() // 60), int(end.total_seconds() // 60)) for u, v, t, end in frame.to_numpy()]


@pytest.mark.parametrize("folder", ["", "feed/"])
def test_a_day_has_its_own_trips_between_stations(folder):
    weekday = [("M", "Q", 480, 485), ("Q", "T", 485, 490), ("T", "P", 490, 490)]
    assert trips(zipped(FEED, folder), day="2024-05-02") == weekday
    assert trips(zipped(FEED, folder), day="2024-05-01") == [("M", "T", 1435, 1470)]  # a holiday


def test_stops_have_names_and_places_and_a_rider_stays_aboard():
    graph, frame = malviz.read_timetable(zipped(FEED), day="20240502")
    assert graph.is_directed()
    assert graph.nodes["M"] == {"label": "Mill, north", "pos": (7.25, 50.5)}
    assert len(malviz.verify(graph, frame).journey("M", "P")) == 3


@pytest.mark.parametrize(("day", "words"), [(None, "different trips"), ("2025-01-01", "No trip runs on 2025-01-01")])
def test_the_day_is_asked_for(day, words):
    with pytest.raises(AmbiguityError, match=words) as asked:
        trips(zipped(FEED), day=day)
    assert list(asked.value.choices.values()) == [{"day": "2024-01-01"}, {"day": "2024-01-06"}]


def test_a_trip_repeats_at_its_headway():
    feed = FEED | {"frequencies.txt": "trip_id,start_time,end_time,headway_secs\nnight,6:00:00,7:00:00,1800\n"}
    assert trips(zipped(feed), day="2024-05-04") == [("M", "T", 360, 395), ("M", "T", 390, 425)]


def test_stop_times_alone_are_all_trips_and_say_so():
    graph, frame = malviz.read_timetable(io.StringIO(STOP_TIMES))
    assert len(frame) == 4
    assert any("all service days" in note for note in graph.graph["notes"])
    assert set(malviz.read_graph(io.StringIO(STOP_TIMES), columns=["trip_id", "stop_id"])["night"]) == {"T", "M2"}


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("8:00:00,8:00:00", "8.00,8.00", "Line 4 of stop_times.txt: “8.00” is not a time"),
        ("8:00:00,8:00:00", ",", "Line 4 of stop_times.txt: a trip's first and last stop need a time"),
        ("24:30:00,24:30:00", "0:30:00,0:30:00", "Line 2 of stop_times.txt: this ends at “00:30”, before it begins"),
        ("Q,2", "Q,", "Line 5 of stop_times.txt needs"),
    ],
)
def test_damage_is_named(old, new, cause):
    with pytest.raises(malviz.MalvizError, match=cause):
        trips(io.StringIO(STOP_TIMES.replace(old, new)))
