/* Every rule, in the order of tm16_rule. A new rule is a new row at the end, and nothing else:
 *
 *     TM16_RULE(identifier, name, severity,
 *         cause,      what breaks it, for the list of rules
 *         source,     where the rule comes from
 *         cure,       what to change, in general
 *         message,    what happened in one finding
 *         help)       what to change for that finding; NULL if the cure says it all
 *
 * In `message` and `help`, %t is the measured time, %l the limit, and %p the part. The finding's
 * detail is %x in hex, %d in decimal, %k as a key, %e as an LED, and %i as a pin that was x.
 * checks/electrical_words.c has the words of the electrical rules' findings.
 *
 * Programs include <tm16/rules.h>, which defines TM16_RULE to read this list. */

/* clang-format off */
TM16_RULE(CLK_LOW, "clk-low", TM16_ERROR,
    "A low pulse of CLK inside a frame is too short",
    "datasheet timing table",
    "lengthen the delay after CLK falls",
    "CLK was low for %t; %p needs %l",
    "keep CLK low for %l or more: add a delay after it falls, or slow the clock")
TM16_RULE(CLK_HIGH, "clk-high", TM16_ERROR,
    "A high pulse of CLK inside a frame is too short",
    "datasheet timing table",
    "lengthen the delay after CLK rises",
    "CLK was high for %t; %p needs %l",
    "keep CLK high for %l or more: add a delay after it rises, or slow the clock")
TM16_RULE(CLK_PERIOD, "clk-period", TM16_ERROR,
    "CLK rises again too soon inside a frame",
    "datasheet timing table",
    "slow the clock to 1 MHz or less",
    "CLK rose again after %t; %p needs %l",
    "slow the clock until its period is %l or more")
TM16_RULE(SETUP, "setup", TM16_ERROR,
    "A written bit is not on DIO long enough before CLK rises",
    "datasheet timing table",
    "set DIO earlier, or use a stronger pull-up if the host is open-drain",
    "DIO settled %t before CLK rose; %p needs %l",
    "have DIO settled %l before CLK rises: set it earlier, or pull it up harder if the host is "
        "open-drain")
TM16_RULE(HOLD, "hold", TM16_ERROR,
    "A written bit leaves DIO too soon after CLK rises",
    "datasheet timing table",
    "change DIO while CLK is low",
    "DIO changed %t after CLK rose; %p needs %l",
    "keep DIO still for %l after CLK rises; change it while CLK is low")
TM16_RULE(STB_HIGH, "stb-high", TM16_ERROR,
    "The gap between two frames is too short",
    "datasheet timing table",
    "add a delay after STB rises",
    "STB was high for %t between frames; %p needs %l",
    "wait %l after raising STB, before the next frame")
TM16_RULE(CLK_TO_STB, "clk-to-stb", TM16_ERROR,
    "A frame ends too soon after its last CLK rise",
    "datasheet timing table",
    "add a delay before STB rises",
    "STB rose %t after the last CLK rise; %p needs %l",
    "wait %l after the last CLK rise, before raising STB")
TM16_RULE(READ_WAIT, "read-wait", TM16_ERROR,
    "Key clocks start too soon after the read command",
    "datasheet key-read diagram (Twait)",
    "add a delay between the read command and the first key clock",
    "first key clock came %t after the read command; %p needs %l",
    "wait %l after sending 42, before CLK falls")
TM16_RULE(READ_EARLY, "read-early", TM16_ERROR,
    "The host reads DIO before the key bit has had time to appear",
    "datasheet output delays, plus the line's rise time",
    "read DIO after raising CLK",
    "DIO was read %t after CLK fell; with %p it can take %l to settle",
    "wait %l after CLK falls before reading DIO, or read it once CLK is high")
TM16_RULE(READ_OVERRUN, "read-overrun", TM16_ERROR,
    "A key read clocks past the last key byte",
    "datasheet note on the key register",
    "read no more bytes than the part has",
    "a key read went past the %d bytes that %p has",
    "read at most %d bytes, then raise STB")
TM16_RULE(READ_IMPOSSIBLE, "read-impossible", TM16_ERROR,
    "A captured key byte has a bit set that is no key; a warning if the datasheet leaves that bit"
        " open",
    "datasheet key register",
    "check that the chip is powered and wired, and which part it is",
    "key byte %x has a bit set that is no key of %p",
    NULL)
