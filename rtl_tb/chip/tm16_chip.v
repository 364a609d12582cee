// The whole chip, without its pads and oscillator. The defaults are a TM1668.
//
//   STB, CLK, DIO <--> shift register --> command decoder --> sequencer <-- oscillator
//                        ^        |                            |   |   |
//                        |        +--> RAM --> multiplexer <-- PWM |   key scan --> KEYINT
//                        +------------------ key latch <-----------+---+
//
// Signals cross between CLK and the oscillator with no synchroniser, because the chip's behaviour
// is defined to the tick. It is a reference for simulation, not a core to put in a product.
`default_nettype none

module tm16_chip #(
    parameter        STEP_TICKS      = 16,
    parameter        RAM_BYTES       = 14,
    parameter [ 3:0] MODES           = 4'b1111,
    parameter [ 1:0] RESET_MODE      = 2'd3,
    parameter [15:0] GRIDS           = 16'h7654,  // mode 0 is lowest, here and below
    parameter [63:0] SHOWN           = 64'h03FF_0BFF_1BFF_3BFF,
    parameter        STROBES         = 10,
    parameter        K_LINES         = 2,
    parameter        K1_BIT          = 0,
    parameter        EVEN_BIT        = 3,
    parameter [ 0:0] HAS_KEYINT      = 1'b0,
    parameter [ 0:0] MODE_STOPS_SCAN = 1'b0,
    parameter [ 0:0] STARTS_STOPPED  = 1'b0,
    parameter [ 0:0] TWO_CYCLES      = STROBES > 8,  // to a round of the keys
    parameter        KEY_BYTES       = (STROBES + 1) / 2,
    parameter [ 2:0] K_PINS          = 3'b111,  // a bit for each line that has a pin, here and below
    parameter [ 9:0] KS_PINS         = 10'h3FF,
    parameter [ 7:0] GRID_PINS       = 8'hFF,
    parameter [ 1:0] READINGS        = 2'b00  // the other ones: {address-wraps, mode-repeat-blanks}
) (
    input  wire        reset_ni,  // low while the supply is off
    input  wire        osc_i,
    input  wire        stb_i,
    input  wire        clk_i,
    input  wire        dio_i,
    input  wire [ 2:0] k_i,
    output wire        dio_pull_o,
    output wire [13:0] seg_o,
    output wire [ 7:0] grid_no,
    output wire        keyint_o
);
    wire [39:0] keys;
    wire [13:0] word;
    wire [9:0] strobes;
    wire [7:0] received, scanned_n;
    wire [3:0] step;
    wire [2:0] brightness, grid, next_grid;
    wire [1:0] mode;
    wire command, data, read, set_address, fixed, on, scan_stopped;
    wire restart_req, restart_ack, restart, step_ends, slot_starts, key_slot, next_is_key_slot, cycle_b;
    wire gate, sample, round_ends, round_whole;

    reg [1:0] readings = READINGS;  // a testbench may change it before a run

    wire       lit = on && !next_is_key_slot;
    wire [9:0] driven_strobes = strobes & KS_PINS;

    assign grid_no = scanned_n | ~GRID_PINS;

    tm16_shift_register #(.KEY_BITS(8 * KEY_BYTES)) shift_register (
        .reset_ni(reset_ni), .stb_i(stb_i), .clk_i(clk_i), .dio_i(dio_i), .read_i(read), .keys_i(keys),
        .byte_o(received), .command_o(command), .data_o(data), .pull_o(dio_pull_o)
    );

    tm16_command_decoder #(
        .MODES(MODES), .RESET_MODE(RESET_MODE), .HAS_KEYS(STROBES != 0), .MODE_STOPS_SCAN(MODE_STOPS_SCAN),
        .STARTS_STOPPED(STARTS_STOPPED)
    ) command_decoder (
        .reset_ni(reset_ni), .clk_i(clk_i), .command_i(command), .byte_i(received), .repeat_blanks_i(readings[0]),
        .restart_ack_i(restart_ack), .restart_req_o(restart_req), .mode_o(mode), .on_o(on),
        .brightness_o(brightness), .fixed_o(fixed), .scan_stopped_o(scan_stopped), .read_o(read),
        .set_address_o(set_address)
    );

    tm16_ram #(.BYTES(RAM_BYTES)) ram (
        .reset_ni(reset_ni), .clk_i(clk_i), .byte_i(received), .set_address_i(set_address),
        .data_i(data), .fixed_i(fixed), .wraps_i(readings[1]), .grid_i(next_grid), .word_o(word)
    );

    tm16_sequencer #(.STEP_TICKS(STEP_TICKS)) sequencer (
        .reset_ni(reset_ni), .osc_i(osc_i), .grids_i(GRIDS[4*mode+:4]), .restart_req_i(restart_req),
        .restart_ack_o(restart_ack), .step_o(step), .grid_o(grid), .key_slot_o(key_slot),
        .cycle_b_o(cycle_b), .restart_o(restart), .step_ends_o(step_ends), .slot_starts_o(slot_starts),
        .next_grid_o(next_grid), .next_is_key_slot_o(next_is_key_slot)
    );

    tm16_pwm pwm (
        .reset_ni(reset_ni), .osc_i(osc_i), .slot_starts_i(slot_starts), .lit_i(lit),
        .brightness_i(brightness), .step_i(step), .gate_o(gate)
    );

    tm16_multiplexer multiplexer (
        .reset_ni(reset_ni), .osc_i(osc_i), .slot_starts_i(slot_starts), .lit_i(lit), .word_i(word),
        .shown_i(SHOWN[16*mode+:14]), .grid_i(grid), .gate_i(gate), .strobes_i(driven_strobes),
        .seg_o(seg_o), .grid_no(scanned_n)
    );

    tm16_key_scan #(.STROBES(STROBES), .TWO_CYCLES(TWO_CYCLES)) key_scan (
        .reset_ni(reset_ni), .osc_i(osc_i), .slot_starts_i(slot_starts),
        .next_is_key_slot_i(next_is_key_slot), .key_slot_i(key_slot), .cycle_b_i(cycle_b),
        .step_ends_i(step_ends), .odd_step_i(step[0]), .stopped_i(scan_stopped), .strobes_o(strobes),
        .sample_o(sample), .round_ends_o(round_ends), .round_whole_o(round_whole)
    );

    tm16_key_latch #(.K_LINES(K_LINES), .K1_BIT(K1_BIT), .EVEN_BIT(EVEN_BIT)) key_latch (
        .reset_ni(reset_ni), .osc_i(osc_i), .restart_i(restart), .strobes_i(driven_strobes), .k_i(k_i & K_PINS),
        .sample_i(sample), .round_ends_i(round_ends), .round_whole_i(round_whole), .keys_o(keys)
    );

    tm16_keyint #(.FITTED(HAS_KEYINT)) keyint (.strobes_i(strobes), .k_i(k_i), .keyint_o(keyint_o));
endmodule

`default_nettype wire
