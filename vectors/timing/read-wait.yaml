name: read-wait of 2000 ns passes
source: datasheet
part: [tm1668, tm1628]
bus: {read_wait: 2000ns}
findings: []
steps:
  - read: 2
  - expect: {read: 00 00}
---
name: read-wait of 1999.999 ns fails
source: datasheet
part: [tm1668, tm1628]
bus: {read_wait: 1999.999ns}
findings: {read-wait: 1}
steps:
  - read: 2
  - expect: {read: 00 00}
---
name: read-wait of 1000 ns passes
source: datasheet
part: [tm1668-v1, hd1668, tm1627, tm1638, pt6961, pt6964]
bus: {read_wait: 1000ns}
findings: []
steps:
  - read: 2
  - expect: {read: 00 00}
---
name: read-wait of 999.999 ns fails
source: datasheet
part: [tm1668-v1, hd1668, tm1627, tm1638, pt6961, pt6964]
bus: {read_wait: 999.999ns}
findings: {read-wait: 1}
steps:
  - read: 2
  - expect: {read: 00 00}
