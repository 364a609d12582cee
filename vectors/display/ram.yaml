name: Each grid has two bytes, the even one lowest
source: datasheet
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, pt6964]
findings: []
steps:
  - send: C0 01 00 02 00 80 00 00 01 00 02 55 01 AA 02
  - send: 8F
  - expect: {within: 30ms, pins: {grid1: 0}}
  - expect: {pins: {seg1: 1, seg2: 0, seg8: 0, seg9: 0, seg10: 0}}
  - expect: {within: 30ms, pins: {grid2: 0}}
  - expect: {pins: {seg1: 0, seg2: 1, seg8: 0, seg9: 0, seg10: 0}}
  - expect: {within: 30ms, pins: {grid3: 0}}
  - expect: {pins: {seg1: 0, seg2: 0, seg8: 1, seg9: 0, seg10: 0}}
  - expect: {within: 30ms, pins: {grid4: 0}}
  - expect: {pins: {seg1: 0, seg2: 0, seg8: 0, seg9: 1, seg10: 0}}
  - expect: {within: 30ms, pins: {grid5: 0}}
  - expect: {pins: {seg1: 0, seg2: 0, seg8: 0, seg9: 0, seg10: 1}}
  - expect: {within: 30ms, pins: {grid6: 0}}
  - expect: {pins: {seg1: 1, seg2: 0, seg8: 0, seg9: 1, seg10: 0}}
  - expect: {within: 30ms, pins: {grid7: 0}}
  - expect: {pins: {seg1: 0, seg2: 1, seg8: 1, seg9: 0, seg10: 1}}
