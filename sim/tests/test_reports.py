"""The command line, and what it prints and writes."""
import json
import os
import re
import resource
import signal
import stat
import subprocess
import time
from pathlib import Path
from xml.etree import ElementTree

import pytest
from testkit import ROOT, SANITIZED, TM16SIM, frames, refusal, result, run, sim, write
from traces import bus, vcd

DEMO = ROOT / "vectors/demo.yaml"
NASTY = "</script><b>&\"'\x1b[31m"


def test_the_text_report_draws_the_digits_and_explains_a_finding():
    output = sim("check", write("a.vcd", vcd(bus(half=400))), "--frames", status=1)
    assert "         _\n      |  _|\n      | |_\n" in output
    assert ("error[clk-low]: CLK was low for 400 ns; tm1668 needs 500 ns\n"
            "  at 5.8 µs, frame 1 (40: write, auto-increment); 232 times, worst 400 ns\n  help: ") in output
    assert re.search(r"42 <- 00 01 00 00 00 +read keys: K1/KS3", output)
    assert re.search(r"clk-low +400 ns +500 ns +-100 ns", output) and "\x1b" not in output


def test_pictures_that_read_alike_are_told_apart_by_their_segments():
    output = sim("run", write("a.yaml", "steps: [{send: 00}, {send: C0 01}, {send: 8F}, {send: C0 20}]"))
    assert re.findall(r'"\?{4}" at 14/16; segments (.*)', output) == ["??01 ???? ???? ????", "??20 ???? ???? ????"]


def test_frames_are_put_into_words_and_long_lists_are_cut():
    write("a.yaml", "steps: [{send: 01}, {send: 4C 11}, {send: 41}, {send: []}, {send: 87},"
                    " {repeat: {times: 20, steps: [{send: 8F}, {send: 80}]}}]")
    output = sim("run", "a.yaml", "--frames", status=1)
    for words in ["mode 5 grids × 12 segments", "write, fixed address, test mode, then 1 data byte at address 00",
                  "forbidden data command", "no command", "display off, 14/16", "29 more; --history"]:
        assert words in output
    assert sim("run", "a.yaml", "--history", status=1).count(" at 14/16") == 20


@pytest.mark.parametrize("arguments, cause", [
    ("chek a", "no command 'chek'"), ("run", "too few"), ("check a b", "too many"), ("--strict", "no command"),
    ("run a --prat x", "did you mean --part"), ("run a --part", "needs a value"), ("run a --json=1", "takes no"),
    ("run a --part tm1", "no part called"), ("run a --allow hols", "did you mean 'hold'"),
    ("run a --osc 450", "--osc: '450' is not a frequency"), ("run a --running", "does not apply to 'run'"),
    ("check a --from 2ms --to 1ms", "not before"), ("run a --corners --phase 1us", "leave out --phase"),
    ("rules nothing-like-it", "lists them"), ("run missing", "cannot open"), ("check .", "is a folder"),
    ("check /dev/zero", "is a device"), ("run /dev/zero", "larger than the limit"),
    (f"run {DEMO} --part all --vcd a", "shows one run"), (f"run {DEMO} --live", "needs a terminal"),
    (f"run {DEMO} --svg a --html ./a", "two outputs"), (f"run {DEMO} --svg - --html -", "two reports"),
    (f"run {DEMO} --svg a --html none/a", "cannot write"), (f"run {DEMO} --svg a --junit /dev/full", "No space"),
], ids=lambda text: text.replace(str(DEMO), "demo"))
def test_bad_usage_is_refused_and_leaves_no_file(arguments, cause):
    assert cause in refusal(*arguments.split())
    assert os.listdir() == []


def test_an_error_is_json_too_when_json_was_asked_for():
    assert "cannot open" in json.loads(sim("run", "missing", "--json", status=2))["error"]


def test_help_manual_and_completion_name_the_same_options():
    options = set(re.findall(r"(?m)^  (?:-\w, )?(--[a-z-]+)", sim("--help")))
    page = run("man", "-l", write("a.1", sim("manual")), env={**os.environ, "MANWIDTH": "200"})
    assert len(options) > 30 and options <= set(re.findall(r"--[a-z-]+", page.stdout)) and not page.stderr
    write("complete.bash", sim("completion"))

    def complete(*words):
        script = f'. ./complete.bash; COMP_WORDS=(tm16sim "$@"); COMP_CWORD={len(words)}; _tm16sim; echo "${{COMPREPLY[*]}}"'
        return run("bash", "-c", script, "-", *words).stdout.split()

    assert {option for command in ("run", "check", "fw", "learn", "parts") for option in complete(command, "-")} == options
    assert complete("ch") == ["check"] and complete("run", "--part", "pt") == ["pt6961", "pt6964"]
    assert complete("check", "--board", "co") == ["common-anode", "common-cathode", "cooker", "complete.bash"]
    assert "--mcu" not in sim("check", "--help").split("Examples")[0] and sim("--version").startswith("tm16sim 1.")


