name: setup of 100 ns passes
source: datasheet
part: all
bus: {setup: 100ns}
findings: []
steps:
  - send: C5
  - expect: {address: 05}
---
name: setup of 99.999 ns fails
source: datasheet
part: all
bus: {setup: 99.999ns}
findings: {setup: 4}
steps:
  - send: C5
  - expect: {address: 05}
