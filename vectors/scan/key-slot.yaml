name: Strobes run back to back, with the display off and no grid driven
source: sister
findings: []
steps:
  - expect: {within: 30ms, pins: {seg1: 1}}
  - wait: 63999ns
  - expect: {pins: {seg1: 1, seg2: 0}}
  - wait: 1ns
  - expect: {pins: {seg1: 0, seg2: 1}}
  - wait: 63999ns
  - expect: {pins: {seg2: 1, seg3: 0}}
  - wait: 1ns
  - expect: {pins: {seg2: 0, seg3: 1}}
  - wait: 63999ns
  - expect: {pins: {seg3: 1, seg4: 0}}
  - wait: 1ns
  - expect: {pins: {seg3: 0, seg4: 1}}
  - wait: 63999ns
  - expect: {pins: {seg4: 1, seg5: 0}}
  - wait: 1ns
  - expect: {pins: {seg4: 0, seg5: 1}}
  - wait: 63999ns
  - expect: {pins: {seg5: 1, seg6: 0}}
  - wait: 1ns
  - expect: {pins: {seg5: 0, seg6: 1}}
  - wait: 63999ns
  - expect: {pins: {seg6: 1, seg7: 0}}
  - wait: 1ns
  - expect: {pins: {seg6: 0, seg7: 1}}
  - wait: 63999ns
  - expect: {pins: {seg7: 1, seg8: 0}}
  - wait: 1ns
  - expect: {pins: {seg7: 0, seg8: 1}}
  - wait: 63999ns
  - expect: {pins: {seg8: 1, seg9: 0}}
  - wait: 1ns
  - expect: {pins: {seg8: 0, seg9: 0}}
  - expect: {within: 30ms, pins: {seg9: 1}}
  - wait: 63999ns
  - expect: {pins: {seg9: 1}}
  - wait: 1ns
  - expect: {pins: {seg9: 0, seg10: 1}}
  - wait: 63999ns
  - expect: {pins: {seg10: 1}}
  - wait: 1ns
  - expect: {pins: {seg10: 0, seg1: 0}}
---
name: No grid is driven in a key slot while the display is on
source: sister
findings: []
steps:
  - send: C0 00 00 00 00 00 00 00 00 00 00 00 00 00 00
  - send: 8F
  - expect: {within: 30ms, pins: {seg1: 1}}
  - repeat: {times: 16, steps: [{expect: {pins: {grid1: 1, grid2: 1, grid3: 1, grid4: 1, grid5: 1, grid6: 1, grid7: 1}}}, {wait: 32us}]}
