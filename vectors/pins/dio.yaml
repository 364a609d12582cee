name: DIO is pulled 100 ns after CLK falls, and let go 300 ns after
source: datasheet
part: [tm1668, tm1668-v1, tm1627, tm1628, pt6961, pt6964]
findings: []
steps:
  - press: K2/KS1
  - wait: 30ms
  - wait: 2us
  - pins: {stb: 0}
  - shift: 42
  - wait: 1us
  - pins: {dio: z}
  - wait: 2us
  - pins: {clk: 0}
  - wait: 99ns
  - expect: {pins: {dio: 1}}
  - wait: 1ns
  - expect: {pins: {dio: 0}}
  - wait: 1us
  - pins: {clk: 1}
  - wait: 1us
  - pins: {clk: 0}
  - wait: 299ns
  - expect: {pins: {dio: 0}}
  - wait: 1ns
  - expect: {pins: {dio: 1}}
---
name: DIO is pulled 50 ns after CLK falls, and let go 75 ns after
source: datasheet
part: hd1668
findings: []
steps:
  - press: K2/KS1
  - wait: 30ms
  - wait: 2us
  - pins: {stb: 0}
  - shift: 42
  - wait: 1us
  - pins: {dio: z}
  - wait: 2us
  - pins: {clk: 0}
  - wait: 49ns
  - expect: {pins: {dio: 1}}
  - wait: 1ns
  - expect: {pins: {dio: 0}}
  - wait: 1us
  - pins: {clk: 1}
  - wait: 1us
  - pins: {clk: 0}
  - wait: 74ns
  - expect: {pins: {dio: 0}}
  - wait: 1ns
  - expect: {pins: {dio: 1}}
---
name: The first key bit waits for CLK to fall
source: seen
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, tm1638, pt6961, pt6964]
findings: []
steps:
  - wait: 2us
  - pins: {stb: 0}
  - shift: 42
  - wait: 1us
  - pins: {dio: z}
  - wait: 2us
  - wait: 1ms
  - expect: {pins: {dio: 1}}
---
name: A key bit is held until STB rises
source: seen
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, tm1638, pt6961, pt6964]
findings: []
steps:
  - wait: 2us
  - pins: {stb: 0}
  - shift: 42
  - wait: 1us
  - pins: {dio: z}
  - wait: 2us
  - repeat: {times: 1, steps: [{pins: {clk: 0}}, {wait: 2us}, {pins: {clk: 1}}, {wait: 2us}]}
  - wait: 1ms
  - expect: {pins: {dio: 0}}
  - pins: {stb: 1}
  - expect: {pins: {dio: 1}}
---
name: Past the last key byte the chip lets go
source: assumed
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, pt6964]
findings: {read-overrun: 1}
steps:
  - read: 7
  - expect: {read: 00 00 00 00 00 FF FF}
---
name: A key bit that is replaced before it reaches the pin never shows
source: assumed
findings: [clk-low, clk-high]
steps:
  - press: K2/KS1
  - wait: 30ms
  - wait: 2us
  - pins: {stb: 0}
  - shift: 42
  - wait: 1us
  - pins: {dio: z}
  - wait: 2us
  - repeat: {times: 1, steps: [{pins: {clk: 0}}, {wait: 2us}, {pins: {clk: 1}}, {wait: 2us}]}
  - pins: {clk: 0}
  - wait: 100ns
  - pins: {clk: 1}
  - wait: 100ns
  - pins: {clk: 0}
  - repeat: {times: 10, steps: [{wait: 50ns}, {expect: {pins: {dio: 0}}}]}
---
name: Built-in pull-ups keep DIO from floating
source: datasheet
part: [tm1668, tm1627]
board: {pullup: none}
bus: {drive: open-drain}
findings: []
steps:
  - read: 0
  - expect: {pins: {dio: 1}}
  - send: C0
  - expect: {address: 00}
---
name: The TM1620 has a pull-up too
source: datasheet
part: tm1620
board: {pullup: none}
bus: {drive: open-drain}
findings: []
steps:
  - send: C3
  - expect: {pins: {dio: 1}}
---
name: Without a pull-up a released DIO floats
source: datasheet
part: [tm1668-v1, hd1668, tm1628, tm1638, pt6961, pt6964]
board: {pullup: none}
findings: {dio-floating: 2}
steps:
  - expect: {pins: {dio: z}}
  - send: C3
  - press: [K1/KS1, K1/KS3]
  - wait: 30ms
  - bus: {drive: open-drain}
  - send: C3
  - bus: {}
  - read: 2