def test_a_shipped_board_is_listed_and_known_by_name():
    files = {path.stem for path in ROOT.glob("vectors/boards/*.yaml")}
    assert {line.split()[0] for line in sim("boards").splitlines()} == files
    vector = write("a.yaml", "steps: [send: C0 00 00 80 00 80 00 00 00 00 00 00 00 00 00 00 00, send: 8F]")
    report = result("run", vector, "--board", "qyf-tm1638")
    assert (report["part"], report["state"]["text"]) == ("tm1638", "1")
    assert "qyf-tm1638" in refusal("run", vector, "--board", "qyf-tm1683")
    assert "tm1668" in refusal("run", vector, "--board", "qyf-tm1638", "--part", "tm1668")


def test_parts_and_rules_give_figures_and_sources():
    assert re.search(r"Oscillator +500 kHz +sister part", sim("parts", "--part", "tm1668"))
    assert "cure:   add a delay between the read command" in sim("rules", "READ-WAIT")
    assert len(sim("rules").splitlines()) == 37


def test_a_written_waveform_checks_to_the_same_result_and_sigrok_reads_it():
    played = result("run", DEMO, "--vcd", "a.vcd")
    checked = result("check", "a.vcd")
    assert checked["frames"] == played["frames"] and checked["state"]["ram"] == played["state"]["ram"]
    write("pins.vcd", re.sub(r"(?m)^(b.*|\$var wire (?!1 ).*)\n", "", Path("a.vcd").read_text()))
    decoded = run("sigrok-cli", "-I", "vcd:downsample=100000", "-i", "pins.vcd", "-A", "spi=mosi-transfer",
                  "-P", "spi:cs=stb:clk=clk:mosi=dio:cpol=1:cpha=1:bitorder=lsb-first").stdout
    assert [line.split(": ")[1] for line in decoded.splitlines()] == frames(played)


def test_the_waveform_dates_each_pin_and_state_change():
    sim("run", write("a.yaml", "steps: [{send: 00}, {send: C2 00 20}, {send: 89}, {wait: 1ms}]"), "--vcd", "a.vcd")
    text = Path("a.vcd").read_text()
    names = dict(re.findall(r"\$var wire \d+ (\S) (\w+)", text))
    changes = {}
    for line in text.split("$enddefinitions $end\n")[1].splitlines():
        if line[0] == "#":
            now = int(line[1:]) // 10**6
        else:
            changes.setdefault(names[line[-1]], []).append((now, line[:-1].strip()))
    assert "seg11" not in changes and changes["grid5"] == [(0, "1")]
    assert changes["grid2"] == [(0, "1"), (580, "0"), (644, "1")] and (548, "1") in changes["seg14"]
    assert changes["ram03"] == [(0, "bxxxxxxxx"), (134, "b00100000")] and changes["display_on"][1] == (170, "1")


def test_users_text_stays_text_everywhere():
    name = json.dumps(NASTY)
    write("a.yaml", f"name: {name}\nboard: {{leds: {{{name}: GRID1/SEG1}}}}\n"
                    "steps: [{send: C0 01}, {send: 8F}, {expect: {leds: []}}]")
    output = sim("run", "a.yaml", "--junit", "a.xml", "--svg", "a.svg", "--html", "a.html", status=1)
    shown = NASTY.replace("\x1b", "\\x1B")
    assert "\x1b" not in output and shown in output and result("run", "a.yaml")["state"]["leds"] == [NASTY]
    case = ElementTree.parse("a.xml").find(".//testcase")
    assert case.get("name") == f"{shown} [tm1668]" and shown in case.find("failure").get("message")
    assert shown in ElementTree.parse("a.svg").getroot().itertext()
    assert "<b>" not in Path("a.html").read_text()
    assert result("check", write("\udcff.vcd", vcd(bus())))["name"] == "\ufffd.vcd"


