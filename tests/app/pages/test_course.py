from dataclasses import replace

import pytest

import malviz
from malviz.app.pages.lessons import cover
from malviz.app.pages.lessons.course import LESSONS
from malviz.app.pages.lessons.lesson import challenge, challenges
from malviz.app.state.challenges import joined, tokens_in
from malviz.formats.stored.link import LINK_LENGTH, to_link
from malviz.formats.stored.workspace import Settings
from malviz.views.gallery import exhibit
from tests import naive

BY_SLUG = {lesson.slug: lesson for lesson in LESSONS}


def passes(lesson, rows):
    failing = naive.failing(lesson.start.drawing.graph, rows, lesson.start.drawing.terminals)
    return (lesson.pair not in failing if lesson.pair else not failing) and len(rows) <= (lesson.most or len(rows))


@pytest.mark.parametrize("lesson", LESSONS, ids=BY_SLUG)
def test_a_lesson_starts_unsolved_and_can_be_solved(lesson):
    for rows, expected in ((lesson.given, False), (lesson.solution, True), (lesson.solution[1:], False)):
        verdict = lesson.verdict(rows)
        assert len(verdict.labels) == len(rows)
        assert lesson.passed(verdict) == passes(lesson, rows) == expected


def test_the_cover_lesson_takes_only_a_smallest_cover():
    assert [cover.judge(sets)[2] for sets in (set(), {"S1", "S2", "S3"}, {"S1", "S3"})] == [False, False, True]


def test_slugs_stay_as_links_and_browsers_know_them():
    known = "first-journey equal-labels mistake gather-and-spread five-trips four-cycle hubs few-edges terminals"
    assert {*known.split(), "one-way", "ring", "cover"} <= {*BY_SLUG, cover.SLUG}


def test_a_move_replaces_the_times_of_one_edge_and_ignores_nonsense():
    lesson = BY_SLUG["first-journey"]
    assert lesson.retimed(lesson.given, "B", "A", "3, x 2,0 4 2 ²") == (("C", "D", 3), ("B", "A", 2), ("B", "A", 3))
    assert not len(lesson.verdict((("A", "D", 1), ("A", "?", 1), ("A", "B", 4), ("A", "B", 0))).labels)
    one_way = BY_SLUG["one-way"]
    assert one_way.retimed(one_way.given, "B", "A", "") == one_way.given


def test_only_small_solvable_instances_make_challenges():
    assert challenge(exhibit("ring")).given == ()
    for workspace in (exhibit("sndlib/cost266"), replace(exhibit("ring"), settings=Settings(2))):
        with pytest.raises(malviz.MalvizError, match="A challenge needs"):
            challenge(workspace)


def test_a_challenge_is_the_same_in_any_link_and_a_damaged_one_spoils_no_other():
    ring, seven = to_link(exhibit("ring")), to_link(exhibit("seven"))
    lessons, errors = challenges(tokens_in(joined([seven, ring[:-9], ring, seven])))
    assert [lesson.title for lesson in lessons] == ["Challenge 1", "Challenge 3"]
    assert errors == ["Challenge 2: The link is damaged or cut short. Copy the whole of it."]
    assert lessons[0].slug != lessons[1].slug == challenges(tokens_in(ring))[0][0].slug
    assert joined([ring, "x" * LINK_LENGTH]) is None
