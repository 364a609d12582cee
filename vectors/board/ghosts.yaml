name: Two keys on one K line light each other's segments
source: datasheet
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, pt6964]
board: {key_isolation: none}
findings: {ghost-segment: 2}
steps:
  - send: C0 06 00 00 00 00 00 00 00 00 00 00 00 00 00
  - send: 8F
  - press: [K1/KS1, K1/KS2]
  - expect: {text: "7"}
  - send: C0 06
  - press: K2/KS9
  - release: K1/KS1
  - expect: {text: "1"}
  - press: K1/KS1
---
name: The ghost may appear only when the data changes
source: datasheet
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, pt6964]
board: {key_isolation: none}
findings: {ghost-segment: 1}
steps:
  - send: C0 00 00 00 00 00 00 00 00 00 00 00 00 00 00
  - send: 8F
  - press: [K2/KS1, K2/KS2]
  - expect: {findings: {ghost-segment: 0}}
  - send: C2 06
  - expect: {text: " 7"}
---
name: Keys on different K lines cure it
source: datasheet
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, pt6964]
board: {key_isolation: none}
findings: []
steps:
  - send: C0 06 00 00 00 00 00 00 00 00 00 00 00 00 00
  - send: 8F
  - press: [K1/KS1, K2/KS2]
  - expect: {text: "1"}
---
name: So do diodes
source: datasheet
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, pt6964]
board: {key_isolation: diodes}
findings: []
steps:
  - send: C0 06 00 00 00 00 00 00 00 00 00 00 00 00 00
  - send: 8F
  - press: [K1/KS1, K1/KS2]
  - expect: {text: "1"}
---
name: So do resistors
source: datasheet
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, pt6964]
board: {key_isolation: resistors}
findings: []
steps:
  - send: C0 06 00 00 00 00 00 00 00 00 00 00 00 00 00
  - send: 8F
  - press: [K1/KS1, K1/KS2]
  - expect: {text: "1"}
---
name: A pin with no LED on it shows no ghost
source: assumed
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, pt6964]
board: {key_isolation: none, digits: [1]}
findings: []
steps:
  - send: C0 06 00 00 00 00 00 00 00 00 00 00 00 00 00
  - send: 8F
  - press: [K1/KS2, K1/KS9]
---
name: Three keys make a fourth read as pressed
source: datasheet
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, pt6964]
board: {key_isolation: none}
findings: {ghost-key: 1}
steps:
  - press: [K1/KS1, K2/KS1, K1/KS2]
  - wait: 20ms
  - read: 1
  - expect: {read: 1B}
  - release: K2/KS1
  - wait: 20ms
  - read: 1
  - expect: {read: 09}
---
name: Resistors do not cure that
source: assumed
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, pt6964]
board: {key_isolation: resistors}
findings: {ghost-key: 1}
steps:
  - press: [K1/KS1, K2/KS1, K1/KS2]
  - wait: 20ms
  - read: 1
  - expect: {read: 1B}
---
name: Diodes do
source: datasheet
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, pt6964]
findings: []
steps:
  - press: [K1/KS1, K2/KS1, K1/KS2]
  - wait: 20ms
  - read: 1
  - expect: {read: 0B}
---
name: A ghost can pass through two K lines
source: assumed
part: pt6961
board: {key_isolation: none}
findings: {ghost-key: 2}
steps:
  - press: [K1/KS1, K2/KS1, K2/KS2, K3/KS2]
  - wait: 20ms
  - read: 1
  - expect: {read: 3F}
