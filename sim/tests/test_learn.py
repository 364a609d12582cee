"""tm16sim learn, on panels whose wiring the test knows."""
import random
import re

import pytest
import yaml
from panels import Panel, in_bursts, ram_of, random_panel, refresh
from testkit import TM16SIM, refusal, result, run, seeds, sim, write
from traces import bus, table

SCRAMBLED = dict(zip("abcdefg", [3, 8, 1, 6, 2, 7, 5]))


def capture(panel, texts, lamps=(), fixed_address=False, grids=7, **timing):
    bursts = (refresh(ram_of(panel.lit_by(text) | set(lamps), grids), fixed_address) for text in texts)
    return write("a.csv", table(in_bursts(bursts, **timing)))


def learn(*arguments):
    text = sim("learn", *arguments)
    return yaml.safe_load(text), " ".join(re.findall(r"# (.*)", text)), write("board.yaml", text)


def wiring_of(board):
    return Panel(board["digits"], board["segments"], board["wiring"] == "common-anode")


@pytest.mark.parametrize("seed", seeds(60))
def test_a_counter_and_one_hint_give_the_wiring(seed):
    chance = random.Random(seed)
    size = chance.randint(2, 6)
    panel = random_panel(chance, seed % 2 == 1, size)
    last = int("".join(chance.sample("123456789", size)))
    texts = [f"{max(last - step, 0):0{size}}" for step in range(40, -1, -1)]
    file = capture(panel, texts, fixed_address=seed % 4 < 2, pause=chance.choice([2_000_000, 300_000_000]))
    board, comments, path = learn(file, "--shows", f"end={last}")
    assert wiring_of(board) == panel and "guess" not in comments and "leds" not in board
    assert result("check", file, "--board", path, "--running")["state"]["text"] == str(last)


@pytest.mark.parametrize("common_anode", [False, True])
@pytest.mark.parametrize("texts", [[f"{n:3}" for n in range(111)], [f"{n:03}" for n in range(230, 180, -1)]])
def test_carries_give_the_order_with_no_hint(common_anode, texts):
    panel = Panel([2, 5, 1], SCRAMBLED | {"b": 4}, common_anode)
    board, comments, _ = learn(capture(panel, texts))
    assert wiring_of(board) == panel and "Certain: the order, from how they count" in comments


@pytest.mark.parametrize("seed", seeds(60))
def test_what_is_called_certain_is_right_on_scant_evidence(seed):
    chance = random.Random(seed)
    panel = random_panel(chance, seed % 2 == 1, 4)
    numerals = chance.sample("0123456789", chance.randint(2, 7))
    texts = ["".join(chance.choices(numerals, k=4)) for _ in range(chance.randint(1, 5))]
    board, comments, path = learn(capture(panel, texts), "--shows", f"end={texts[-1]}")
    found = wiring_of(board)
    shown = result("check", "a.csv", "--board", path, "--running")["state"]["text"]
    assert re.sub("[ .:]", "", shown).replace("b", "6") == texts[-1]
    if "Certain: the other kind" in comments:
        assert found.common_anode == panel.common_anode
    for listed in re.findall(r"Certain: ((?:[a-g], )*[a-g])\.", comments):
        assert all(found.segments[name] == panel.segments[name] for name in listed.split(", "))
    if "Certain: the order" in comments:
        assert found.digits == panel.digits


def test_a_doubt_names_the_observation_that_settles_it():
    panel = Panel([3, 1, 2], SCRAMBLED)
    file = capture(panel, [f"46{n}" for n in range(10)])
    comments = learn(file)[1]
    [(time, reading)] = re.findall(r'add --shows (\S+)=TEXT: this order reads "(\d+)"', comments)
    assert "A guess: several orders fit" in comments
    board, comments, _ = learn(file, "--shows", f"{time}=46{(set(reading) - set('46')).pop()}")
    assert wiring_of(board) == panel and "guess" not in comments


def test_segments_that_always_light_together_are_left_open():
    comments = learn(capture(Panel([1, 2], SCRAMBLED), ["17", "47"]), "--shows", "end=47")[1]
    assert re.search(r"b could be on SEG\d", comments) and "To settle it" in comments


