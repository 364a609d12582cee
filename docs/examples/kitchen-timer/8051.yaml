name: Plus sets a minute, and stop pauses the count
board: board.yaml
firmware: {file: build/timer.ihx, mcu: 8051, clock: 12MHz, stb: P1.4, clk: P1.5, dio: P1.6}
findings: []
steps:
  - press: plus
  - expect: {within: 100ms, text: " 1:00"}
  - release: plus
  - press: start
  - expect: {within: 100ms, leds: [heat, timer]}
  - release: start
  - expect: {within: 1100ms, text: " 0:59"}
  - press: stop
  - expect: {within: 100ms, text: " 0:59", leds: [timer]}
