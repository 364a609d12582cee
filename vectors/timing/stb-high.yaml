name: stb-high of 1000 ns passes
source: datasheet
part: all
bus: {stb_high: 1000ns}
findings: []
steps:
  - send: C5
  - send: C6
  - expect: {address: 06}
---
name: stb-high of 999.999 ns fails
source: datasheet
part: all
bus: {stb_high: 999.999ns}
findings: {stb-high: 1}
steps:
  - send: C5
  - send: C6
  - expect: {address: 06}
