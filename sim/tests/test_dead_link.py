"""Captures of broken set-ups fail, and say why; sound ones, however sloppy, do not."""
import itertools
import random
import re
import shlex

import pytest
from testkit import counts, dead_link, frames, refusal, result, seeds, sim, write
from traces import SHOW_12, bus, samples, sigrok, table, vcd, wide_table

ROWS = bus()
PINS = ("stb", "clk", "dio")


def check(rows, *options, names="stb,clk,dio"):
    return result("check", write("a.csv", wide_table(names, rows)), *options)


def options_in(words):
    return shlex.split(" ".join(re.findall(r"--[a-z]+ (?:'.*?'|\S+)", words.split("; ", 1)[1])))


def mirrored(sent):
    return [" ".join(f"{int(f'{byte:08b}'[::-1], 2):02X}" for byte in bytes.fromhex(frame)) for frame in sent]


@pytest.mark.parametrize("level", [0, 1])
@pytest.mark.parametrize("pin", range(3))
def test_a_pin_that_never_moves_is_named(pin, level):
    words = dead_link(check([(*row[:1 + pin], level, *row[2 + pin:]) for row in ROWS]))
    assert ("STB never rose" if (pin, level) == (0, 0) else f": {PINS[pin].upper()} never moved") in words


def test_an_idle_bus_is_no_pass():
    assert "STB, CLK and DIO never moved" in dead_link(check([(0, 1, 1, 1), (10**9, 1, 1, 1)]))


def test_stb_that_falls_once_and_stays_low_is_named():
    assert "STB never rose" in dead_link(check([ROWS[0], *[(ns, 0, clk, dio) for ns, _, clk, dio in ROWS[1:]]]))


@pytest.mark.parametrize("order", list(itertools.permutations(PINS))[1:], ids="-".join)
def test_pins_in_any_wrong_order_get_the_options_that_work(order):
    words = dead_link(check(ROWS, names=",".join(order)))
    moved = [pin.upper() for pin, name in zip(PINS, order) if pin != name]
    assert (" and ".join(moved) + " are swapped" in words) == (len(moved) == 2)
    assert frames(check(ROWS, *options_in(words), names=",".join(order))) == SHOW_12


@pytest.mark.parametrize("names", ["stb,clk,dio", "a,b,c"])
@pytest.mark.parametrize("inverted", ["stb", "dio", "stb,dio", "clk,dio", "stb,clk", "stb,clk,dio"])
def test_inverted_pins_get_the_option_that_works(inverted, names):
    rows = [(ns, *(level ^ (pin in inverted) for pin, level in zip(PINS, levels))) for ns, *levels in ROWS]
    assert f"--invert {inverted} " in dead_link(check(rows, names=names))
    cured = check(rows, "--invert", inverted, names=names)
    assert cured["pass"] and frames(cured) == SHOW_12


def test_a_needless_inversion_is_pointed_out_and_an_unknown_pin_refused():
    assert "leave out --invert" in dead_link(check(ROWS, "--invert", "dio"))
    assert "not one of the chip's pins" in refusal("check", "a.csv", "--invert", "stb,data")


@pytest.mark.parametrize("sent", [SHOW_12, ["03", *SHOW_12, *["42 00"] * 30]], ids=["mostly writes", "mostly reads"])
def test_the_high_bit_first_fails_even_though_a_read_command_is_its_own_mirror(sent):
    assert "high bit first" in dead_link(check(bus(mirrored(sent))))


