import pytest

import released_api


def test_the_released_api_still_works():
    assert "qacluster.ml:QaKMeans < Estimator" in released_api.RECORD.read_text(encoding="utf-8")
    assert not released_api.broken()


def test_only_shown_names_are_recorded():
    recorded = list(released_api.lines({"QaKMeans", "setK"}))

    assert "qacluster.ml:QaKMeans.setK(self, value)" in recorded
    assert not [line for line in recorded if "QaLda" in line or "setSeed" in line]


@pytest.mark.parametrize(
    "line",
    [
        "qacluster.gone:QaKMeans",
        "qacluster.ml:QaGone",
        "qacluster.ml:QaKMeans.setGone(self, value)",
        "qacluster.ml:QaKMeans.setK",
        "qacluster.ml:QaModel.summary(self)",
        "qacluster.ml:QaKMeans < Model",
    ],
)
def test_a_lost_or_changed_member_is_noticed(line):
    assert not released_api.holds(line)


@pytest.mark.parametrize(
    ("released", "works"),
    [
        ("a", True),
        ("a, b=, *, c=", True),
        ("a, *, b=", True),
        ("", False),
        ("a=", False),
        ("first", False),
        ("b, a", False),
        ("a, b=, c=", False),
        ("a, *, d=", False),
    ],
)
def test_a_function_must_take_every_released_call(released, works):
    assert released_api.takes(lambda a, b=1, *, c=2: None, released) == works
