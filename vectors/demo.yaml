name: A cooker shows 12:00, and reads its start key
board: boards/cooker.yaml
steps:
  - send: 40                                    # write, with auto-increment
  - send: C0 06 00 DB 00 3F 00 3F 00 01 00      # four digits, the colon and one lamp
  - send: 8F                                    # display on, at full brightness
  - expect: {text: "12:00", leds: [heat]}
  - press: start
  - wait: 20ms
  - read: 5
  - expect: {read: 01 00 00 00 00}
