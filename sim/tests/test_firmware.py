"""What every family of firmware has in common, and corners."""
import json
import os
import re
import shlex
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest
from compilers import build_stm32
from testkit import ROOT, TM16SIM, counts, dead_link, frames, refusal, result, run, sim, write

PROBE = Path(__file__).with_name("firmware") / "probe.c"
AVR = "--mcu atmega328p --stb PB0 --clk PB1 --dio PB2".split()
MCS51 = "--mcu 8051 --stb P1.4 --clk P1.5 --dio P2.0".split()
STM32 = "--mcu stm32f103 --stb PB0 --clk PB1 --dio PB12".split()
each_family = pytest.mark.parametrize("family", ["avr", "8051", "stm32"])
SPARE_PIN = {"avr": "PD5", "8051": "P3.7", "stm32": "PA8"}


def build(family, case):
    if family == "avr":
        run("avr-gcc", "-Os", "-mmcu=atmega328p", "-DF_CPU=16000000", f"-DCASE={case}", PROBE, "-o", "a.elf")
        return ["fw", "a.elf", *AVR]
    if family == "stm32":
        return ["fw", build_stm32("stm32f103", PROBE, f"-DCASE={case}"), *STM32]
    run("sdcc", f"-DCASE={case}", PROBE, "-o", "a.ihx")
    return ["fw", "a.ihx", *MCS51]


@each_family
def test_firmware_reads_a_pressed_key_and_a_short_press_is_missed(family):
    report = result(*build(family, "POLLS"), "--for", "20ms", "--press", "K2/KS2@1ms..9ms", "--press", "K1/KS1@1ms..2ms")
    assert report["pass"] and report["state"]["ram"].startswith("10") and report["duration_ns"] == 20e6
    assert counts(report)["key-missed"] == 1 and report["keys"][0]["key"] == "K2/KS2"


@each_family
def test_a_part_file_and_the_electrical_rules_reach_firmware(family):
    part = write("p.yaml", "{like: tm1668-v1, keys: {even_bits: [4, 3]}}")
    report = result(*build(family, "POLLS"), "--for", "20ms", "--press", "K2/KS2@1ms", "--part", part,
                    "--board", write("b.yaml", "{supply: 5V, host_supply: 3.3V}"))
    assert report["state"]["ram"].startswith("08") and counts(report)["input-level"] == 1
    assert not any("floats" in note for note in report["notes"])


def test_a_bouncing_key_is_counted_twice_by_firmware_that_does_not_wait_for_it():
    timer = ROOT / "docs/examples/kitchen-timer"
    run("sdcc", timer / "timer.c", "-o", "a.ihx")
    command = ["fw", "a.ihx", "--mcu", "8051", "--board", timer / "board.yaml", "--press", "plus@30ms..200ms", "--for", "400ms"]
    assert result(*command)["state"]["text"].strip() == "1:00"
    assert "2:00" in {result(*command, "--bounce", "40ms", "--seed", seed)["state"]["text"].strip() for seed in range(12)}


def test_avr_edges_are_exact_to_the_cycle_in_elf_and_hex():
    write("a.S", "sbi 5, 0\nsbi 5, 1\nsbi 4, 0\nsbi 4, 1\ncbi 5, 0\ncbi 5, 1\nnop\nsbi 5, 1\nsbi 5, 0\n1: rjmp 1b\n")
    run("avr-gcc", "-mmcu=atmega328p", "-nostartfiles", "a.S", "-o", "a.elf")
    run("avr-objcopy", "-Oihex", "a.elf", "a.hex")
    for name in ("a.elf", "a.hex"):
        report = result("fw", name, *AVR, "--clock", "8MHz")
        assert [(frame["start_ns"], frame["end_ns"]) for frame in report["frames"]] == [(10 * 125, 17 * 125)]
        assert report["timing"]["clk-low"]["min_ns"] == 3 * 125


@pytest.mark.parametrize("family, clock", [("avr", "16MHz"), ("8051", "100MHz")])
def test_an_early_read_is_raised_and_gets_the_old_bit(family, clock):
    report = result(*build(family, "READS_EARLY"), "--clock", clock, "--for", "9ms", "--press", "K1/KS2@0ms")
    assert "read-early" in counts(report) and "42 08" in frames(report) and not report["state"]["ram"].startswith("08")


