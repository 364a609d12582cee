name: A key is sampled at the tick that ends its strobe
source: assumed
findings: []
steps:
  - wait: 3647999ns
  - press: K1/KS1
  - wait: 1ns
  - release: K1/KS1
  - press: K2/KS1
  - wait: 5ms
  - read: 1
  - expect: {read: 01}
---
name: The latch is loaded at the tick that ends cycle B
source: assumed
findings: []
steps:
  - press: K1/KS1
  - wait: 8159999ns
  - read: 1
  - expect: {read: 00}
  - power: off
  - power: on
  - wait: 8160us
  - read: 1
  - expect: {read: 01}
---
name: A released key stays in the latch for one round
source: assumed
findings: []
steps:
  - press: K1/KS1
  - wait: 8200us
  - release: K1/KS1
  - wait: 7ms
  - read: 1
  - expect: {read: 01}
  - wait: 2ms
  - read: 1
  - expect: {read: 00}
---
name: A read sends the latch as it was at the command
source: datasheet
findings: []
steps:
  - press: K1/KS1
  - wait: 8ms
  - wait: 2us
  - pins: {stb: 0}
  - shift: 42
  - wait: 1us
  - pins: {dio: z}
  - wait: 2us
  - wait: 1ms
  - pins: {clk: 0}
  - wait: 1us
  - expect: {pins: {dio: 0}}
---
name: A mode change drops samples that are not yet latched
source: assumed
findings: {key-missed: 1}
steps:
  - press: K1/KS1
  - wait: 5ms
  - release: K1/KS1
  - send: 00
  - wait: 5500us
  - read: 1
  - expect: {read: 00}
---
name: A mode change keeps the latch
source: assumed
findings: []
steps:
  - press: K1/KS1
  - wait: 9ms
  - send: 00
  - read: 1
  - expect: {read: 01}
---
name: A mode change does not stop the key scan
source: datasheet
part: [tm1668, tm1668-v1, tm1627, tm1628, pt6964]
findings: []
steps:
  - send: 00
  - press: K1/KS1
  - wait: 20ms
  - read: 1
  - expect: {read: 01}
---
name: On the HD1668 it does, until the display is turned on
source: datasheet
part: hd1668
findings: []
steps:
  - send: C0 00 00 00 00 00 00 00 00 00 00 00 00 00 00
  - send: 00
  - send: 87
  - press: K1/KS1
  - repeat: {times: 200, steps: [{wait: 60us}, {expect: {pins: {seg1: 0, seg9: 0}}}]}
  - read: 1
  - expect: {read: 00}
  - send: 88
  - send: 80
  - wait: 20ms
  - read: 1
  - expect: {read: 01}
---
name: The HD1668 throws away a round that it joined halfway
source: assumed
part: hd1668
findings: []
steps:
  - send: C0 00 00 00 00 00 00 00 00 00 00 00 00 00 00
  - send: 00
  - press: K1/KS9
  - wait: 4ms
  - send: 88
  - wait: 3ms
  - read: 5
  - expect: {read: 00 00 00 00 00}
  - wait: 6ms
  - read: 5
  - expect: {read: 00 00 00 00 01}
