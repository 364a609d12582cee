name: The PT6961's mode 2 scans 6 grids and shows the bits 0FFF
source: datasheet
part: pt6961
findings: []
steps:
  - send: 02
  - send: C0 FF FF FF FF FF FF FF FF FF FF FF FF
  - send: 8F
  - expect: {grids: 6}
  - expect: {within: 30ms, pins: {grid6: 0}}
  - expect: {pins: {seg1: 1, seg10: 1, seg11: 1, seg12: 1}}
---
name: The PT6961's mode 3 scans 7 grids and shows the bits 07FF
source: datasheet
part: pt6961
findings: []
steps:
  - send: 03
  - send: C0 FF FF FF FF FF FF FF FF FF FF FF FF FF FF
  - send: 8F
  - expect: {grids: 7}
  - expect: {within: 30ms, pins: {grid7: 0}}
  - expect: {pins: {seg1: 1, seg10: 1, seg11: 1, seg12: 0}}
---
name: It lacks modes 0 and 1
source: datasheet
part: pt6961
findings: {bad-command: 2}
steps:
  - send: 00
  - send: 01
  - expect: {grids: 7}
---
name: Its 30 keys are in five bytes
source: datasheet
part: pt6961
findings: []
steps:
  - press: K1/KS1
  - wait: 20ms
  - read: 5
  - expect: {read: 01 00 00 00 00}
  - release: K1/KS1
  - press: K2/KS1
  - wait: 20ms
  - read: 5
  - expect: {read: 02 00 00 00 00}
  - release: K2/KS1
  - press: K3/KS1
  - wait: 20ms
  - read: 5
  - expect: {read: 04 00 00 00 00}
  - release: K3/KS1
  - press: K1/KS2
  - wait: 20ms
  - read: 5
  - expect: {read: 08 00 00 00 00}
  - release: K1/KS2
  - press: K2/KS2
  - wait: 20ms
  - read: 5
  - expect: {read: 10 00 00 00 00}
  - release: K2/KS2
  - press: K3/KS2
  - wait: 20ms
  - read: 5
  - expect: {read: 20 00 00 00 00}
  - release: K3/KS2
  - press: K1/KS3
  - wait: 20ms
  - read: 5
  - expect: {read: 00 01 00 00 00}
  - release: K1/KS3
  - press: K2/KS3
  - wait: 20ms
  - read: 5
  - expect: {read: 00 02 00 00 00}
  - release: K2/KS3
  - press: K3/KS3
  - wait: 20ms
  - read: 5
  - expect: {read: 00 04 00 00 00}
  - release: K3/KS3
  - press: K1/KS4
  - wait: 20ms
  - read: 5
  - expect: {read: 00 08 00 00 00}
  - release: K1/KS4
  - press: K2/KS4
  - wait: 20ms
  - read: 5
  - expect: {read: 00 10 00 00 00}
  - release: K2/KS4
  - press: K3/KS4
  - wait: 20ms
  - read: 5
  - expect: {read: 00 20 00 00 00}
  - release: K3/KS4
  - press: K1/KS5
  - wait: 20ms
  - read: 5
  - expect: {read: 00 00 01 00 00}
  - release: K1/KS5
  - press: K2/KS5
  - wait: 20ms
  - read: 5
  - expect: {read: 00 00 02 00 00}
  - release: K2/KS5
  - press: K3/KS5
  - wait: 20ms
  - read: 5
  - expect: {read: 00 00 04 00 00}
  - release: K3/KS5
  - press: K1/KS6
  - wait: 20ms
  - read: 5
  - expect: {read: 00 00 08 00 00}
  - release: K1/KS6
  - press: K2/KS6
  - wait: 20ms
  - read: 5
  - expect: {read: 00 00 10 00 00}
  - release: K2/KS6
  - press: K3/KS6
  - wait: 20ms
  - read: 5
  - expect: {read: 00 00 20 00 00}
  - release: K3/KS6
  - press: K1/KS7
  - wait: 20ms
  - read: 5
  - expect: {read: 00 00 00 01 00}
  - release: K1/KS7
  - press: K2/KS7
  - wait: 20ms
  - read: 5
  - expect: {read: 00 00 00 02 00}
  - release: K2/KS7
  - press: K3/KS7
  - wait: 20ms
  - read: 5
  - expect: {read: 00 00 00 04 00}
  - release: K3/KS7
  - press: K1/KS8
  - wait: 20ms
  - read: 5
  - expect: {read: 00 00 00 08 00}
  - release: K1/KS8
  - press: K2/KS8
  - wait: 20ms
  - read: 5
  - expect: {read: 00 00 00 10 00}
  - release: K2/KS8
  - press: K3/KS8
  - wait: 20ms
  - read: 5
  - expect: {read: 00 00 00 20 00}
  - release: K3/KS8
  - press: K1/KS9
  - wait: 20ms
  - read: 5
  - expect: {read: 00 00 00 00 01}
  - release: K1/KS9
  - press: K2/KS9
  - wait: 20ms
  - read: 5
  - expect: {read: 00 00 00 00 02}
  - release: K2/KS9
  - press: K3/KS9
  - wait: 20ms
  - read: 5
  - expect: {read: 00 00 00 00 04}
  - release: K3/KS9
  - press: K1/KS10
  - wait: 20ms
  - read: 5
  - expect: {read: 00 00 00 00 08}
  - release: K1/KS10
  - press: K2/KS10
  - wait: 20ms
  - read: 5
  - expect: {read: 00 00 00 00 10}
  - release: K2/KS10
  - press: K3/KS10
  - wait: 20ms
  - read: 5
  - expect: {read: 00 00 00 00 20}
  - release: K3/KS10