@each_family
def test_keyint_interrupts_the_mcu(family):
    command = [*build(family, "ON_KEYINT"), "--keyint", {"avr": "PD2", "8051": "P3.2", "stm32": "PA0"}[family], "--for", "18ms"]
    report = result(*command, "--part", "tm1627", "--press", "K1/KS1@5ms")
    assert 11_450_000 < report["frames"][1]["start_ns"] < 11_500_000 and report["state"]["ram"].startswith("01")
    assert "no KEYINT" in refusal(*command)


@each_family
@pytest.mark.parametrize("case, status, words", [
    ("CRASHES", 1, "crashed at"), ("SLEEPS", 0, "nothing woke it"), ("HALTS", 0, "nothing woke it"),
    ("IDLES", 1, "never touched")])
def test_firmware_that_stops_working_is_reported(family, case, status, words):
    assert words in sim(*build(family, case), "--for", "50ms", status=status)


@each_family
def test_a_wrong_pin_is_a_dead_link_with_the_options_that_work(family):
    command = [*build(family, "POLLS"), "--for", "10ms"]
    stb, clk, dio = command[5:10:2]
    cure = f"give --stb {stb} --clk {clk} --dio {dio}"
    other = SPARE_PIN[family]
    wrong = dead_link(result(*command, "--stb", other))
    assert f"STB ({other}) never moved" in wrong and cure in wrong
    swapped = dead_link(result(*command, "--stb", clk, "--clk", stb))
    assert "STB and CLK are swapped" in swapped and cure in swapped
    write("a.yaml", f"firmware: {{file: {command[1]}, mcu: {command[3]}, stb: {other}, clk: {clk}, dio: {dio}}}\n"
                    "steps: [{wait: 10ms}]")
    assert f"give stb: {stb}, clk: {clk}, dio: {dio}" in dead_link(result("run", "a.yaml"))


@each_family
@pytest.mark.parametrize("given", [0, 2, 4])
def test_pins_that_are_not_given_are_found(family, given):
    command = build(family, "POLLS")
    options = ["--for", "20ms", "--press", "K2/KS2@1ms..9ms"]
    found = result(*command[:4 + given], *options)
    assert found == result(*command, *options) and list(found["signals"].values()) == command[5::2]
    assert "by how they behave" in sim(*command[:4 + given], *options)


def test_another_device_that_is_sent_mostly_zeros_is_not_taken_for_the_chip():
    report = result(*build("8051", "BESIDE_OLED")[:4], "--for", "300ms")
    assert list(report["signals"].values()) == MCS51[3::2] and not any("another chip" in note for note in report["notes"])


@each_family
def test_firmware_with_no_such_pins_is_a_dead_link(family):
    assert "no three pins carried this protocol" in dead_link(result(*build(family, "IDLES")[:4], "--for", "5ms"))
    assert "no three pins" in dead_link(result(*build(family, "POLLS")[:4], "--stb", SPARE_PIN[family], "--for", "1ms"))


@each_family
def test_a_driver_with_the_wrong_bit_order_is_found_and_told_so(family):
    assert "the high bit first" in dead_link(result(*build(family, "REVERSED")[:4], "--for", "10ms"))


@each_family
def test_firmware_that_waits_for_a_pin_says_where_and_goes_on_once_that_is_held(family):
    command = [*build(family, "WAITS")[:4], "--for", "30ms"]
    pin = SPARE_PIN[family]
    cause = result(*command, "--pin", f"{pin}=1")["cause"]
    assert "stuck" in cause and "--pin" in cause and ("GPIOA->IDR" if family == "stm32" else f"reading {pin}") in cause
    assert ("(in main)" in cause) == (family != "8051")
    assert result(*command, "--pin", f"{pin}=0")["pass"]
    write("a.yaml", f"firmware: {{file: {command[1]}, mcu: {command[3]}, pins: {{{pin}: 0}}}}\nsteps: [{{wait: 5ms}}]")
    assert result("run", "a.yaml")["pass"]


@each_family
def test_a_long_delay_is_not_called_stuck(family):
    assert not any("stuck" in note for note in result(*build(family, "DELAYS"), "--for", "400ms")["notes"])


