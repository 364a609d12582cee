"""One chip: its keys, its picture, and what it found."""
import json
import os
from dataclasses import dataclass
from typing import Any, Callable, Optional, Union

from .native import LAST_TIME, NEVER, SECOND, Time, ffi, from_c, lib, picoseconds, problem, to_c

Level = Union[int, str]
"""0, 1, "z" or "x"."""

NameOrFile = Union[str, "os.PathLike[str]", None]

_LEVELS = {0: 0, 1: 1, "0": 0, "1": 1, "z": 2, "x": 3}
_WATCH_DIO = 1


@dataclass(frozen=True)
class Finding:
    """A rule that was broken, with the first time that it was."""
    rule: str
    severity: str
    count: int
    first_ns: float
    message: str
    place: str
    help: str

    def __str__(self) -> str:
        return f"{self.severity}[{self.rule}]: {self.message}; {self.help}"


def _level_code(level: Level) -> int:
    if level not in _LEVELS:
        raise ValueError(f"{level!r} is not a level; use 0, 1, 'z' or 'x'")
    return _LEVELS[level]


class Chip:
    """`part` and `board` are each a name or a file. With no part, it is the board's, or a tm1668.

    The other texts are as the command's options take them."""

    def __init__(self, part: NameOrFile = None, board: NameOrFile = None, *, osc: Optional[str] = None, seed: int = 0,
                 supply: Optional[str] = None, assume: Optional[str] = None) -> None:
        texts = [text if text is None else os.fspath(text) for text in (part, board, osc, supply, assume)]
        session = lib.tm16py_new(*map(to_c, texts), seed)
        if not session:
            raise problem()
        self._session = ffi.gc(session, lib.tm16py_free)
        self._native = lib.tm16py_chip(session)
        self._levels = [_LEVELS["z"]] * 3
        self._clock: Optional[Callable[[], int]] = None  # a simulator's, which the chip follows

    def _present(self) -> Any:
        if self._clock:
            lib.tm16_advance(self._native, self._clock())
        return self._native

    # Keys, power and time.

    def _set_keys(self, keys: tuple[str, ...], down: bool) -> None:
        self._present()
        for key in keys:
            if not lib.tm16py_set_key(self._session, to_c(key), down):
                raise problem()

    def press(self, *keys: str) -> None:
        """Each is a name on the board, or like "K1/KS3". The chip needs some 10 ms to see one."""
        self._set_keys(keys, True)

    def release(self, *keys: str) -> None:
        self._set_keys(keys, False)

    def power(self, on: bool) -> None:
        lib.tm16_set_power(self._native, lib.tm16_now(self._present()), on)

    def wait(self, time: Time) -> None:
        """If the chip is attached, the virtual clock follows."""
        end = lib.tm16_now(self._present()) + picoseconds(time)
        if end > LAST_TIME:
            raise OverflowError("the chip's time would pass its limit of 200 days")
        lib.tm16_advance(self._native, end)

    @property
    def now(self) -> float:
        """In seconds."""
        return int(lib.tm16_now(self._present())) / SECOND

    # Its pins, for a chip that is not attached.

    def drive(self, *, stb: Optional[Level] = None, clk: Optional[Level] = None, dio: Optional[Level] = None) -> None:
        """Moves those that are given, in one instant."""
        self._levels = [old if new is None else _level_code(new) for old, new in zip(self._levels, (stb, clk, dio))]
        self._present()
        lib.tm16py_drive(self._session, *self._levels)

    @property
    def pulls_dio(self) -> bool:
        """Whether it holds DIO low, as it does for a key bit of 0."""
        self._present()
        return bool(lib.tm16py_pulls_dio(self._session))

    def _next_dio_change(self) -> Optional[int]:
        time = int(lib.tm16_next_change(self._present(), _WATCH_DIO))
        return None if time == NEVER else time

    # What it shows.

    @property
    def text(self) -> str:
        self._present()
        return from_c(lib.tm16py_text(self._session))

    def shows(self, text: str) -> bool:
        """By segments, so "5" and "S" are alike."""
        return bool(lib.tm16_shows(self._present(), to_c(text)))

    @property
    def leds(self) -> list[str]:
        """The names of those that are lit."""
        return list(self.result()["state"]["leds"])

    @property
    def ram(self) -> list[Optional[int]]:
        """None for a byte that was never written."""
        return [None if byte == "??" else int(byte, 16) for byte in self.result()["state"]["ram"].split()]

    @property
    def on(self) -> bool:
        return bool(lib.tm16_display_on(self._present()))

    @property
    def duty(self) -> int:
        """In sixteenths."""
        return int(lib.tm16_duty(self._present()))

    @property
    def grids(self) -> int:
        return int(lib.tm16_grids(self._present()))

    # What it found. While it is attached, that includes a dead link.

    @property
    def findings(self) -> list[Finding]:
        return [Finding(*(found[name] for name in Finding.__annotations__)) for found in self.result()["findings"]]

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.severity == "error"]

    def finish(self) -> None:
        """Raises the rules that only the end of a run can tell."""
        lib.tm16_finish(self._present())

    def _report_as(self, kind: bytes) -> str:
        return from_c(lib.tm16_host_report_as(self._present(), kind) or lib.tm16py_report(self._session, kind))

    def report(self) -> str:
        """As tm16sim prints it."""
        return self._report_as(b"text")

    def result(self) -> dict[str, Any]:
        """As in tm16sim's JSON, with the first 5,000 frames."""
        return dict(json.loads(self._report_as(b"json"))["results"][0])

    def svg(self) -> str:
        return self._report_as(b"svg")

    def html(self) -> str:
        return self._report_as(b"html")

    def _repr_svg_(self) -> str:
        return self.svg()

    def __repr__(self) -> str:
        return f"<tm16.Chip showing {self.text!r}>"
