name: CLK is ignored while STB is high
source: datasheet
part: all
findings: []
steps:
  - pins: {stb: 1}
  - shift: C0 55
  - send: C1 AA
  - send: 80
  - expect: {ram: "?? AA"}
---
name: Bits are taken at the rise of CLK, lowest first
source: datasheet
part: all
findings: []
steps:
  - wait: 2us
  - pins: {stb: 0}
  - shift: C0
  - wait: 1us
  - pins: {clk: 0, dio: 0}
  - wait: 1us
  - pins: {dio: 1}
  - wait: 1us
  - pins: {clk: 1}
  - wait: 1us
  - pins: {dio: 0}
  - repeat: {times: 7, steps: [{pins: {clk: 0}}, {wait: 2us}, {pins: {clk: 1}}, {wait: 2us}]}
  - expect: {ram: 01}
  - wait: 2us
  - pins: {stb: 1}
  - wait: 2us
  - send: 80
---
name: CLK may idle low
source: seen
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, pt6964]
bus: {idle: low}
findings: []
steps:
  - send: C0 3F
  - send: 80
  - press: K1/KS1
  - wait: 30ms
  - read: 1
  - expect: {ram: 3F, read: 01}
---
name: A released DIO writes a 1
source: assumed
part: all
bus: {drive: open-drain}
findings: []
steps:
  - send: C0 A5
  - send: 80
  - expect: {ram: A5}
---
name: Going between 1 and z is no edge
source: assumed
part: all
findings: []
steps:
  - wait: 2us
  - pins: {stb: 0}
  - pins: {clk: 1}
  - pins: {clk: z}
  - pins: {clk: 1}
  - shift: C3
  - pins: {dio: z, clk: z}
  - wait: 2us
  - pins: {stb: z}
  - pins: {stb: x}
  - pins: {stb: 1}
  - expect: {address: 03}
---
name: Pins that change together act as STB fall, DIO, CLK, STB rise
source: assumed
part: all
findings: {setup: 1, clk-to-stb: 1}
steps:
  - pins: {stb: 1, clk: 0, dio: 0}
  - wait: 2us
  - pins: {stb: 0, clk: 1, dio: 1}
  - wait: 2us
  - pins: {dio: 0}
  - repeat: {times: 5, steps: [{pins: {clk: 0}}, {wait: 2us}, {pins: {clk: 1}}, {wait: 2us}]}
  - pins: {dio: 1}
  - repeat: {times: 1, steps: [{pins: {clk: 0}}, {wait: 2us}, {pins: {clk: 1}}, {wait: 2us}]}
  - pins: {clk: 0}
  - wait: 2us
  - pins: {stb: 1, clk: 1}
  - expect: {address: 01}
---
name: A pulse of STB with no clocks is harmless
source: seen
part: all
findings: []
steps:
  - send: []
  - send: []
  - expect: {address: 00, on: false}
---
name: STB rising drops a part byte and keeps whole ones
source: datasheet
part: all
findings: {partial-byte: 1}
steps:
  - wait: 2us
  - pins: {stb: 0}
  - shift: C0 11
  - wait: 2us
  - repeat: {times: 7, steps: [{pins: {clk: 0}}, {wait: 2us}, {pins: {clk: 1}}, {wait: 2us}]}
  - wait: 2us
  - pins: {stb: 1}
  - wait: 2us
  - send: 80
  - expect: {ram: "11 ??", address: 01}
---
name: A command takes effect at its eighth rise
source: datasheet
part: tm1620
findings: []
steps:
  - send: C0 00 00 00 00 00 00 00 00 00 00 00 00
  - wait: 2us
  - pins: {stb: 0}
  - pins: {dio: 1}
  - repeat: {times: 4, steps: [{pins: {clk: 0}}, {wait: 2us}, {pins: {clk: 1}}, {wait: 2us}]}
  - pins: {dio: 0}
  - repeat: {times: 3, steps: [{pins: {clk: 0}}, {wait: 2us}, {pins: {clk: 1}}, {wait: 2us}]}
  - pins: {clk: 0, dio: 1}
  - wait: 2us
  - expect: {on: false}
  - pins: {clk: 1}
  - expect: {on: true, duty: 14}
