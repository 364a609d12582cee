"""The timing rules, the key matrix and DIO's delays: tm16_bfm against the C model."""
import pytest
from second_opinion import BFM, compare, with_icarus, with_verilator
from testkit import ROOT, write


def assert_much_was_seen(answers):
    assert len(answers.pulls) > 100 and answers.key_bits.count("1") > 50
    assert all(sum(rule) > 0 for rule in zip(*answers.counts))


def test_they_agree_on_the_vectors_about_timing_and_boards():
    assert_much_was_seen(compare(with_icarus(), "run", ROOT / "vectors/timing", ROOT / "vectors/board"))


@pytest.mark.long
def test_they_agree_on_the_conformance_suite():
    assert_much_was_seen(compare(with_icarus(), "run", ROOT / "vectors"))


@pytest.mark.long
def test_they_agree_on_random_traffic_under_icarus():
    assert_much_was_seen(compare(with_icarus(), "random", 50_000, "--seed", 3))


@pytest.mark.long
def test_they_agree_on_random_traffic_under_verilator():
    assert_much_was_seen(compare(with_verilator(), "random", 20_000, "--seed", 4))


@pytest.mark.parametrize("right, wrong, topic, difference", [
    ("FREE_DELAY = HD1668 ? 75 : 300", "FREE_DELAY = HD1668 ? 75 : 299", "board/ghosts.yaml", "DIO differs"),
    ("diodes_i ? direct : third", "direct", "board/ghosts.yaml", "key bits differ"),
    ("now - since < 64'd1000", "now - since <= 64'd1000", "timing/hold.yaml", "timing rules differ"),
])
def test_a_fault_in_the_verilog_is_seen(right, wrong, topic, difference):
    assert right in BFM.read_text()
    faulty = with_icarus(write("faulty.v", BFM.read_text().replace(right, wrong)))
    with pytest.raises(AssertionError, match=difference):
        compare(faulty, "run", ROOT / "vectors" / topic)
