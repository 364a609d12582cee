format: 2
name: The FD620 starts with 4 grids
source: datasheet
part: fd620
findings: []
steps:
  - expect: {grids: 4}
---
format: 2
name: Its mode 0 scans 4 grids and shows the bits 207F
source: datasheet
part: fd620
findings: []
steps:
  - send: 00
  - send: C0 FF FF FF FF FF FF FF FF
  - send: 8F
  - expect: {within: 30ms, pins: {grid4: 0}}
  - expect: {grids: 4, pins: {seg1: 1, seg2: 1, seg3: 1, seg4: 1, seg5: 1, seg6: 1, seg7: 1, seg14: 1}}
---
format: 2
name: Its mode 1 scans 5 grids and shows the bits 007F
source: datasheet
part: fd620
findings: []
steps:
  - send: 01
  - send: C0 FF FF FF FF FF FF FF FF FF FF
  - send: 8F
  - expect: {within: 30ms, pins: {grid5: 0}}
  - expect: {grids: 5, pins: {seg1: 1, seg2: 1, seg3: 1, seg4: 1, seg5: 1, seg6: 1, seg7: 1, seg14: 0}}
---
format: 2
name: It has 10 bytes
source: datasheet
part: fd620
findings: {address-range: 1}
steps:
  - send: C9 00 22
  - expect: {address: 0A}
---
format: 2
name: A slot lasts 512 µs
source: assumed
part: fd620
findings: []
steps:
  - send: C0 00 00 00 00 00 00 00 00
  - send: 8F
  - expect: {within: 30ms, pins: {grid2: 0}}
  - wait: 511us
  - expect: {pins: {grid3: 1}}
  - wait: 2us
  - expect: {pins: {grid3: 0}}
---
format: 2
name: Its keys on K1 run from KS1 to KS7, in 4 bytes
source: datasheet
part: fd620
findings: []
steps:
  - send: C0 00 00 00 00 00 00 00 00 00 00
  - send: 88
  - press: K1/KS1
  - wait: 25ms
  - read: 4
  - expect: {read: 01 00 00 00}
  - release: K1/KS1
  - press: K1/KS2
  - wait: 25ms
  - read: 4
  - expect: {read: 08 00 00 00}
  - release: K1/KS2
  - press: K1/KS7
  - wait: 25ms
  - read: 4
  - expect: {read: 00 00 00 01}
  - release: K1/KS7
---
format: 2
name: One byte more is an overrun
source: datasheet
part: fd620
findings: [read-overrun]
steps:
  - read: 5
---
format: 2
name: The wait before a key read is 1 µs
source: datasheet
part: fd620
findings: {read-wait: 1}
steps:
  - bus: {read_wait: 1000ns}
  - read: 1
  - expect: {findings: {read-wait: 0}}
  - bus: {read_wait: 999ns}
  - read: 1
---
format: 2
name: CLK may be low for 400 ns, and no less
source: datasheet
part: fd620
findings: {clk-low: 8}
steps:
  - bus: {clk_low: 400ns}
  - send: 40
  - expect: {findings: {clk-low: 0}}
  - bus: {clk_low: 399ns}
  - send: 40
---
format: 2
name: Its key scan runs from power-on, and stops at a change of mode
source: datasheet
part: fd620
findings: []
steps:
  - press: K1/KS1
  - wait: 15ms
  - read: 1
  - expect: {read: 01}
  - send: 01
  - release: K1/KS1
  - wait: 30ms
  - read: 1
  - expect: {read: 01}
---
format: 2
name: It has no modes 2 and 3
source: datasheet
part: fd620
findings: {bad-command: 2}
steps:
  - send: 02
  - send: 03
  - expect: {grids: 4}