TM16_RULE(DIO_NOT_RELEASED, "dio-not-released", TM16_ERROR,
    "The host still drives DIO when a key bit is clocked",
    "datasheet: DIO is an open-drain output during a read",
    "make DIO an input after the read command, until STB rises",
    "the host drove DIO to %d while a key bit was clocked",
    NULL)
TM16_RULE(DIO_FLOATING, "dio-floating", TM16_ERROR,
    "DIO is sampled with no driver and no pull-up",
    "datasheet application circuit",
    "fit 10 kΩ from DIO to VDD, or enable the host pin's pull-up",
    "DIO was sampled while it floated; %p has no pull-up, nor has the board",
    NULL)
TM16_RULE(UNKNOWN_LEVEL, "unknown-level", TM16_ERROR,
    "STB, CLK or a written bit is x inside a frame, or CLK runs while STB is x",
    "assumed: real silicon could take either level",
    "reset the register that drives the pin, and look for two drivers",
    "%i",
    NULL)
TM16_RULE(BAD_COMMAND, "bad-command", TM16_ERROR,
    "A data command is forbidden, or the part lacks the mode",
    "datasheet command tables",
    "use 40, 44 or 42 and a mode that `tm16sim parts` lists; send the low bit first",
    "%p does not accept command %x, and ignored it",
    NULL)
TM16_RULE(TEST_MODE, "test-mode", TM16_ERROR,
    "A data command selects the factory test mode",
    "datasheet data command",
    "clear bit 3 of the data command",
    "data command %x selects the factory test mode",
    NULL)
TM16_RULE(DIO_CONTENTION, "dio-contention", TM16_WARNING,
    "The host drives DIO high while the chip pulls it low",
    "datasheet: DIO is an open-drain output during a read",
    "leave DIO an input from the read command until STB has risen",
    "the host drove DIO high while the chip pulled it low",
    NULL)
TM16_RULE(PARTIAL_BYTE, "partial-byte", TM16_WARNING,
    "A frame ends in the middle of a written byte",
    "datasheet: STB rising discards the byte in progress",
    "send whole bytes, and set CLK's idle level before STB first falls",
    "STB rose after %d of a byte's 8 bits, which were dropped",
    NULL)
TM16_RULE(RESERVED_BITS, "reserved-bits", TM16_WARNING,
    "One of a command's unused bits is 1",
    "datasheet command tables",
    "clear the unused bits; check that the low bit goes first",
    "command %x has unused bits set",
    NULL)
TM16_RULE(ADDRESS_RANGE, "address-range", TM16_WARNING,
    "A data byte falls past the end of RAM",
    "datasheet address command",
    "write fewer bytes; a 16-byte refresh is meant for a TM1638",
    "a byte for address %x was dropped: it is past the RAM of %p",
    NULL)
TM16_RULE(DATA_WITHOUT_ADDRESS, "data-without-address", TM16_WARNING,
    "Data follows a command that is not an address",
    "datasheets show data only after an address; sister parts and public drivers go further",
    "end the frame, and start the data with an address command (C0 to CF)",
    "data followed a command that is not an address, and went to address %x",
    NULL)
TM16_RULE(WRITE_IN_READ_MODE, "write-in-read-mode", TM16_WARNING,
    "Data is written with the read command still in force",
    "datasheet write sequences; a public driver relies on it working",
    "send 40 or 44 after a key read, before writing",
    "data was written to address %x while the last data command was a read",
    NULL)
TM16_RULE(UNINIT_RAM, "uninit-ram", TM16_WARNING,
    "The display is switched on over RAM that was never written",
    "datasheet note on power-on RAM",
    "clear all of RAM before switching the display on",
    "the display came on while address %x had never been written",
    NULL)
TM16_RULE(NO_STROBE_EDGE, "no-strobe-edge", TM16_WARNING,
    "Bits are clocked before STB has ever fallen",
    "datasheet: a frame starts at STB's falling edge",
    "raise STB before the first command",
    "CLK rose while STB had been low from the start; those bits were ignored",
    NULL)
TM16_RULE(DISPLAY_LEFT_OFF, "display-left-off", TM16_WARNING,
    "The run ends with data in RAM and the display off, though no command asked for off",
    "datasheet: a change of mode switches the display off",
    "send 88 to 8F last, after any change of mode",
    "RAM holds data, but the display was left off",
    NULL)
