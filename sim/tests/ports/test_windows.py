"""The ZIP that tools/windows builds, under Wine."""
import os
import re
import shlex
import shutil
import subprocess
import zipfile
from pathlib import Path

import pytest
import traces
from testkit import ROOT, run, sim, write

EXAMPLES = ROOT / "docs/examples"
WINE = {**os.environ, "WINEPREFIX": str(ROOT / "build/windows/wine"), "WINEDEBUG": "-all", "LC_ALL": "C.UTF-8",
        "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe=", "DISPLAY": ""}


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("zip")
    [archive] = ROOT.glob("build/windows/tm16sim-*.zip")
    zipfile.ZipFile(archive).extractall(folder)
    Path(WINE["WINEPREFIX"]).mkdir(exist_ok=True)
    # Wine's services outlive the call, and would hold a pipe open.
    quietly = {"env": WINE, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    subprocess.run(["wineserver", "--persistent"], **quietly)
    subprocess.run(["wine", "wineboot"], check=True, **quietly)
    yield folder / archive.stem
    run("wineserver", "--kill", env=WINE)


@pytest.fixture
def windows(prefix):
    return lambda *words, status=0: run("wine", prefix / "bin/tm16sim.exe", *words, env=WINE, status=status)


def with_one_kind_of_quote(report):
    """The options that a report suggests are quoted for the system's own shell."""
    return report.replace('\\"', "'").splitlines()


@pytest.fixture
def agree(windows, on_linux):
    def compare(*words):
        ours = windows(*words, status=None)
        theirs = on_linux(*words)
        assert (ours.returncode, ours.stderr) == (theirs.returncode, theirs.stderr)
        assert with_one_kind_of_quote(ours.stdout) == with_one_kind_of_quote(theirs.stdout)
        return ours
    return compare


def test_it_answers_as_the_command_does(agree, job):
    agree(*job)


def test_it_needs_only_the_systems_own_dlls(prefix):
    needed = re.findall(r"DLL Name: (\w+)", run("x86_64-w64-mingw32-objdump", "-p", prefix / "bin/tm16sim.exe").stdout)
    assert needed and {name.lower() for name in needed} <= {"kernel32", "msvcrt", "shell32", "advapi32"}


def test_it_learns_and_runs_8051_firmware(agree, timer):
    shutil.copy(EXAMPLES / "unknown-panel.csv", "a.csv")
    assert "digits: [2, 1]" in agree("learn", "a.csv").stdout
    shutil.copy(timer / "8051.ihx", "a.ihx")
    assert agree("fw", "a.ihx", "--mcu", "8051", "--json", "--frames").returncode == 0


@pytest.mark.parametrize("kind", ["html", "svg", "vcd", "junit"])
def test_a_report_is_written_byte_for_byte_to_a_chinese_path_with_spaces(windows, kind):
    Path("我的 文件").mkdir()
    shutil.copy(EXAMPLES / "capture.csv", "我的 文件/抓包 1.csv")
    report = Path(write(f"我的 文件/报告 1.{kind}", "an older one"))
    windows("check", "我的 文件/抓包 1.csv", f"--{kind}", f"我的 文件\\报告 1.{kind}", status=1)
    sim("check", "我的 文件/抓包 1.csv", f"--{kind}", "theirs", status=1)
    assert report.read_bytes() == Path("theirs").read_bytes() and len(list(report.parent.iterdir())) == 2


def test_a_folder_of_vectors_finds_its_board_and_reads_gbk(windows):
    Path("测试 一").mkdir()
    write("面板.yaml", "digits: [1]")
    vector = "name: 显示\r\nboard: ..\\面板.yaml\r\nsteps: [{send: C0 5B}, {send: 8F}, {expect: {text: '2'}}]"
    write("测试 一/甲.yaml", vector.encode("gbk"))
    assert "PASS 显示" in windows("run", ".\\测试 一\\").stdout


def test_a_zipped_capture_opens_from_a_chinese_path(agree):
    write("抓包 1.sr", traces.sigrok(traces.samples(traces.bus(["C0 06", "8F"]), 1_000_000), "1 MHz"))
    assert "抓包 1.sr on tm1668" in agree("check", "抓包 1.sr").stdout


def test_the_console_shows_chinese_and_units(prefix):
    write("a.yaml", "name: 显示测试\nsteps: [{send: 40}]")
    command = shlex.join(["wine", str(prefix / "bin/tm16sim.exe"), "run", "a.yaml"])
    screen = run("script", "-qec", f"stty cols 200 rows 60; {command}", "/dev/null", env={**WINE, "TERM": "xterm"}).stdout
    text = re.sub(r"\x1b\[[\d;?]*\w|\s", "", screen)
    assert "显示测试" in text and "38µs" in text and "←[" not in text


def test_what_it_cannot_do_points_to_linux(windows, linux_only):
    assert "Linux" in windows("check" if linux_only.suffix == ".fst" else "fw", linux_only, status=2).stderr


def test_suggested_options_are_quoted_for_windows(windows):
    swapped = ["--stb", "Channel 1", "--clk", "Channel 2", "--dio", "Channel 0"]
    assert '--stb "Channel 2" --clk "Channel 1"' in windows("check", EXAMPLES / "capture.csv", *swapped, status=1).stdout


def test_a_missing_file_is_named(windows):
    assert "没有.csv" in windows("check", "没有.csv", status=2).stderr


def build_and_run(prefix, library, *sources):
    search = {**os.environ, "PKG_CONFIG_LIBDIR": str(prefix / "lib/pkgconfig"), "PKG_CONFIG_PATH": ""}
    flags = shlex.split(run("pkg-config", "--cflags", "--libs", library, env=search).stdout)
    compiler = "g++" if str(sources[0]).endswith(".cpp") else "gcc"
    run(f"x86_64-w64-mingw32-{compiler}-posix", "-Wall", "-Werror", "-static", *sources, *flags, "-o", "a.exe")
    return run("wine", "a.exe", env=WINE).stdout


def test_the_examples_pass_against_its_libraries(prefix):
    build_and_run(prefix, "tm16-arduino", EXAMPLES / "arduino/counter_test.cpp")
    assert build_and_run(prefix, "tm16-arduino", EXAMPLES / "probe/probe_test.cpp").count(": yes, as assumed") == 12


@pytest.mark.parametrize("library, header, call", [
    ("esp-idf", "driver/gpio.h", "gpio_set_level"), ("stm32", "stm32f4xx_hal.h", "HAL_GPIO_WritePin"),
    ("stm8", "stm8s.h", "GPIO_WriteHigh"), ("pico", "pico/stdlib.h", "gpio_put"), ("pic", "xc.h", "tm16_part_at"),
    ("board", "tm16/board_file.h", "tm16_load_board"),
])
def test_each_library_links(prefix, library, header, call):
    source = f"#include <{header}>\nvoid *volatile used = {call};\nint main(void) {{ return !used || !tm16_part_at(0); }}\n"
    build_and_run(prefix, f"tm16-{library}", write("a.c", source))
