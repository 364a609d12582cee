name: Brightness 0 drives a grid for 1 of its 16 steps
source: datasheet
findings: []
steps:
  - send: C0 00 00 00 00 00 00 00 00 00 00 00 00 00 00
  - send: 88
  - expect: {on: true, duty: 1}
  - expect: {within: 30ms, pins: {grid3: 0}}
  - wait: 31999ns
  - expect: {pins: {grid3: 0}}
  - wait: 1ns
  - expect: {pins: {grid3: 1}}
---
name: Brightness 1 drives a grid for 2 of its 16 steps
source: datasheet
findings: []
steps:
  - send: C0 00 00 00 00 00 00 00 00 00 00 00 00 00 00
  - send: 89
  - expect: {on: true, duty: 2}
  - expect: {within: 30ms, pins: {grid3: 0}}
  - wait: 63999ns
  - expect: {pins: {grid3: 0}}
  - wait: 1ns
  - expect: {pins: {grid3: 1}}
---
name: Brightness 2 drives a grid for 4 of its 16 steps
source: datasheet
findings: []
steps:
  - send: C0 00 00 00 00 00 00 00 00 00 00 00 00 00 00
  - send: 8A
  - expect: {on: true, duty: 4}
  - expect: {within: 30ms, pins: {grid3: 0}}
  - wait: 127999ns
  - expect: {pins: {grid3: 0}}
  - wait: 1ns
  - expect: {pins: {grid3: 1}}
---
name: Brightness 3 drives a grid for 10 of its 16 steps
source: datasheet
findings: []
steps:
  - send: C0 00 00 00 00 00 00 00 00 00 00 00 00 00 00
  - send: 8B
  - expect: {on: true, duty: 10}
  - expect: {within: 30ms, pins: {grid3: 0}}
  - wait: 319999ns
  - expect: {pins: {grid3: 0}}
  - wait: 1ns
  - expect: {pins: {grid3: 1}}
---
name: Brightness 4 drives a grid for 11 of its 16 steps
source: datasheet
findings: []
steps:
  - send: C0 00 00 00 00 00 00 00 00 00 00 00 00 00 00
  - send: 8C
  - expect: {on: true, duty: 11}
  - expect: {within: 30ms, pins: {grid3: 0}}
  - wait: 351999ns
  - expect: {pins: {grid3: 0}}
  - wait: 1ns
  - expect: {pins: {grid3: 1}}
---
name: Brightness 5 drives a grid for 12 of its 16 steps
source: datasheet
findings: []
steps:
  - send: C0 00 00 00 00 00 00 00 00 00 00 00 00 00 00
  - send: 8D
  - expect: {on: true, duty: 12}
  - expect: {within: 30ms, pins: {grid3: 0}}
  - wait: 383999ns
  - expect: {pins: {grid3: 0}}
  - wait: 1ns
  - expect: {pins: {grid3: 1}}
---
name: Brightness 6 drives a grid for 13 of its 16 steps
source: datasheet
findings: []
steps:
  - send: C0 00 00 00 00 00 00 00 00 00 00 00 00 00 00
  - send: 8E
  - expect: {on: true, duty: 13}
  - expect: {within: 30ms, pins: {grid3: 0}}
  - wait: 415999ns
  - expect: {pins: {grid3: 0}}
  - wait: 1ns
  - expect: {pins: {grid3: 1}}
---
name: Brightness 7 drives a grid for 14 of its 16 steps
source: datasheet
findings: []
steps:
  - send: C0 00 00 00 00 00 00 00 00 00 00 00 00 00 00
  - send: 8F
  - expect: {on: true, duty: 14}
  - expect: {within: 30ms, pins: {grid3: 0}}
  - wait: 447999ns
  - expect: {pins: {grid3: 0}}
  - wait: 1ns
  - expect: {pins: {grid3: 1}}
---
name: The off command darkens every pin and keeps the brightness
source: datasheet
findings: []
steps:
  - send: C0 FF FF FF FF FF FF FF FF FF FF FF FF FF FF
  - send: 8F
  - wait: 8ms
  - send: 85
  - expect: {on: false, duty: 12, text: ""}
  - wait: 400us
  - repeat: {times: 30, steps: [{wait: 100us}, {expect: {pins: {grid1: 1, grid3: 1, grid7: 1, seg1: 0, seg10: 0}}}]}
