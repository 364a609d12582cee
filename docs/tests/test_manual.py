"""The manual's commands and examples, against the packages, away from the checkout."""
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from testkit import BUILD, ROOT, TM16SIM, copy_as_repository, run, sim, using, write

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
FOR_USERS = [page for page in PAGES if page.stem != "contributing"]  # .ci/run runs that page's commands
# tools/test is what runs this. These lines are its own build, or are run by `packages` below, test_examples.py or .ci/run.
RUN_ELSEWHERE = re.compile(r"(?m)^(tools/(test|lint|sanitize|coverage|bench|mutate|toolchains|web|windows)"
                           r"|cmake -S|sudo cmake|cd build|make -C docs/examples/hdl (verilator|cocotb)).*")


def blocks(language):
    return [pytest.param(text, id=f"{page.stem}-{index}") for page in FOR_USERS
            for index, text in enumerate(re.findall(rf"(?s)```{language}\n(.*?)```", page.read_text()))]


@pytest.fixture(scope="module")
def packages(tmp_path_factory):
    folder = tmp_path_factory.mktemp("packages")
    # For Makefiles, CPack would go through the whole build again before each package.
    run("cpack", "--config", BUILD / "CPackConfig.cmake", "-D", "CPACK_CMAKE_GENERATOR=Ninja", cwd=folder)
    shutil.rmtree(folder / "_CPack_Packages")
    run("dpkg-deb", "-x", next(folder.glob("*.deb")), folder / "deb")
    (folder / "tarball").mkdir()
    run("tar", "-xf", next(folder.glob("*.tar.gz")), "-C", folder / "tarball", "--strip-components=1")
    return {"deb": folder / "deb/usr", "tarball": folder / "tarball"}


@pytest.fixture(scope="module")
def clone(tmp_path_factory):
    """The work tree as a repository of its own. Its tools/run is the command as built; .ci/run tries the script."""
    folder = tmp_path_factory.mktemp("clone")
    copy_as_repository(folder)
    (folder / "tools/run").write_text(f'#!/bin/sh\n[ $# = 0 ] && set -- run vectors/demo.yaml\nexec "{TM16SIM}" "$@"\n')
    return folder


@pytest.mark.parametrize("script", blocks("sh"))
def test_a_command_succeeds(script, packages, clone):
    run("bash", "-eo", "pipefail", "-c", RUN_ELSEWHERE.sub("", script), cwd=clone, env=using(packages["tarball"]))


@pytest.mark.parametrize("session", blocks("console"))
def test_a_command_prints_what_is_shown(session, packages, clone):
    command, shown = session.removeprefix("$ ").split("\n", 1)
    assert run("bash", "-c", command, cwd=clone, env=using(packages["tarball"]), status=None).stdout == shown


@pytest.mark.parametrize("text", blocks("yaml"))
def test_a_vector_passes_or_a_board_loads(text):
    write("a.yaml", text)
    option = "--part" if text.startswith("like:") else "--board"
    sim("run", *(["a.yaml"] if "steps:" in text else [write("empty.yaml", "steps: []"), option, "a.yaml"]))


@pytest.mark.parametrize("source", blocks("c"))
def test_a_program_builds_and_passes(source, packages):
    write("a.c", source)
    assert "3F" in run("sh", "-c", "cc -Wall -Werror a.c $(pkg-config --cflags --libs tm16) && ./a.out",
                       env=using(packages["deb"])).stdout


@pytest.mark.parametrize("source", blocks("python"))
def test_a_python_example_passes(source, packages):
    folders = [next(packages["deb"].glob("**/tm16/python")), ROOT / "docs/examples/micropython"]
    run(sys.executable, "-B", write("a.py", source), env={"PYTHONPATH": ":".join(map(str, folders))})


@pytest.mark.parametrize("kind", ["deb", "tarball"])
def test_a_package_stands_without_the_checkout(kind, packages):
    prefix = packages[kind]
    installed = using(prefix)
    shutil.copytree(prefix / "share/doc/tm16sim/docs/examples", "examples")
    run("tm16sim", "run", prefix / "share/tm16sim/vectors", env=installed)
    assert "1234" in run("tm16sim", "check", "examples/capture.csv", env=installed, status=1).stdout
    for example, target in [("c-driver", "test"), ("arduino", "test"), ("hdl", "icarus"), ("hdl", "ghdl"),
                            ("kitchen-timer", "test")]:
        run("make", "-C", f"examples/{example}", target, env=installed)
    run("tm16sim", "run", "examples/arduino/scenario.yaml", "--exec", env=installed)
    stopwatch = ["examples/micropython/main.py", "--board", "led-and-key", "--press", "S1@50ms..90ms", "--for", "2.5s"]
    assert 'display: "    00.02"' in run("tm16sim", "fw", *stopwatch, "--part", "tm1638", env=installed).stdout
    for library, header in [("esp-idf", "driver/gpio.h"), ("stm32", "stm32f4xx_hal.h"), ("stm8", "stm8s.h"), ("pic", "xc.h"),
                            ("pico", "pico/stdlib.h"), ("board", "tm16/board_file.h")]:
        write("a.c", f"#include <{header}>\nint main(void) {{ return !tm16_part_at(0); }}\n")
        run("sh", "-c", f"cc a.c $(pkg-config --cflags --libs tm16-{library}) && ./a.out", env=installed)
    assert (prefix / "share/man/man1/tm16sim.1").exists() and (prefix / "share/bash-completion/completions/tm16sim").exists()
    leaks = subprocess.run(["grep", "-rlIF", str(ROOT), prefix], capture_output=True, text=True).stdout
    assert leaks == ""


def test_the_probe_sketch_tells_the_readings_apart(packages):
    shutil.copytree(ROOT / "docs/examples/probe", "probe", ignore=shutil.ignore_patterns("build"))
    usual = run("make", "-C", "probe", env=using(packages["tarball"])).stdout
    assert usual.count(": yes, as assumed") == 12 and ": NO" not in usual and "Done." in usual
    assert 8.2 <= float(re.search(r"takes about ([\d.]+) ms", usual)[1]) <= 9.4
    for reading in ["mode-repeat-blanks", "address-wraps"]:
        other = run("probe/build/probe_test", "tm1668", reading).stdout
        assert other.count(": NO") == 1 and re.findall(r"Use --assume (\S+)", other) == [reading]
    assert "No chip answers" in run("probe/build/probe_test", "tm1620").stdout


@pytest.mark.long
def test_cmake_can_fetch_the_libraries(clone):
    shutil.copytree(ROOT / "docs/examples/c-driver", "driver", ignore=shutil.ignore_patterns("build"))
    assert "100% tests passed" in run("make", "-C", "driver", f"OPTIONS=-DTM16_GIT=file://{clone}").stdout


def link_works(page, link):
    file, _, anchor = link.partition("#")
    target = Path(page.parent, file) if file else page
    if not anchor:
        return target.exists()
    return anchor in [heading.lower().replace(" ", "-") for heading in re.findall(r"(?m)^#+ (.*)", target.read_text())]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_and_options_exist(page):
    text = page.read_text()
    assert [link for link in re.findall(r"\]\((.*?)\)", text) if not link_works(page, link)] == []
    of_verilator = {"--timing", "--binary", "--timescale"}
    ours = sim("--help") + run(BUILD / "tm16-lockstep", "--help").stdout
    assert set(re.findall(r"`(--[a-z][a-z-]*)", text)) - of_verilator <= set(re.findall(r"--[a-z-]+", ours))
