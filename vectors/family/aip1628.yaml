format: 2
name: The AiP1628 starts with 7 grids
source: assumed
part: aip1628
findings: []
steps:
  - expect: {grids: 7}
---
format: 2
name: Its mode 0 scans 4 grids and shows the bits 3BFF
source: datasheet
part: aip1628
findings: []
steps:
  - send: 00
  - send: C0 FF FF FF FF FF FF FF FF
  - send: 8F
  - expect: {within: 30ms, pins: {grid4: 0}}
  - expect: {grids: 4, pins: {seg1: 1, seg2: 1, seg3: 1, seg4: 1, seg5: 1, seg6: 1, seg7: 1, seg8: 1, seg9: 1, seg10: 1, seg12: 1, seg13: 1, seg14: 1}}
---
format: 2
name: Its mode 3 scans 7 grids and shows the bits 03FF
source: datasheet
part: aip1628
findings: []
steps:
  - send: 03
  - send: C0 FF FF FF FF FF FF FF FF FF FF FF FF FF FF
  - send: 8F
  - expect: {within: 30ms, pins: {grid7: 0}}
  - expect: {grids: 7, pins: {seg1: 1, seg2: 1, seg3: 1, seg4: 1, seg5: 1, seg6: 1, seg7: 1, seg8: 1, seg9: 1, seg10: 1, seg12: 0, seg13: 0, seg14: 0}}
---
format: 2
name: It has 14 bytes
source: datasheet
part: aip1628
findings: {address-range: 1}
steps:
  - send: CD 00 22
  - expect: {address: 0E}
---
format: 2
name: A slot lasts 640 µs
source: assumed
part: aip1628
findings: []
steps:
  - send: C0 00 00 00 00 00 00 00 00 00 00 00 00 00 00
  - send: 8F
  - expect: {within: 30ms, pins: {grid2: 0}}
  - wait: 639us
  - expect: {pins: {grid3: 1}}
  - wait: 2us
  - expect: {pins: {grid3: 0}}
---
format: 2
name: Its keys on K2 run from KS1 to KS10, in 5 bytes
source: datasheet
part: aip1628
findings: []
steps:
  - send: C0 00 00 00 00 00 00 00 00 00 00 00 00 00 00
  - send: 88
  - press: K2/KS1
  - wait: 25ms
  - read: 5
  - expect: {read: 02 00 00 00 00}
  - release: K2/KS1
  - press: K2/KS2
  - wait: 25ms
  - read: 5
  - expect: {read: 10 00 00 00 00}
  - release: K2/KS2
  - press: K2/KS10
  - wait: 25ms
  - read: 5
  - expect: {read: 00 00 00 00 10}
  - release: K2/KS10
---
format: 2
name: One byte more is an overrun
source: datasheet
part: aip1628
findings: [read-overrun]
steps:
  - read: 6
---
format: 2
name: The wait before a key read is 1 µs
source: datasheet
part: aip1628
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
part: aip1628
findings: {clk-low: 8}
steps:
  - bus: {clk_low: 400ns}
  - send: 40
  - expect: {findings: {clk-low: 0}}
  - bus: {clk_low: 399ns}
  - send: 40