@each_family
def test_the_uart_is_shown_and_each_expectation_takes_its_own_text(family):
    command = build(family, "PRINTS")
    assert result(*command, "--for", "50ms")["uart"] == "one\r\ntwo\r\n"
    assert "\nuart\n  one\n  two\n" in sim(*command, "--for", "50ms")
    write("a.yaml", f"firmware: {{file: {command[1]}, mcu: {command[3]}}}\nsteps:\n- expect: {{within: 50ms, uart: one}}\n"
                    "- expect: {within: 50ms, uart: two}\n- expect: {within: 50ms, uart: one}\n")
    assert [failure["line"] for failure in result("run", "a.yaml")["failures"]] == [5]


def test_firmware_that_reads_the_output_register_never_gets_its_keys():
    options = ["--for", "20ms", "--press", "K1/KS1@0s"]
    assert counts(result(*build("avr", "READS_LATCH"), *options))["keys-unread"] == 1
    assert "the host may not have taken them" in sim(*build("avr", "READS_LATCH"), *options)
    assert "keys-unread" not in counts(result(*build("avr", "POLLS"), *options))


@each_family
def test_the_chip_can_answer_on_a_pin_of_its_own(family):
    command = [*build(family, "READS_DOUT"), "--part", "pt6961", "--for", "20ms", "--press", "K3/KS1@0s"]
    report = result(*command, "--dout", {"avr": "PC3", "8051": "P3.4", "stm32": "PA3"}[family])
    assert report["pass"] and report["state"]["ram"].startswith("04") and "keys-unread" not in counts(report)
    assert "name it with --dout" in sim(*command, status=1)
    assert "both on" in refusal(*command, "--dout", command[9])


def test_a_restart_is_reported():
    assert "restarted" in sim(*build("avr", "RESTARTS"), "--for", "1ms")


@each_family
def test_a_vector_can_wait_for_firmware_and_cycle_the_chips_power(family):
    _, file, _, mcu, _, stb, _, clk, _, dio = build(family, "POLLS")
    write("a.yaml", f"firmware: {{file: {file}, mcu: {mcu}, stb: {stb}, clk: {clk}, dio: {dio}}}\nsteps:\n"
          "- press: K1/KS1\n- expect: {within: 20ms, ram: 01}\n- power: off\n- power: on\n"
          "- expect: {within: 3ms, read: 00}\n- expect: {within: 1ms, ram: 02}\n")
    first = result("run", "a.yaml")
    assert [failure["line"] for failure in first["failures"]] == [8] and first == result("run", "a.yaml")


def test_wrong_files_mcus_and_pins_are_refused():
    avr, mcs51, stm32 = (build(family, "POLLS") for family in ("avr", "8051", "stm32"))
    run("avr-objcopy", "-Oihex", "a.elf", "a.hex")
    text = Path("a.hex").read_text()
    for arguments, cause in [
        ([*avr, "--mcu", "z80"], "unknown"), (["fw", "a.hex", *AVR, "--mcu", "atmega9"], "unknown to simavr"),
        ([*avr, "--mcu", "attiny85"], "built for another CPU"), ([*avr, "--dio", "PF0"], "no pin called 'PF0'"),
        ([*avr, "--dio", "PB1"], "both on"), ([*mcs51, "--dio", "P4.0"], "no pin called"),
        ([*avr, "--pin", "PB0=1"], "cannot be held"), ([*avr, "--pin", "PC0"], "no level"), ([*avr, "--pin", "Q=1"], "no pin"),
        ([*stm32, "--mcu", "8051"], "looks like STM32"), ([*stm32, "--dio", "PB16"], "no pin called"),
        ([*avr, "--mcu", "stm32f103"], "looks like AVR"), (["fw", write("a.bin", bytes(64)), *STM32], "no vector table"),
        (["fw", "a.hex"], "which MCU"), (["fw", "a.hex", *MCS51], "looks like AVR"),
        (["fw", "a.ihx", *AVR], "looks like 8051"), (["fw", "/bin/true", *AVR], "another CPU"),
        (["fw", write("far.hex", ":0200000460009A\n:0100000000FF\n"), *AVR], "far.hex:2: this address"),
        (["fw", write("bad.hex", text.replace("0C94", "0C95", 1)), *AVR], "bad.hex:1: this is not a valid"),
        (["fw", write("cut.hex", text[:text.rindex(":")]), *AVR], "truncated"), (["fw", PROBE, *AVR], "neither"),
        (["fw", write("cut.elf", Path("a.elf").read_bytes()[:200]), *AVR], "truncated"),
        ([*avr, "--press", "K1/KS1"], "has no time"), ([*avr, "--press", "K1/KS1@2ms..1ms"], "ends before"),
        ([*avr, "--press", "K1/KS1@2s", "--for", "1s"], "after the run's end"),
    ]:
        assert cause in refusal(*arguments)
    bare = {**os.environ, "PATH": "/none"}
    alone = shutil.copy(TM16SIM, "./alone")
    run(alone, *mcs51, "--for", "5ms", env=bare)
    assert "libsimavr-dev" in run(alone, *avr, status=2, env=bare).stderr
    assert "libunicorn-dev" in run(alone, *stm32, status=2, env=bare).stderr