def test_a_wrong_stb_names_the_channel_that_is_right():
    rows = [(*row, 1, row[0] // 90000 % 2) for row in ROWS]
    for wrong in ("spare", "lamp"):
        words = dead_link(check(rows, "--stb", wrong, "--clk", "b", "--dio", "c", names="my stb,b,c,spare,lamp"))
        assert "--stb 'my stb' --clk b --dio c" in words
    assert "give --stb 'my stb'" in refusal("check", "a.csv", "--stb", "spare")


def test_other_channels_that_moved_are_listed_when_none_carries_the_bus():
    rows = [(ns, 1, 1, 1, clk, 0) for ns, _, clk, _ in ROWS]
    assert "what did move is 'blink';" in dead_link(check(rows, names="stb,clk,dio,blink,spare"))


def two_wire(transfers):
    levels = [(1, 1)]
    for transfer in transfers:
        levels += [(1, 0), (0, 0)]
        for byte in transfer:
            for bit in [byte >> i & 1 for i in range(8)] + [0]:
                levels += [(0, bit), (1, bit), (0, bit)]
        levels += [(0, 0), (1, 0), (1, 1)]
    return [(5000 * i, 1, clock, data) for i, (clock, data) in enumerate(levels)]


def test_a_tm1637_is_called_another_protocol():
    rows = two_wire([[0x40], [0xC0, 0x06, 0x5B], [0x8F]])
    assert "TM1637" in dead_link(check(rows))
    assert "TM1637" in refusal("check", write("b.csv", wide_table("a,b,c", rows)))


def test_unnamed_channels_with_a_dead_line_say_which_move():
    rows = [(ns, stb, 1, dio) for ns, stb, _, dio in ROWS]
    assert "only 'a' and 'c' move" in refusal("check", write("a.csv", wide_table("a,b,c", rows)))


@pytest.mark.parametrize("seed", seeds(20))
def test_random_bytes_on_spi_never_pass(seed):
    noise = random.Random(seed)
    sent = [noise.randbytes(noise.randint(1, 6)).hex() for _ in range(30)]
    assert "another protocol" in dead_link(check(bus(sent)))


def test_a_rate_too_low_is_the_cause():
    report = result("check", write("a.sr", sigrok(samples(bus(SHOW_12 * 4), 700_000), "700 kHz")))
    assert "sample rate is too low" in dead_link(report)


def test_a_link_that_breaks_on_the_way_fails():
    rows = bus(SHOW_12 * 8)
    assert "CLK stopped by" in dead_link(check([(ns, stb, clk | (ns > 506000), dio) for ns, stb, clk, dio in rows]))
    assert "worked until 505 µs" in dead_link(check([(ns, stb, clk, dio | (ns > 506000)) for ns, stb, clk, dio in rows]))


@pytest.mark.parametrize("sent", [
    ["8F"], ["42 00"], ["", "", "03", "88"], ["C0", "44 06", "C2", "44 5B", "8F"], ["00", "00", "00", "8A"],
    ["40", "C0" + " 00" * 16, "8F", "0F"],
], ids=" ".join)
def test_a_short_or_sloppy_host_is_no_dead_link(sent):
    assert "dead-link" not in counts(check(bus(sent)))


def test_only_the_reported_part_is_judged_unless_it_has_no_frame():
    rows = bus(["FF"] * 9 + SHOW_12)
    assert "9 of 14 frames made no sense" in dead_link(check(rows))
    assert check(rows, "--from", "210us")["pass"]
    assert check(ROWS, "--from", "502us")["notes"] == ["no frame starts in the part that is reported"]
    assert "never moved" in dead_link(check(ROWS, "--to", "1us"))


def test_every_report_leads_with_the_dead_link():
    write("a.csv", wide_table("stb,dio,clk", ROWS))
    text = sim("check", "a.csv", "--junit", "a.xml", status=1)
    assert text.index("error[dead-link]") < text.index("display:") < text.index("[partial-byte]")
    assert 'failure message="dead-link: ' in open("a.xml").read()
    assert "(allowed)" in sim("check", "a.csv", "--allow", "dead-link,setup,hold")


def test_a_rule_newer_than_a_vectors_format_is_a_note_unless_it_is_named():
    write("a.csv", table([(ns, clk, stb, dio) for ns, stb, clk, dio in ROWS]))
    steps = "steps: [{bus: {drive: open-drain}}, {send: FF}, {wait: 5us}, {replay: a.csv}]\n"
    old = result("run", write("a.yaml", "findings: [reserved-bits]\n" + steps), "--strict")
    assert old["pass"] and list(counts(old)) == ["reserved-bits"]
    assert [note.split(",")[0] for note in old["notes"]] == ["dead-link", "dio-undriven"]
    assert "format: 2" in sim("run", "a.yaml", "--part", "tm1668,tm1628")
    new = result("run", write("a.yaml", "format: 2\n" + steps))
    assert "give stb: clk, clk: stb, dio: dio" in dead_link(new) and counts(new)["dio-undriven"] == 1
    named = result("run", write("a.yaml", steps.replace("]", ", {expect: {findings: {dio-undriven: 1}}}]")))
    assert not named["pass"] and "dead-link" not in counts(named)
    assert "newer release" in refusal("run", write("a.yaml", "format: 3\nnew_key: 1\n" + steps))


def test_a_replay_takes_the_capture_options_and_its_help_names_them_as_it_does():
    write("a.csv", table([(ns, 1 - stb, 1 - clk, 1 - dio) for ns, stb, clk, dio in ROWS]))
    assert "invert: [stb,clk,dio]" in dead_link(result("run", write("a.yaml", "format: 2\nsteps: [{replay: a.csv}]")))
    write("a.yaml", "format: 2\nsteps: [{replay: {file: a.csv, invert: [stb,clk,dio], filter: 100ns, dout: none}}]")
    assert frames(result("run", "a.yaml")) == SHOW_12
    for content, setting in [(table(ROWS, "Time,a,b,c"), "time_unit:"), ("logic,logic\n1,1\n", "sample_rate:"),
                             (table(ROWS[:2], "t_s,a,b,c"), "stb:, clk: and dio:")]:
        write("a.csv", content)
        message = refusal("run", write("a.yaml", "steps: [{replay: a.csv}]"))
        assert setting in message and "--" not in message


def test_help_names_running_only_to_the_command_that_takes_it():
    assert "--running" in sim("check", write("a.vcd", vcd(bus(["8F"]))))
    output = sim("run", write("a.yaml", "steps: [{send: 8F}, {replay: a.vcd}]"))
    assert "uninit-ram" in output and "--" not in output
    assert "--corners" not in refusal("check", "a.vcd", "--part", "all", "--svg", "a.svg")
