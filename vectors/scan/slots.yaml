name: A slot is 256 ticks of 2000000 ps, and the key slot follows grid 7
source: assumed
part: [tm1668, tm1628, pt6961, pt6964]
findings: []
steps:
  - wait: 3583999999ps
  - expect: {pins: {seg1: 0}}
  - wait: 1ps
  - expect: {pins: {seg1: 1}}
  - wait: 63999999ps
  - expect: {pins: {seg1: 1, seg2: 0}}
  - wait: 1ps
  - expect: {pins: {seg1: 0, seg2: 1}}
---
name: A slot is 224 ticks of 2222222 ps, and the key slot follows grid 7
source: assumed
part: [tm1668-v1, tm1627]
findings: []
steps:
  - wait: 3484444095ps
  - expect: {pins: {seg1: 0}}
  - wait: 1ps
  - expect: {pins: {seg1: 1}}
  - wait: 62222215ps
  - expect: {pins: {seg1: 1, seg2: 0}}
  - wait: 1ps
  - expect: {pins: {seg1: 0, seg2: 1}}
---
name: A slot is 256 ticks of 2325149 ps, and the key slot follows grid 7
source: assumed
part: hd1668
findings: []
steps:
  - wait: 4166667007ps
  - expect: {pins: {seg1: 0}}
  - wait: 1ps
  - expect: {pins: {seg1: 1}}
  - wait: 74404767ps
  - expect: {pins: {seg1: 1, seg2: 0}}
  - wait: 1ps
  - expect: {pins: {seg1: 0, seg2: 1}}
---
name: A slot is 256 ticks of 2000000 ps, and the key slot follows grid 8
source: assumed
part: tm1638
findings: []
steps:
  - wait: 4095999999ps
  - expect: {pins: {seg1: 0}}
  - wait: 1ps
  - expect: {pins: {seg1: 1}}
  - wait: 63999999ps
  - expect: {pins: {seg1: 1, seg2: 0}}
  - wait: 1ps
  - expect: {pins: {seg1: 0, seg2: 1}}
---
name: The oscillator can be set
source: datasheet
osc: 400kHz
findings: []
steps:
  - wait: 4479999ns
  - expect: {pins: {seg1: 0}}
  - wait: 1ns
  - expect: {pins: {seg1: 1}}
---
name: SEG shows for the whole slot, and GRID from step 1
source: sister
findings: []
steps:
  - send: C0 00 00 00 00 01 00 00 00 00 00 00 00 00 00
  - send: 8F
  - expect: {within: 30ms, pins: {seg1: 1}}
  - expect: {pins: {grid3: 1}}
  - wait: 31999ns
  - expect: {pins: {grid3: 1}}
  - wait: 1ns
  - expect: {pins: {grid3: 0}}
  - wait: 447999ns
  - expect: {pins: {grid3: 0}}
  - wait: 1ns
  - expect: {pins: {grid3: 1, seg1: 1}}
  - wait: 31999ns
  - expect: {pins: {seg1: 1}}
  - wait: 1ns
  - expect: {pins: {seg1: 0}}
---
name: A slot keeps the word, the duty and the on bit that it started with
source: assumed
findings: []
steps:
  - send: C0 00 00 00 00 01 00 00 00 00 00 00 00 00 00
  - send: 8F
  - expect: {within: 30ms, pins: {grid3: 0}}
  - send: C4 02
  - send: 88
  - send: 80
  - wait: 200us
  - expect: {pins: {seg1: 1, seg2: 0, grid3: 0}}
  - wait: 200us
  - expect: {pins: {seg1: 0, grid4: 1}}
---
name: A tick comes before an input at the same instant
source: assumed
findings: []
steps:
  - send: C0 00 00 00 00 00 00 00 00 00 00 00 00 00 00
  - wait: 506us
  - send: 8F
  - wait: 100us
  - expect: {pins: {grid3: 1}}
  - wait: 512us
  - expect: {pins: {grid4: 0}}
---
name: One tick after a new mode, GRID1 has its slot again
source: assumed
findings: []
steps:
  - wait: 4100500ns
  - send: 00
  - wait: 2045499ns
  - expect: {pins: {seg1: 0}}
  - wait: 1ns
  - expect: {pins: {seg1: 1}}
---
name: The old slot stays on the pins until that tick
source: assumed
findings: []
steps:
  - send: C0 00 00 00 00 00 00 00 00 00 00 00 00 00 00
  - send: 8F
  - expect: {within: 30ms, pins: {grid4: 0}}
  - wait: 500ns
  - pins: {stb: 0}
  - shift: 00
  - wait: 1499ns
  - expect: {pins: {grid4: 0}}
  - wait: 1ns
  - expect: {pins: {grid4: 1}}
  - wait: 2us
  - pins: {stb: 1}
  - wait: 2us
---
name: A long wait keeps the phase
source: assumed
findings: []
steps:
  - wait: 30d
  - wait: 3584us
  - expect: {pins: {seg1: 1}}
  - wait: 63999ns
  - expect: {pins: {seg1: 1}}
  - wait: 1ns
  - expect: {pins: {seg1: 0}}
---
name: The period is rounded to the nearest picosecond
source: assumed
osc: 470kHz
findings: []
steps:
  - wait: 3812766719ps    # 1792 ticks of 2127660 ps, less one
  - expect: {pins: {seg1: 0}}
  - wait: 1ps
  - expect: {pins: {seg1: 1}}
---
name: After a power cycle, ticks count from that
source: assumed
findings: []
steps:
  - power: off
  - wait: 300ns
  - power: on
  - send: 00    # its eighth rise is at 34 µs, and the next tick at 34.3 µs
  - wait: 2044299ns
  - expect: {pins: {seg1: 0}}
  - wait: 1ns
  - expect: {pins: {seg1: 1}}
