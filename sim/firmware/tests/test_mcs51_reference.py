"""Our 8051 beside ucsim, instruction by instruction, on seeded random programs."""
import random
import re
import shutil

import pytest
from compilers import intel_hex
from testkit import BUILD, run, seeds, write

ACC, B, PSW, SP, DPL, DPH, P1, P2 = SFRS = [0xE0, 0xF0, 0xD0, 0x81, 0x82, 0x83, 0x90, 0xA0]
OPCODES = [opcode for opcode in range(256) if opcode != 0xA5]
NEWER_UCSIM = shutil.which("ucsim_51")  # Debian 12's is s51
XRAM = 0x1200
NOP, INC_A, MOV_A, MOV_DIRECT, PUSH, SJMP, LJMP = 0x00, 0x04, 0x74, 0x75, 0xC0, 0x80, 0x02

# The operands of each opcode, row by row: a direct address, a bit, data, a relative jump.
OPERANDS = """
    . . . . . d . .   br . . . . d . .   br . . . # d . .   br . . . # d . .
    r . d d# # d . .  r . d d# # d . .   r . d d# # d . .   r . b . # d# # #
    r . b . . dd d d  ## . b . # d . .   b . b . . . d d    b . b . #r dr #r #r
    d . b . . d . .   d . b . . dr . r   . . . . . d . .    . . . . . d . .""".split()


def operands_of(opcode):
    column = opcode % 16
    return OPERANDS[opcode // 16 * 8 + (column if column < 6 else 6 + (column >= 8))].strip(".")


def jump_target(code, length):
    """Past one more instruction, which only a jump that is not taken runs."""
    return len(code) + length + 1


def add_far_jump(code, opcode, chance):
    if opcode in (0x02, 0x12):
        code += bytes([opcode]) + jump_target(code, 3).to_bytes(2, "big")
    elif opcode in (0x22, 0x32):
        for byte in jump_target(code, 9).to_bytes(2, "little"):
            code += bytes([MOV_A, byte, PUSH, ACC])
        code.append(opcode)
    else:
        offset = chance.randrange(256)
        code += bytes([MOV_A, offset, 0x90]) + (jump_target(code, 6) - offset).to_bytes(2, "big") + bytes([opcode])
    code.append(INC_A)


def add_page_jump(code, opcode, chance):
    """It lands in the first 2 KB, on a long jump back."""
    landing = (opcode >> 5) * 256 + 0xE0 + (opcode & 0x10)
    back = len(code) + 3
    code[landing:landing + 2] = [opcode, (landing + 3) % 256]
    code[landing + 3:landing + 6] = bytes([LJMP]) + back.to_bytes(2, "big")
    code += bytes([LJMP]) + landing.to_bytes(2, "big")


def add_plain(code, opcode, chance):
    values = {"d": lambda: chance.choice([chance.randrange(128), chance.choice(SFRS)]),
              "b": lambda: chance.choice([chance.randrange(128), chance.choice([ACC, B, PSW, P1]) + chance.randrange(8)]),
              "#": lambda: chance.choice([chance.randrange(256), 0, 1, 0x80, 0xFF]), "r": lambda: 1}
    if opcode == PUSH and NEWER_UCSIM:  # it pushes SP as it was; Debian 12's, like Intel's manual, counts up first
        values["d"] = lambda: chance.choice([chance.randrange(128), chance.choice([sfr for sfr in SFRS if sfr != SP])])
    if opcode in (0xE0, 0xF0):
        code += bytes([0x90]) + (XRAM + chance.randrange(16)).to_bytes(2, "big")
    if opcode == 0x93:  # ucsim does not wrap A + DPTR at 16 bits
        code += bytes([0x90]) + chance.randrange(0x700).to_bytes(2, "big")
    if opcode in (0xE2, 0xE3, 0xF2, 0xF3):
        code += bytes([MOV_DIRECT, P2, XRAM >> 8, 0x78 + opcode % 2, chance.randrange(16)])
    operands = operands_of(opcode)
    if "r" in operands and chance.random() < 0.5:  # backwards, to a jump onwards
        length = 1 + len(operands)
        code += bytes([SJMP, 2, SJMP, length + 1])
        values["r"] = lambda: -(length + 2) % 256
    code += bytes([opcode, *(values[kind]() for kind in operands)])
    if "r" in operands:
        code.append(INC_A)


def program(seed):
    chance = random.Random(seed)
    code = bytearray([LJMP, 8, 0]) + chance.randbytes(0x800 - 3)
    for opcode in chance.sample(OPCODES, len(OPCODES)):
        code += bytes([MOV_DIRECT, PSW, chance.randrange(256), MOV_A, chance.choice([chance.randrange(256), 0])])
        code += bytes([MOV_DIRECT, chance.choice([B, chance.randrange(32)]), chance.choice([chance.randrange(256), 1])])
        code += bytes([MOV_DIRECT, SP, chance.randrange(0x20, 0xF0)])
        if opcode in (0x02, 0x12, 0x22, 0x32, 0x73):
            add_far_jump(code, opcode, chance)
        else:
            (add_page_jump if opcode % 16 == 1 else add_plain)(code, opcode, chance)
    return bytes(code + bytes([SJMP, 0xFE])).ljust(0x10000, b"\0"), len(code)


def with_parity(state):
    """ucsim lets a write to PSW change P. In Intel's manual, P follows ACC in every cycle."""
    state[4] = state[4] & 0xFE | bin(state[2]).count("1") % 2
    return state


def under_ucsim(count):
    look = ("step\nexpr /d sim_ticks\nexpr /d PC\n" + "".join(f"expr /d sfr[{sfr}]\n" for sfr in SFRS)
            + f"dump /h iram 0 255 256\ndump /h xram {XRAM} {XRAM + 15} 16\n")
    script = f"set error stack off\nfill iram 0 255 0\nfill xram {XRAM} {XRAM + 15} 0\n" + look * count + "quit\n"
    write("script", 'file "a.hex"\nreset\n' + script)
    output = run(NEWER_UCSIM or "s51", "-b", "-t", "C52", "-e", 'exec "script"').stdout  # given to -C, `step` hangs uCsim 0.8
    output = re.sub(r"(?m)^(expr|dump) .*\n", "", output)
    states = re.findall(r"(?m)((?:^\d+\n){10})0x\w+ +((?:\w\w ){256}).*\n0x\w+ +((?:\w\w ){16})", output)
    return [with_parity([*map(int, numbers.split()), *bytes.fromhex(iram + xram)]) for numbers, iram, xram in states]


@pytest.mark.parametrize("seed", seeds(8))
def test_every_opcode_agrees_with_ucsim(seed):
    code, end = program(seed)
    write("a.hex", intel_hex(code))
    ours = [list(map(int, line.split())) for line in run(BUILD / "tests/mcs51_trace", "a.hex", 2000).stdout.splitlines()]
    places = [0] + [state[1] for state in ours]
    count = places.index(end)
    assert {code[place] for place in places[:count]} == set(OPCODES)
    theirs = under_ucsim(count)
    assert len(theirs) == count
    for place, own, other in zip(places, ours, theirs):
        assert own == other, f"after {code[place:place + 3].hex(' ')} at {place:04X}"
