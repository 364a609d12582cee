name: Start gives twelve minutes, which count down
board: board.yaml
firmware: {file: build/timer.elf, mcu: atmega328p, clock: 16MHz, stb: PD7, clk: PD4, dio: PD2}
findings: []
steps:
  - expect: {within: 10ms, text: " 0:00", leds: []}
  - press: start
  - expect: {within: 100ms, text: "12:00", leds: [heat, timer]}
  - release: start
  - wait: 2500ms
  - expect: {text: "11:58"}
