from generator.progress import reporting


def test_progress_shows_before_the_first_slow_item_and_after_each():
    events = []

    def slow():
        for item in "ab":
            events.append(item)
            yield item

    assert list(reporting(slow(), "Doing", 2, lambda _, done, __: events.append(done))) == [*"ab"]
    assert events == [0, "a", 1, "b", 2]
