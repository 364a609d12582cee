name: The address rises after each byte
source: datasheet
part: all
findings: []
steps:
  - send: 40
  - send: C2 11 22 33
  - send: 80
  - expect: {ram: "?? ?? 11 22 33 ??", address: 05}
---
name: With a fixed address it does not
source: datasheet
part: all
findings: []
steps:
  - send: 44
  - send: C2 11 22
  - expect: {ram: {02: "22 ??"}, address: 02}
  - send: 40
  - send: C2 33 44
  - send: 80
  - expect: {ram: {02: 33 44}}
---
name: A forbidden data command does nothing
source: datasheet
part: all
findings: {bad-command: 4}
steps:
  - send: 45
  - send: 47
  - send: 41
  - send: 43
  - send: C0 11 22
  - send: 80
  - expect: {ram: 11 22}
---
name: With the test bit set the other fields take effect
source: assumed
part: all
findings: {test-mode: 1}
steps:
  - send: 4C
  - send: C0 11 22
  - send: 80
  - expect: {ram: "22 ??"}
---
name: Unused bits of the other commands are ignored
source: datasheet
part: all
findings: {reserved-bits: 6}
steps:
  - send: 54
  - send: 64
  - send: D1 11
  - send: E2 22
  - send: 93
  - send: A3
  - expect: {ram: "?? 11 22", address: 02, duty: 10}
---
name: Data may follow a write command
source: seen
part: all
findings: {data-without-address: 1}
steps:
  - send: C4
  - send: 40 11 22
  - send: 80
  - expect: {ram: {04: 11 22}}
---
name: Data may follow any other command
source: sister
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, pt6964]
findings: {data-without-address: 3, bad-command: 1}
steps:
  - send: 80 11
  - send: 03 22
  - send: 41 33
  - expect: {ram: 11 22 33}
---
name: Data is written while the last data command is a read
source: seen
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, tm1638, pt6961, pt6964]
findings: {write-in-read-mode: 1}
steps:
  - read: 1
  - send: C0 11 22
  - send: 40
  - send: C2 33
  - send: 80
  - expect: {ram: 11 22 33}
---
name: A read command carries the fixed-address bit too
source: assumed
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, tm1638, pt6961, pt6964]
findings: {write-in-read-mode: 2}
steps:
  - send: 46
  - send: C0 11 22
  - send: 42
  - send: C2 33 44
  - send: 80
  - expect: {ram: "22 ?? 33 44"}
