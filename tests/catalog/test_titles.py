from malviz.catalog.table import ALGORITHMS


def test_titles_tell_the_algorithms_apart_and_fit_a_menu():
    titles = {algorithm.title for algorithm in ALGORITHMS.values()}
    assert len(titles) == len(ALGORITHMS)
    assert not titles & ALGORITHMS.keys()
    assert max(map(len, titles)) <= 32
