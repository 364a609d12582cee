name: hold of 100 ns passes
source: datasheet
part: all
bus: {setup: 3900ns}
findings: []
steps:
  - send: C5
  - expect: {address: 05}
---
name: hold of 99.999 ns fails
source: datasheet
part: all
bus: {setup: 3900.001ns}
findings: {hold: 4}
steps:
  - send: C5
  - expect: {address: 05}