def test_junit_has_a_case_for_each_run():
    sim("check", write("a.vcd", vcd(bus(half=450))), "--part", "tm1668,pt6964", "--junit", "a.xml", status=1)
    suite = ElementTree.parse("a.xml").find("testsuite")
    assert (suite.get("tests"), suite.get("failures")) == ("2", "1")
    assert suite.find("testcase/failure").get("message").startswith("clk-low: ")


def test_the_picture_tells_lit_ghost_unknown_and_brightness_apart():
    def draw(control):
        write("a.yaml", "board: {digits: [1, 2], key_isolation: none}\n"
                        f"steps: [{{send: C0 06}}, {{send: {control}}}, {{press: [K1/KS1, K1/KS2]}}]")
        leds = ElementTree.fromstring(sim("run", "a.yaml", "--svg", "-")).findall(".//{*}path")
        return "".join(led.get("class")[0] for led in leds), leds[1].get("style")

    assert draw("8F")[0] == "glldddd" + "d" + "u" * 8
    assert draw("88")[1] < draw("8A")[1] < draw("8F")[1]


def test_an_output_never_replaces_an_input():
    write("a.vcd", vcd(bus()))
    os.symlink("a.vcd", "link")
    write("a.yaml", "steps: [{replay: a.vcd}]")
    for arguments in ["check a.vcd --vcd link", "run a.yaml --svg a.yaml", "run a.yaml --svg b --vcd a.vcd"]:
        assert "replace an input" in refusal(*arguments.split())
    assert Path("a.vcd").read_text() == vcd(bus()) and sorted(os.listdir()) == ["a.vcd", "a.yaml", "link"]


def test_a_replaced_file_keeps_its_permissions():
    os.chmod(write("a.svg", "old"), 0o600)
    sim("run", DEMO, "--svg", "a.svg")
    assert stat.S_IMODE(os.stat("a.svg").st_mode) == 0o600 and "<svg" in Path("a.svg").read_text()


def test_a_full_disk_ends_an_endless_run_and_keeps_the_old_file():
    write("a.yaml", "steps: [{wait: 30d}]")
    write("a.vcd", "old")
    message = refusal("run", "a.yaml", "--vcd", "a.vcd",
                      preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (10000, 10000)))
    assert "a.vcd: cannot write" in message
    assert Path("a.vcd").read_text() == "old" and len(os.listdir()) == 2
    with open("/dev/full", "w") as full:
        assert "standard output" in run(TM16SIM, "rules", stdout=full, status=2).stderr


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_ends_the_run_with_its_status_and_no_partial_file(number):
    with subprocess.Popen([TM16SIM, "run", write("a.yaml", "steps: [{wait: 30d}]"), "--vcd", "a.vcd"],
                          preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)) as child:
        while len(os.listdir()) == 1 and child.poll() is None:
            time.sleep(0.01)
        child.send_signal(number)
    assert child.returncode == -number and os.listdir() == ["a.yaml"]


def test_a_closed_pipe_ends_the_run_with_its_signal():
    reading, writing = os.pipe()
    os.close(reading)
    run(TM16SIM, "run", DEMO, "--vcd", "-", "--svg", "a.svg", stdout=writing, status=-signal.SIGPIPE)
    assert os.listdir() == []


def test_an_unreadable_file_is_reported():
    assert "cannot read it" in refusal("check", "/proc/self/mem")


@pytest.mark.skipif(SANITIZED, reason="the sanitizer has its own allocator")
def test_each_failed_allocation_ends_in_a_message_or_does_no_harm():
    run("cc", "-shared", "-fPIC", Path(__file__).with_name("failing_malloc.c"), "-o", "failing.so")
    write("a.vcd", vcd(bus()))
    write("a.yaml", "board: {digits: [1, 2]}\nsteps: [{replay: a.vcd}, {expect: {text: '12'}}]")
    command = [TM16SIM, "run", "a.yaml", "--junit", "out.xml"]
    right = run(*command).stdout, Path("out.xml").read_text()
    failures = 0
    for nth in range(250):
        Path("out.xml").unlink(missing_ok=True)
        done = run(*command, status=None, env={**os.environ, "LD_PRELOAD": "./failing.so", "FAIL_AT": str(nth)})
        if done.returncode:
            failures += 1
            assert done.returncode == 2 and "memory" in done.stderr and len(os.listdir()) == 3
        else:
            assert (done.stdout, Path("out.xml").read_text()) == right
    assert failures > 50 and done.returncode == 0