def helper_of(parent):
    while not (children := run("pgrep", "-P", parent.pid, "tm16sim-a", status=None).stdout.split()):
        assert parent.poll() is None
    return int(children[0])


@pytest.mark.parametrize("fault, words",
                         [(signal.SIGSTOP, "stopped answering"), (signal.SIGKILL, "the emulator crashed|did not start")])
def test_a_helper_that_stops_or_dies_ends_the_run(fault, words):
    with subprocess.Popen([TM16SIM, *build("avr", "POLLS"), "--for", "1d"], stderr=subprocess.PIPE, text=True) as parent:
        os.kill(helper_of(parent), fault)
        assert re.search(words, parent.communicate(timeout=60)[1]) and parent.returncode == 2


@pytest.mark.parametrize("family", ["avr", "stm32"])
def test_no_child_or_temporary_file_outlives_a_killed_run(family):
    os.mkdir("tmp")
    with subprocess.Popen([TM16SIM, *build(family, "POLLS"), "--for", "1d"], env={**os.environ, "TMPDIR": "tmp"}) as parent:
        helper = helper_of(parent)
        parent.send_signal(signal.SIGKILL)
    deadline = time.monotonic() + 30
    while run("ps", "-o", "stat=", helper, status=None).stdout[:1] not in ("", "Z"):
        assert time.monotonic() < deadline
    assert os.listdir("tmp") == []


def test_corners_catch_a_press_that_only_the_slow_oscillator_misses():
    command = [*build("avr", "POLLS"), "--for", "40ms", "--press", "K1/KS1@10ms..18.3ms", "--strict",
               "--allow", "write-in-read-mode,display-left-off"]
    sim(*command)
    output = sim(*command, "--corners", status=1)
    assert re.search(r"tm1668 +450 kHz FAIL \d/8 +500 kHz pass +550 kHz pass", output)
    assert "±10% is assumed" in output and output == sim(*command, "--corners", "-j1", status=1)
    assert "key-missed" in run(*shlex.split(re.search("repeat it: (.*)", output)[1]), status=1).stdout


def test_parts_catch_a_driver_that_is_legal_only_on_the_first_tm1668():
    write("it's.yaml", "name: a\nbus: {clk_low: 400ns, clk_high: 600ns}\nsteps: [{send: 40}]\n"
                       "---\nname: b\nsteps: [{send: 41}]")
    options = ["--part", "tm1668-v1,tm1668", "--name", "a", "--json"]
    assert [run["pass"] for run in json.loads(sim("run", "it's.yaml", *options, status=1))["results"]] == [True, False]
    cells = json.loads(sim("run", "it's.yaml", *options, "--corners", status=1))["corners"]
    assert [(cell["osc_hz"], cell["failed"]) for cell in cells] == [
        (427500, 0), (450000, 0), (472500, 0), (450000, 8), (500000, 8), (550000, 8)]
    assert "FAIL a on tm1668 at 450 kHz" in run(*shlex.split(cells[3]["repeat"]), status=1).stdout


def test_firmware_runs_against_every_part():
    shutil.copytree(ROOT / "docs/examples/kitchen-timer", "timer", ignore=shutil.ignore_patterns("build"))
    run("make", "-C", "timer", "binaries")
    assert "18 passed" in sim("run", "timer/scenario.yaml", "--part", "tm1668,tm1668-v1,hd1668,tm1627,tm1628,pt6964")
    command = build("avr", "POLLS") + ["--for", "20ms", "--press", "K3/KS1@0s"]
    assert result(*command, "--part", "tm1638")["state"]["ram"].startswith("01")
    assert result(*command, "--part", "pt6961")["state"]["ram"].startswith("04")
    assert "bad-command" in counts(result(*command[:-2], "--part", "tm1620"))
