name: A press between two reads is missed
source: datasheet
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, tm1638, pt6961, pt6964]
findings: {key-missed: 1}
steps:
  - read: 4
  - press: K1/KS1
  - wait: 30ms
  - release: K1/KS1
  - wait: 30ms
  - read: 4
  - expect: {findings: {key-missed: 1}}
---
name: So is one in a byte that is never read
source: datasheet
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, tm1638, pt6961, pt6964]
findings: {key-missed: 1}
steps:
  - press: K1/KS7
  - wait: 30ms
  - read: 3
  - release: K1/KS7
---
name: Each of several short presses counts
source: datasheet
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, tm1638, pt6961, pt6964]
findings: {key-missed: 3}
steps:
  - repeat: {times: 3, steps: [{press: K1/KS1}, {wait: 10us}, {release: K1/KS1}]}
  - read: 1
---
name: A press that a read returns after its release is not missed
source: datasheet
findings: []
steps:
  - press: K1/KS1
  - wait: 4ms
  - release: K1/KS1
  - read: 1
  - wait: 5ms
  - read: 1
  - expect: {read: 01}
---
name: A bounce is not a missed press
source: assumed
findings: []
steps:
  - read: 1
  - press: K1/KS1
  - wait: 4ms
  - release: K1/KS1
  - press: K1/KS1
  - wait: 5ms
  - read: 1
  - release: K1/KS1
---
name: A host that never reads keys misses none
source: datasheet
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, tm1638, pt6961, pt6964]
findings: []
steps:
  - press: K1/KS1
  - wait: 30ms
  - release: K1/KS1
  - wait: 30ms
---
name: A key that is still down at the end is not missed
source: datasheet
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, tm1638, pt6961, pt6964]
findings: []
steps:
  - read: 1
  - press: K1/KS1
  - wait: 30ms