TM16_RULE(HIDDEN_DATA, "hidden-data", TM16_WARNING,
    "At the end, RAM holds data for a grid beyond the scanned ones",
    "datasheet display modes",
    "select a mode with more grids, or move the data to a scanned one",
    "GRID%d holds data, but the mode does not scan it",
    NULL)
TM16_RULE(KEY_MISSED, "key-missed", TM16_WARNING,
    "A key is pressed and released without any read returning it",
    "datasheet key scan: the latch holds one round",
    "read every key byte, and more often; a press shorter than one scan round can be lost in the "
        "chip",
    "%k was down for %t, and no read returned it",
    NULL)
TM16_RULE(GHOST_SEGMENT, "ghost-segment", TM16_WARNING,
    "Pressed keys short SEG lines together and light an LED that should be dark",
    "datasheet section on key combinations",
    "fit a diode or 510 Ω at each key, or put keys that are pressed together on different K lines",
    "pressed keys joined SEG lines and lit %e, whose bit is 0",
    NULL)
TM16_RULE(GHOST_KEY, "ghost-key", TM16_WARNING,
    "Current through three closed keys makes an open one look closed",
    "datasheet section on key combinations; that resistors do not cure it is assumed",
    "fit a diode at each key",
    "%k reads as pressed because three other keys are",
    NULL)
TM16_RULE(DEAD_LINK, "dead-link", TM16_ERROR,
    "A capture, firmware or a driver ends with no sensible command sent, or with most frames "
        "making no sense",
    "datasheet command tables",
    "check which pin is which, that each one moves, and that the low bit goes first",
    "no sensible traffic reached the chip",
    NULL)
TM16_RULE(DIO_UNDRIVEN, "dio-undriven", TM16_ERROR,
    "The host clocks a whole written frame and never drives DIO",
    "datasheet: the host drives DIO during a write",
    "make DIO an output before each frame; a key read, or the driver of another chip on the line,"
        " may have left it an input",
    "the host never drove DIO in this frame, so the chip took every bit as 1",
    NULL)
TM16_RULE(KEYS_UNREAD, "keys-unread", TM16_WARNING,
    "Firmware clocks key bits in three frames or more, and never reads DIO in any",
    "datasheet key-read diagram",
    "read DIO's input register (PINx on an AVR, not PORTx), and check which pin is read",
    "the firmware clocked key bits out of the chip, but never read DIO",
    NULL)
TM16_RULE(INPUT_LEVEL, "input-level", TM16_ERROR,
    "With a supply given, the host's high or a pulse in a trace in volts misses the chip's level, "
        "or is over 0.5 V above the supply",
    "datasheet input levels (VIH, VIL) and maximum ratings",
    "shift the host's level, shorten the cable, pull the line up harder, or slow the clock",
    "an input missed the levels that %p needs",
    NULL)
TM16_RULE(SUPPLY_RANGE, "supply-range", TM16_ERROR,
    "A supply is given that is outside the part's operating range",
    "datasheet operating conditions",
    "use a supply in the range that `tm16sim parts NAME` gives, or another part",
    "the supply is outside the range of %p",
    NULL)
TM16_RULE(PULLUP_RANGE, "pullup-range", TM16_WARNING,
    "With a supply given, DIO's pull-up is outside 1 to 10 kΩ on a part that has none of its own, "
        "or is too strong for the chip to sink",
    "datasheet note on DIO, and its sink current",
    "fit 10 kΩ from DIO to VDD",
    "DIO's pull-up does not suit %p",
    NULL)
TM16_RULE(GRID_CURRENT, "grid-current", TM16_WARNING,
    "With a supply given, the estimated current of a grid's lit segments passes its maximum",
    "datasheet maximum ratings; the estimate is from typical figures",
    "fit a resistor in each SEG line, or lower the supply",
    "a grid's current passes the maximum of %p",
    NULL)
TM16_RULE(DISSIPATION, "dissipation", TM16_WARNING,
    "With a supply given, the chip's estimated power over a second passes its maximum",
    "datasheet maximum ratings; the estimate is from typical figures",
    "lower the duty or the supply, or fit a resistor in each SEG line",
    "the power passes the maximum of %p",
    NULL)
/* clang-format on */
