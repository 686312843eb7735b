import random
from itertools import combinations

from hypothesis import given
from hypothesis import strategies as st

from morph.principal_parts.sets import smallest_sets


def suffices(cells, differences):
    return all(any(difference >> cell & 1 for cell in cells) for difference in differences)


@given(st.lists(st.integers(1, 255), max_size=14))
def test_finds_just_the_sets_that_trying_every_set_finds(differences):
    by_size = ([c for c in combinations(range(8), n) if suffices(c, differences)] for n in range(9))
    expected = next(filter(None, by_size))
    found = smallest_sets(differences)
    assert (found.sets(), found.count, found.at_least, found.exact) == (
        expected,
        len(expected),
        len(expected[0]),
        True,
    )


def test_cells_that_are_worth_the_same_are_one_family():
    assert smallest_sets([0b0111, 0b1000]).families == (((0, 1, 2), (3,)),)


def test_a_search_that_is_too_large_gives_bounds_and_a_set_that_suffices():
    chance = random.Random(1)
    differences = [sum(1 << cell for cell in chance.sample(range(90), 4)) for _ in range(400)]
    found = smallest_sets(differences, most_steps=20_000)
    assert not found.exact
    assert 1 < found.at_least <= found.size
    assert suffices(found.first, differences)
