name: Writing with auto-increment
source: datasheet
part: [tm1668, tm1668-v1, hd1668, tm1627]
findings: []
steps:
  - send: 03
  - send: 40
  - send: C0 3F 00 06 00 5B 00 4F 00 66 00 6D 00 7D 00
  - send: 8A
  - expect: {text: "0123456", duty: 4}
---
name: Writing to fixed addresses
source: datasheet
part: [tm1668, tm1668-v1, hd1668, tm1627]
findings: []
steps:
  - send: 00
  - send: 44
  - send: C0 06
  - send: C1 00
  - send: C2 5B
  - send: C3 00
  - send: C4 4F
  - send: C5 00
  - send: C6 66
  - send: C7 00
  - send: 8A
  - expect: {text: "1234", grids: 4}
---
name: Reading the keys
source: datasheet
part: [tm1668, tm1668-v1, hd1668, tm1627]
findings: []
steps:
  - press: [K1/KS1, K2/KS4, K2/KS9]
  - wait: 20ms
  - read: 5
  - expect: {read: 01 10 00 00 02}