@pytest.mark.parametrize("pictures", [1, 2, 5, 200])
@pytest.mark.parametrize("seed", seeds(8))
def test_random_data_gives_no_board(seed, pictures):
    chance = random.Random(seed)
    file = write("a.csv", table(in_bursts(refresh(chance.randbytes(14)) for _ in range(pictures))))
    done = run(TM16SIM, "learn", file, status=1)
    assert done.stdout == "" and "than chance would" in done.stderr


def test_a_hint_does_not_make_a_board_of_random_data():
    chance = random.Random(1)
    file = write("a.csv", table(in_bursts(refresh(chance.randbytes(14)) for _ in range(100))))
    assert sim("learn", file, "--shows", "end=23", status=1) == ""


def test_a_blinking_colon_is_guessed_and_a_hint_makes_it_certain():
    panel = Panel([4, 3, 2, 1], SCRAMBLED, colon=(3, 4))
    file = capture(panel, [f"{n // 60:02}{mark}{n % 60:02}" for n in range(700, 730) for mark in ("", ":")])
    board, comments, _ = learn(file)
    assert board["colons"] == [{"after": 2, "led": "GRID3/SEG4"}] and "a guess" in comments
    board, comments, path = learn(file, "--shows", "end=12:09")
    assert wiring_of(board) == panel and "guess" not in comments
    assert result("check", file, "--board", path)["state"]["text"] == "12:09"


def test_points_lamps_and_keys_are_told_from_digits():
    panel = Panel([1, 2, 3], SCRAMBLED | {"dp": 4})
    bursts = []
    for n in range(195, 225):
        lamps = {(5, 2)} | ({(1, 9)} if n >= 200 else set())
        bursts.append([f"42 {'08' if n == 200 else '00'} 00 00 00 00", *refresh(ram_of(panel.lit_by(f"{n / 10}") | lamps))])
    board, comments, _ = learn(write("a.csv", table(in_bursts(bursts))), "--shows", "end=22.4")
    assert wiring_of(board) == panel and "Certain: dp" in comments
    assert sorted(board["leds"].values()) == ["GRID1/SEG9", "GRID5/SEG2"] and list(board["keys"].values()) == ["K1/KS2"]
    assert re.search(r"on at 5\d\d\.\d+ ms after K1/KS2", comments)


def test_an_eighth_grid_finds_its_part():
    panel = Panel([8, 7, 6, 5], SCRAMBLED, True)
    board, comments, _ = learn(capture(panel, [str(n) for n in range(1980, 2010)], grids=8))
    assert wiring_of(board) == panel and "--part tm1638" in comments


def test_a_few_lamps_make_a_board_with_no_digits():
    board, comments, _ = learn(capture(Panel([]), [""], lamps=[(1, 5), (2, 1)]))
    assert sorted(board) == ["leds"] and "No digits were found" in comments


def test_a_dead_link_or_a_dark_panel_gives_its_reason():
    flat = write("flat.csv", table([(time, stb, 1, dio) for time, stb, _, dio in bus()]))
    assert "CLK" in run(TM16SIM, "learn", flat, status=1).stderr
    assert "no LED is ever lit" in run(TM16SIM, "learn", capture(Panel([1]), [" "]), status=1).stderr


def test_a_wrong_hint_is_not_bent_to_fit():
    file = capture(Panel([1, 2], SCRAMBLED), [str(n) for n in range(10, 43)])
    done = run(TM16SIM, "learn", file, "--shows", "end=17", status=1)
    assert done.stdout == "" and "shows what --shows says" in done.stderr


@pytest.mark.parametrize("hint, words", [("12", "not a time and a text"), ("end=", "not a time and a text"),
                                         ("soon=12", "soon"), ("end=1W", "cannot show"), ("99s=12", "not in the capture"),
                                         ("-1s=12", "not in the capture"), ("0s=12", "no LED is lit at 0 ns")])
def test_a_bad_hint_is_refused(hint, words):
    assert words in refusal("learn", capture(Panel([1, 2]), ["12"]), f"--shows={hint}")
