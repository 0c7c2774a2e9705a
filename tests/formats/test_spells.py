"""Contacts that last are read by their starts only where those decide."""

import pytest

from malviz.formats.graphs.source import Source
from malviz.formats.hints import AmbiguityError
from malviz.formats.opening import open_timetable


def starts(text):
    timetable = open_timetable(Source(text.encode(), "spells.csv"))[0].timetable
    return [f"{u}{v} {timetable.scale.spell(tick)}" for u, v, tick in timetable.rows]


@pytest.mark.parametrize(
    "text",
    [
        "from,to,start,end\na,b,1,NA\nb,c,2,3\n",
        "from,to,start,end\na,b,1,null\nb,c,2,null\n",
        'Source,Target,timeset\na,b,"<[1, 5]>"\nb,c,"<[2, 3]>"\n',
    ],
)
def test_a_spell_that_outlasts_the_start_of_another_is_asked_about(text):
    with pytest.raises(AmbiguityError, match="meanwhile another begins at “b”"):
        starts(text)


@pytest.mark.parametrize(
    "text",
    [
        "from,to,start,end\na,b,1,2\nb,c,3,4\na,b,5,NA\n",
        "from,to,start_minute,end_minute\na,b,1,2\nb,c,3,4\na,b,5,6\n",
        'Source,Target,timeset\na,b,"<[1, 2]; [5, 6]>"\nb,c,"<[3, 4]>"\n',
    ],
)
def test_spells_that_do_not_overlap_are_read_by_their_starts(text):
    assert sorted(starts(text)) == ["ab 1", "ab 5", "bc 3"]
