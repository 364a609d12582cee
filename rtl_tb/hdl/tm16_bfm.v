// tm16_bfm: a TM1668-family chip for any Verilog simulator, with no C. It is from tm16sim, under the
// MIT licence. tools/make-bfm writes this file from rtl_tb/bfm and rtl_tb/chip; make changes there.

// At a precision of 1 ps, Verilator 5.006 would overflow a testbench's own long delays.
`ifdef VERILATOR
`ifndef TM16_BFM_PICOSECONDS
`define TM16_BFM_NANOSECONDS
`endif
`endif
`ifdef TM16_BFM_NANOSECONDS
`timescale 1ns / 1ns
`define TM16_BFM_STEP 1
`else
`timescale 1ns / 1ps
`define TM16_BFM_STEP 0.001
`endif
`default_nettype none
/* verilator lint_off DECLFILENAME */  // it is one file on purpose

// The chip with its oscillator, power-on reset, key matrix, pad and timing checks.
//
//   stb, clk, dio, keys --> [ pins ] --+--> [ timing checker ] --> errors
//                                      +--> [ part ] --> seg, grid, keyint
//                      [ oscillator ] --------^ |  ^-- [ key matrix ] <-- seg
//                                   dio <-- [ pad ]
//
// A testbench can read `ram[address]` (-1 while unknown), and call power(0), power(1) and summary.
module tm16_bfm #(
    parameter PART   = "tm1668",
    parameter OSC_HZ = 0,  // 0 for the part's nominal oscillator
    parameter DIODES = 1,  // 0 for keys with none, where three can make a ghost
    /* verilator lint_off UNUSEDPARAM */  // these are tm16_model's, so that one can stand for the other
    parameter SEED   = 0,
    parameter SCAN   = 1,
    /* verilator lint_on UNUSEDPARAM */
    parameter ASSUME = ""  // mode-repeat-blanks, address-wraps, or both with a comma between
) (
    input  wire        stb,
    input  wire        clk,
    inout  wire        dio,
    input  wire [29:0] keys,    // Kk/KSn is bit 3(n-1) + (k-1)
    output wire [13:0] seg,     // SEGn is bit n-1; high when driven, and x for unknown RAM
    output wire [ 7:0] grid,    // GRIDn is bit n-1; low when driven
    output wire        keyint,
    output wire [31:0] errors
);
    /* verilator lint_off WIDTH */  // names of different lengths are compared
    localparam CURRENT = PART == "tm1668", V1 = PART == "tm1668-v1";
    localparam HD1668 = PART == "hd1668" || PART == "fd628";
    localparam TM1627 = PART == "tm1627", TM1628 = PART == "tm1628", TM1638 = PART == "tm1638";
    localparam TM1620 = PART == "tm1620", PT6961 = PART == "pt6961", PT6964 = PART == "pt6964";
    localparam AIP1628 = PART == "aip1628", SM1628C = PART == "sm1628c", TM1618 = PART == "tm1618";
    localparam AIP1618 = PART == "aip1618", TM1620B = PART == "tm1620b", TM1630 = PART == "tm1630";
    localparam FD620 = PART == "fd620", TM1616 = PART == "tm1616";
    /* verilator lint_on WIDTH */

    // The datasheets' figures, in Hz and ns. They are kept apart from the C model's on purpose.
    localparam NOMINAL_HZ = V1 || TM1627 ? 450000 : HD1668 ? 430080 : SM1628C ? 410000 :
                            AIP1628 || AIP1618 ? 400000 : 500000;
    localparam CLK_WIDTH  = CURRENT || HD1668 || TM1628 || TM1620 || TM1630 ? 500 : 400;
    localparam CLK_PERIOD = PT6961 || PT6964 ? 0 : 1000;
    localparam READ_WAIT  = CURRENT || TM1628 || TM1630 ? 2000 : 1000;
    localparam PULL_DELAY = HD1668 ? 50 : 100;
    localparam FREE_DELAY = HD1668 ? 75 : 300;

    // A bit for each line that has a pin.
    localparam [2:0] K_PINS = TM1638 || PT6961 ? 3'b111 : TM1618 || AIP1618 || TM1620B || TM1630 ? 3'b010 :
                              FD620 ? 3'b001 : 3'b011;
    localparam [9:0] KS_PINS = TM1620 || TM1616 ? 10'h000 : TM1618 || AIP1618 ? 10'h01F : TM1620B ? 10'h03F :
                               FD620 ? 10'h07F : TM1630 ? 10'h0FE : TM1638 ? 10'h0FF : 10'h3FF;

    // A testbench may change these two once the power has been off for a tick.
    reg [31:0] osc_hz = OSC_HZ == 0 ? NOMINAL_HZ : OSC_HZ;
    reg        diodes = DIODES != 0;

    /* verilator lint_off UNUSEDSIGNAL */  // it is here for the testbench
    integer ram[0:15];
    /* verilator lint_on UNUSEDSIGNAL */

    wire reset_n, osc, chip_stb, chip_clk, chip_dio, wants_low, pulling;
    wire [29:0] chip_keys;
    wire [ 2:0] k;

    assign dio = pulling ? 1'b0 : 1'bz;
    pullup (dio);

    tm16_bfm_pins pins (
        .stb_i(stb), .clk_i(clk), .dio_i(dio), .pulling_i(pulling), .keys_i(keys),
        .reset_no(reset_n), .stb_o(chip_stb), .clk_o(chip_clk), .dio_o(chip_dio), .keys_o(chip_keys)
    );
    tm16_bfm_oscillator oscillator (.reset_ni(reset_n), .hz_i(osc_hz), .osc_o(osc));
    tm16_bfm_key_matrix #(.K_PINS(K_PINS), .KS_PINS(KS_PINS)) key_matrix (
        .diodes_i(diodes), .keys_i(chip_keys), .seg_i(seg[9:0]), .k_o(k)
    );
    tm16_bfm_part #(.PART(PART), .ASSUME(ASSUME)) part (
        .reset_ni(reset_n), .osc_i(osc), .stb_i(chip_stb), .clk_i(chip_clk), .dio_i(chip_dio), .k_i(k),
        .dio_pull_o(wants_low), .seg_o(seg), .grid_no(grid), .keyint_o(keyint)
    );
    tm16_bfm_pad #(.PULL_DELAY(PULL_DELAY), .FREE_DELAY(FREE_DELAY)) pad (
        .idle_i(chip_stb || !reset_n), .wants_low_i(wants_low), .pulling_o(pulling)
    );
    tm16_bfm_checker #(
        .CLK_WIDTH(CLK_WIDTH), .CLK_PERIOD(CLK_PERIOD), .READ_WAIT(READ_WAIT), .HAS_KEYS(KS_PINS != 10'd0)
    ) timing (
        .reset_ni(reset_n), .stb_i(chip_stb), .clk_i(chip_clk), .dio_i(chip_dio), .errors_o(errors)
    );

    genvar address;
    generate
        for (address = 0; address < 16; address = address + 1) begin : mirror
            always @(posedge chip_clk or negedge reset_n)
                if (!reset_n) ram[address] <= -1;
                else if (part.chip.ram.write && part.chip.ram.address_q == address)
                    ram[address] <= {24'd0, part.chip.ram.byte_i};
        end
    endgenerate

    task power(input on);
        pins.switch_power(on);
    endtask

    task summary;
        timing.print_summary;
    endtask
endmodule

// The datasheets' minimum times, in ns. The inputs change one at a time. It follows the bus by
// itself, and takes nothing from the chip.
module tm16_bfm_checker #(
    parameter CLK_WIDTH  = 500,
    parameter CLK_PERIOD = 1000,
    parameter READ_WAIT  = 2000,
    parameter HAS_KEYS   = 1
) (
    input  wire        reset_ni,
    input  wire        stb_i,
    input  wire        clk_i,
    input  wire        dio_i,
    output reg  [31:0] errors_o = 32'd0
);
    /* verilator no_inline_module */  // inlined, 5.006 would scale its times by its parent's unit
    /* verilator lint_off REALCVT */  // times are rounded to picoseconds

    localparam [2:0] LOW = 0, HIGH = 1, PERIOD = 2, SETUP = 3, HOLD = 4, STB_HIGH = 5, CLK_TO_STB = 6, WAIT = 7;
    localparam TIMES_PRINTED = 3;
    localparam [63:0] NEVER = ~64'd0;

    reg [31:0] counts[0:7];
    reg [63:0] shortest[0:7];  // ps, as are the times below
    reg [63:0] now, clk_fell, clk_rose, bit_taken, dio_changed, stb_rose;
    reg [ 7:0] command = 8'd0;
    reg [ 3:0] command_bits = 4'd0;
    reg        in_frame = 1'b0, reading = 1'b0, awaits_key_clock = 1'b0;
    reg        stb_was = 1'b1, clk_was = 1'b1, dio_was = 1'b1;
    reg [8*200-1:0] path;
    integer    index;
    real       now_ns;

    function [8*10-1:0] name_of(input [2:0] rule);
        case (rule)
            LOW:        name_of = "clk-low";
            HIGH:       name_of = "clk-high";
            PERIOD:     name_of = "clk-period";
            SETUP:      name_of = "setup";
            HOLD:       name_of = "hold";
            STB_HIGH:   name_of = "stb-high";
            CLK_TO_STB: name_of = "clk-to-stb";
            default:    name_of = "read-wait";
        endcase
    endfunction

    function [31:0] limit_of(input [2:0] rule);
        case (rule)
            LOW, HIGH:   limit_of = CLK_WIDTH;
            PERIOD:      limit_of = CLK_PERIOD;
            SETUP, HOLD: limit_of = 100;
            WAIT:        limit_of = READ_WAIT;
            default:     limit_of = 1000;
        endcase
    endfunction

    task require(input [2:0] rule, input [63:0] since);
        if (since != NEVER) begin
            if (now - since < shortest[rule]) shortest[rule] = now - since;
            if (now - since < 64'd1000 * limit_of(rule)) begin
                counts[rule] = counts[rule] + 32'd1;
                errors_o     = errors_o + 32'd1;
                if (counts[rule] <= TIMES_PRINTED)
                    $display("%0s: error[%0s] at %0.3f ns: it was %0.3f ns, and must be %0d ns or more", path,
                             name_of(rule), now / 1000.0 - `TM16_BFM_STEP, (now - since) / 1000.0, limit_of(rule));
            end
        end
    endtask

    task print_summary;
        integer rule;
        for (rule = 0; rule < 8; rule = rule + 1)
            if (shortest[rule] != NEVER)
                $display("%0s: %0s: shortest %0.3f ns, limit %0d ns; broken %0d times", path,
                         name_of(rule[2:0]), shortest[rule] / 1000.0, limit_of(rule[2:0]), counts[rule]);
    endtask

    task end_frame;
        begin
            {in_frame, reading, awaits_key_clock} = 3'b000;
            {clk_fell, clk_rose, bit_taken} = {3{NEVER}};
            command_bits = 4'd0;
        end
    endtask

    task take_written_bit;
        begin
            require(SETUP, dio_changed);
            bit_taken = now;
            if (command_bits < 8) begin
                command      = {dio_i, command[7:1]};
                command_bits = command_bits + 4'd1;
                // Bits 5 to 2 do not make it another command.
                reading = HAS_KEYS && command_bits == 8 && (command & 8'b1100_0011) == 8'b0100_0010;
                awaits_key_clock = reading;
            end
        end
    endtask

    task take_edges;
        begin
            if (stb_was && !stb_i) begin
                require(STB_HIGH, stb_rose);
                in_frame = 1'b1;
            end
            if (dio_was != dio_i) begin
                require(HOLD, bit_taken);
                bit_taken   = NEVER;
                dio_changed = now;
            end
            if (in_frame && clk_was && !clk_i) begin
                require(HIGH, clk_rose);
                if (awaits_key_clock) require(WAIT, clk_rose);
                awaits_key_clock = 1'b0;
                clk_fell = now;
            end
            if (in_frame && !clk_was && clk_i) begin
                require(LOW, clk_fell);
                require(PERIOD, clk_rose);
                clk_rose = now;
                if (!reading) take_written_bit;
            end
            if (!stb_was && stb_i) begin
                require(CLK_TO_STB, clk_rose);
                end_frame;
                stb_rose = now;
            end
        end
    endtask

    initial begin
        $sformat(path, "%m");
        for (index = 0; index < 8; index = index + 1) begin
            counts[index]   = 32'd0;
            shortest[index] = NEVER;
        end
        forever begin
            @(reset_ni or stb_i or clk_i or dio_i);
            now_ns = $realtime;  // within a product, Verilator 5.006 drops its fraction
            now    = now_ns * 1000.0;
            if (reset_ni) begin
                take_edges;
            end else begin
                end_frame;
                {dio_changed, stb_rose} = {2{NEVER}};
            end
            {stb_was, clk_was, dio_was} = {stb_i, clk_i, dio_i};
        end
    end
    /* verilator lint_on REALCVT */
endmodule

// The keys between the SEG pins and the K pins. With no diodes, a high K line raises the SEG lines
// of its other pressed keys, and those raise more K lines.
module tm16_bfm_key_matrix #(
    parameter [2:0] K_PINS  = 3'b011,
    parameter [9:0] KS_PINS = 10'h3FF
) (
    input  wire        diodes_i,
    input  wire [29:0] keys_i,
    input  wire [ 9:0] seg_i,
    output wire [ 2:0] k_o
);
    // The pressed keys of each K line, by strobe.
    wire [9:0] on_k[0:2];

    genvar k, ks;
    generate
        for (k = 0; k < 3; k = k + 1) begin : line
            for (ks = 0; ks < 10; ks = ks + 1) begin : key
                assign on_k[k][ks] = keys_i[3*ks+k] && K_PINS[k] && KS_PINS[ks];
            end
        end
    endgenerate

    wire [2:0] direct = {|(seg_i & on_k[2]), |(seg_i & on_k[1]), |(seg_i & on_k[0])};
    wire [9:0] raised_once = {10{direct[0]}} & on_k[0] | {10{direct[1]}} & on_k[1] | {10{direct[2]}} & on_k[2];
    wire [2:0] second = {|(raised_once & on_k[2]), |(raised_once & on_k[1]), |(raised_once & on_k[0])};
    wire [9:0] raised_twice = {10{second[0]}} & on_k[0] | {10{second[1]}} & on_k[1] | {10{second[2]}} & on_k[2];
    wire [2:0] third = {|(raised_twice & on_k[2]), |(raised_twice & on_k[1]), |(raised_twice & on_k[0])};

    assign k_o = diodes_i ? direct : third;
endmodule

// Tick n comes n periods after reset ends. The period is a whole number of picoseconds, and each
// edge is placed from the start, so a coarser precision adds no drift.
module tm16_bfm_oscillator (
    input  wire        reset_ni,
    input  wire [31:0] hz_i,
    output reg         osc_o = 1'b0
);
    /* verilator no_inline_module */  // inlined, 5.006 would scale its delays by its parent's unit
    /* verilator lint_off REALCVT */  // times are rounded to picoseconds
    /* verilator lint_off ZERODLY */  // the next edge is always later than now

    reg [63:0] period = 64'd0, next_edge = 64'd0, awaited;  // ps
    reg        running = 1'b0;
    real       started_ns;

    initial
        forever begin
            @(reset_ni);
            started_ns = $realtime;
            period     = (64'd1_000_000_000_000 + {33'd0, hz_i[31:1]}) / {32'd0, hz_i};
            next_edge  = started_ns * 1000.0;
            next_edge  = next_edge + period;
            osc_o      = 1'b0;
            running    = reset_ni;
        end

    initial
        forever begin
            wait (running);
            awaited = next_edge;
            #(awaited / 1000.0 - $realtime);
            if (running && next_edge == awaited) begin
                osc_o     = !osc_o;
                next_edge = next_edge + (osc_o ? period / 2 : period - period / 2);
            end
        end
    /* verilator lint_on ZERODLY */
    /* verilator lint_on REALCVT */
endmodule

// DIO's open-drain driver. A bit that is replaced within its delay never reaches the pin, and the
// pin is let go at once when the frame ends. Each delay has a process of its own, since
// version 5.006 of Verilator mixes up delayed assignments that overlap.
module tm16_bfm_pad #(
    parameter PULL_DELAY = 100,  // ns
    parameter FREE_DELAY = 300
) (
    input  wire idle_i,
    input  wire wants_low_i,
    output reg  pulling_o = 1'b0
);
    /* verilator no_inline_module */  // inlined, 5.006 would scale its delays by its parent's unit
    /* verilator lint_off ZERODLY */  // each wait ends later than now

    reg  wanted = 1'b0;
    real changed, pull_asked, free_asked;  // ns

    initial
        forever begin
            @(idle_i or wants_low_i);
            if (idle_i) begin
                wanted    = 1'b0;
                pulling_o = 1'b0;
            end else if (wanted != (wants_low_i === 1'b1)) begin
                changed = $realtime - `TM16_BFM_STEP;  // the inputs are one step late
                wanted  = !wanted;
            end
        end

    initial
        forever begin
            wait (wanted && !pulling_o);
            pull_asked = changed;
            #(pull_asked + PULL_DELAY - $realtime);
            if (wanted && changed == pull_asked) pulling_o = 1'b1;
        end

    initial
        forever begin
            wait (!wanted && pulling_o);
            free_asked = changed;
            #(free_asked + FREE_DELAY - $realtime);
            if (changed == free_asked) pulling_o = 1'b0;
        end
    /* verilator lint_on ZERODLY */
endmodule

// Gives the chip its inputs one step of precision late, when they have settled, and in a fixed
// order: the oscillator's tick, the supply, the keys, STB's fall, DIO, CLK, and STB's rise.
// z and x count as 1. The first values are levels, and arrive during the power-on reset.
module tm16_bfm_pins (
    input  wire        stb_i,
    input  wire        clk_i,
    input  wire        dio_i,
    input  wire        pulling_i,
    input  wire [29:0] keys_i,
    output reg         reset_no = 1'b1,
    output reg         stb_o = 1'b1,
    output reg         clk_o = 1'b1,
    output reg         dio_o = 1'b1,  // the host's side
    output reg  [29:0] keys_o = 30'd0
);
    /* verilator no_inline_module */  // inlined, 5.006 would scale its delays by its parent's unit

    // These have no initial values, which could overwrite what a testbench does at time 0.
    reg        switched_off;
    reg [ 7:0] power_cuts;

    reg        awake = 1'b0;
    reg [42:0] late;
    reg        started = 1'b0;
    reg [ 7:0] cuts_seen = 8'd0;
    reg        ask = 1'b0;
    reg        answer;

    initial {late, answer} = 44'd0;

    wire [29:0] pressed;
    wire [ 7:0] cuts = ^power_cuts === 1'bx ? 8'd0 : power_cuts;
    // While the chip pulls DIO low, the host is taken to have let go.
    wire [42:0] present = {awake, cuts, switched_off !== 1'b1, pressed,
                           stb_i !== 1'b0, clk_i !== 1'b0, dio_i !== 1'b0 || pulling_i};

    genvar key;
    generate
        for (key = 0; key < 30; key = key + 1) begin : each_key
            assign pressed[key] = keys_i[key] === 1'b1;
        end
    endgenerate

    task switch_power(input on);
        begin
            if (!on) power_cuts = cuts + 8'd1;
            switched_off = !on;
        end
    endtask

    // Lets every flip-flop that the last change clocked take its value, in no time.
    task settle;
        repeat (2) begin
            ask = !ask;
            @(answer);
        end
    endtask

    task set_reset(input level);
        if (reset_no != level) begin
            reset_no = level;
            settle;
        end
    endtask

    task apply(input [7:0] late_cuts, input powered, input [29:0] keys, input stb, input clk, input dio);
        begin
            settle;
            if (!started || late_cuts != cuts_seen) set_reset(1'b0);
            cuts_seen = late_cuts;
            if (started) set_reset(powered);
            keys_o = keys;
            if (stb_o && !stb) begin
                stb_o = 1'b0;
                settle;
            end
            if (dio_o != dio) begin
                dio_o = dio;
                settle;
            end
            if (clk_o != clk) begin
                clk_o = clk;
                settle;
            end
            stb_o = stb;
            if (!started) settle;
            set_reset(powered);
            started = 1'b1;
        end
    endtask

    always @(posedge ask or negedge ask) answer <= ask;

    /* verilator lint_off ZERODLY */  // it must come after the block below has started to wait
    initial #0 awake = 1'b1;
    /* verilator lint_on ZERODLY */

    // Under Verilator 5.006, a wait inside an initial block would miss what changes at time 0.
    always @(present) late <= #(`TM16_BFM_STEP) present;

    initial
        forever begin
            @(late);
            if (late[42]) apply(late[41:34], late[33], late[32:3], late[2], late[1], late[0]);
        end
endmodule

// The whole chip, without its pads and oscillator. The defaults are a TM1668.
//
//   STB, CLK, DIO <--> shift register --> command decoder --> sequencer <-- oscillator
//                        ^        |                            |   |   |
//                        |        +--> RAM --> multiplexer <-- PWM |   key scan --> KEYINT
//                        +------------------ key latch <-----------+---+
//
// Signals cross between CLK and the oscillator with no synchroniser, because the chip's behaviour
// is defined to the tick. It is a reference for simulation, not a core to put in a product.

module tm16_bfm_chip #(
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

    tm16_bfm_shift_register #(.KEY_BITS(8 * KEY_BYTES)) shift_register (
        .reset_ni(reset_ni), .stb_i(stb_i), .clk_i(clk_i), .dio_i(dio_i), .read_i(read), .keys_i(keys),
        .byte_o(received), .command_o(command), .data_o(data), .pull_o(dio_pull_o)
    );

    tm16_bfm_command_decoder #(
        .MODES(MODES), .RESET_MODE(RESET_MODE), .HAS_KEYS(STROBES != 0), .MODE_STOPS_SCAN(MODE_STOPS_SCAN),
        .STARTS_STOPPED(STARTS_STOPPED)
    ) command_decoder (
        .reset_ni(reset_ni), .clk_i(clk_i), .command_i(command), .byte_i(received), .repeat_blanks_i(readings[0]),
        .restart_ack_i(restart_ack), .restart_req_o(restart_req), .mode_o(mode), .on_o(on),
        .brightness_o(brightness), .fixed_o(fixed), .scan_stopped_o(scan_stopped), .read_o(read),
        .set_address_o(set_address)
    );

    tm16_bfm_ram #(.BYTES(RAM_BYTES)) ram (
        .reset_ni(reset_ni), .clk_i(clk_i), .byte_i(received), .set_address_i(set_address),
        .data_i(data), .fixed_i(fixed), .wraps_i(readings[1]), .grid_i(next_grid), .word_o(word)
    );

    tm16_bfm_sequencer #(.STEP_TICKS(STEP_TICKS)) sequencer (
        .reset_ni(reset_ni), .osc_i(osc_i), .grids_i(GRIDS[4*mode+:4]), .restart_req_i(restart_req),
        .restart_ack_o(restart_ack), .step_o(step), .grid_o(grid), .key_slot_o(key_slot),
        .cycle_b_o(cycle_b), .restart_o(restart), .step_ends_o(step_ends), .slot_starts_o(slot_starts),
        .next_grid_o(next_grid), .next_is_key_slot_o(next_is_key_slot)
    );

    tm16_bfm_pwm pwm (
        .reset_ni(reset_ni), .osc_i(osc_i), .slot_starts_i(slot_starts), .lit_i(lit),
        .brightness_i(brightness), .step_i(step), .gate_o(gate)
    );

    tm16_bfm_multiplexer multiplexer (
        .reset_ni(reset_ni), .osc_i(osc_i), .slot_starts_i(slot_starts), .lit_i(lit), .word_i(word),
        .shown_i(SHOWN[16*mode+:14]), .grid_i(grid), .gate_i(gate), .strobes_i(driven_strobes),
        .seg_o(seg_o), .grid_no(scanned_n)
    );

    tm16_bfm_key_scan #(.STROBES(STROBES), .TWO_CYCLES(TWO_CYCLES)) key_scan (
        .reset_ni(reset_ni), .osc_i(osc_i), .slot_starts_i(slot_starts),
        .next_is_key_slot_i(next_is_key_slot), .key_slot_i(key_slot), .cycle_b_i(cycle_b),
        .step_ends_i(step_ends), .odd_step_i(step[0]), .stopped_i(scan_stopped), .strobes_o(strobes),
        .sample_o(sample), .round_ends_o(round_ends), .round_whole_o(round_whole)
    );

    tm16_bfm_key_latch #(.K_LINES(K_LINES), .K1_BIT(K1_BIT), .EVEN_BIT(EVEN_BIT)) key_latch (
        .reset_ni(reset_ni), .osc_i(osc_i), .restart_i(restart), .strobes_i(driven_strobes), .k_i(k_i & K_PINS),
        .sample_i(sample), .round_ends_i(round_ends), .round_whole_i(round_whole), .keys_o(keys)
    );

    tm16_bfm_keyint #(.FITTED(HAS_KEYINT)) keyint (.strobes_i(strobes), .k_i(k_i), .keyint_o(keyint_o));
endmodule

// The control registers, clocked by CLK.
//
//   00 ---- mm  mode      01 -- t f rr  data      10 -- o bbb  display      11 -- aaaa  address

module tm16_bfm_command_decoder #(
    parameter [3:0] MODES           = 4'b1111,  // a bit for each that a command can select
    parameter [1:0] RESET_MODE      = 2'd3,
    parameter [0:0] HAS_KEYS        = 1'b1,
    parameter [0:0] MODE_STOPS_SCAN = 1'b0,
    parameter [0:0] STARTS_STOPPED  = 1'b0
) (
    input  wire       reset_ni,
    input  wire       clk_i,
    input  wire       command_i,
    /* verilator lint_off UNUSEDSIGNAL */  // bits 5 and 4 mean nothing in any command
    input  wire [7:0] byte_i,
    /* verilator lint_on UNUSEDSIGNAL */
    input  wire       repeat_blanks_i,
    input  wire       restart_ack_i,
    output reg        restart_req_o,  // differs from the ack while a restart is due
    output reg  [1:0] mode_o,
    output reg        on_o,
    output reg  [2:0] brightness_o,
    output reg        fixed_o,
    output reg        scan_stopped_o,
    output wire       read_o,
    output wire       set_address_o
);
    wire is_mode = command_i && byte_i[7:6] == 2'b00 && MODES[byte_i[1:0]];
    wire is_data = command_i && byte_i[7:6] == 2'b01 && !byte_i[0] && (HAS_KEYS || !byte_i[1]);
    wire is_display = command_i && byte_i[7:6] == 2'b10;

    assign read_o        = is_data && byte_i[1];
    assign set_address_o = command_i && byte_i[7:6] == 2'b11;

    always @(posedge clk_i or negedge reset_ni)
        if (!reset_ni) begin
            restart_req_o  <= 1'b0;
            mode_o         <= RESET_MODE;
            on_o           <= 1'b0;
            brightness_o   <= 3'd0;
            fixed_o        <= 1'b0;
            scan_stopped_o <= STARTS_STOPPED;
        end else if (is_mode && byte_i[1:0] != mode_o) begin
            restart_req_o  <= !restart_ack_i;
            mode_o         <= byte_i[1:0];
            on_o           <= 1'b0;
            scan_stopped_o <= MODE_STOPS_SCAN;
        end else if (is_mode) begin
            on_o <= on_o && !repeat_blanks_i;
        end else if (is_data) begin
            fixed_o <= byte_i[2];
        end else if (is_display) begin
            on_o           <= byte_i[3];
            brightness_o   <= byte_i[2:0];
            scan_stopped_o <= scan_stopped_o && !byte_i[3];
        end
endmodule

// Key samples, kept in the order that a read sends them.
//
//   k_i --> [ samples, by strobe ] --round ends--> [ latch ] --> keys_o

module tm16_bfm_key_latch #(
    parameter K_LINES = 2,
    parameter K1_BIT = 0,   // of a byte's odd strobe; K2 and K3 follow it, or precede it if it is 2
    parameter EVEN_BIT = 3  // how far above them the even strobe's bits lie
) (
    input  wire        reset_ni,
    input  wire        osc_i,
    input  wire        restart_i,
    input  wire [ 9:0] strobes_i,
    input  wire [ 2:0] k_i,
    input  wire        sample_i,
    input  wire        round_ends_i,
    input  wire        round_whole_i,
    output reg  [39:0] keys_o
);
    localparam FITTED = (1 << K_LINES) - 1;

    reg  [39:0] samples_q;
    wire [39:0] seen;

    wire [2:0] k = k_i & FITTED[2:0];
    wire [7:0] group = {5'd0, K1_BIT == 0 ? k : {k[0], k[1], k[2]}};

    genvar i;
    generate
        for (i = 0; i < 5; i = i + 1) begin : key_byte
            assign seen[8*i+:8] = (strobes_i[2*i] ? group : 8'd0) | (strobes_i[2*i+1] ? group << EVEN_BIT : 8'd0);
        end
    endgenerate

    always @(posedge osc_i or negedge reset_ni)
        if (!reset_ni) begin
            samples_q <= 40'd0;
            keys_o    <= 40'd0;
        end else if (restart_i || round_ends_i) begin
            samples_q <= 40'd0;
            if (round_ends_i && round_whole_i) keys_o <= samples_q | seen;
        end else if (sample_i) begin
            samples_q <= samples_q | seen;
        end
endmodule

// The key strobes: a single 1 that walks along the KS lines, two steps at each.
//
//   cycle A:  KS1 KS2 .. KS8        cycle B:  KS9 KS10, or KS1 .. KS8 again if a round is one cycle

module tm16_bfm_key_scan #(
    parameter       STROBES    = 10,
    parameter [0:0] TWO_CYCLES = 1'b1
) (
    input  wire       reset_ni,
    input  wire       osc_i,
    input  wire       slot_starts_i,
    input  wire       next_is_key_slot_i,
    input  wire       key_slot_i,
    input  wire       cycle_b_i,
    input  wire       step_ends_i,
    input  wire       odd_step_i,
    input  wire       stopped_i,
    output reg  [9:0] strobes_o,
    output wire       sample_o,      // the coming tick ends a strobe
    output wire       round_ends_o,
    output reg        round_whole_o
);
    localparam FITTED = (1 << STROBES) - 1;

    wire second_half = TWO_CYCLES && cycle_b_i;

    assign sample_o     = step_ends_i && odd_step_i;
    assign round_ends_o = step_ends_i && slot_starts_i && key_slot_i && (cycle_b_i || !TWO_CYCLES);

    always @(posedge osc_i or negedge reset_ni)
        if (!reset_ni) begin
            strobes_o     <= 10'd0;
            round_whole_o <= 1'b0;
        end else if (slot_starts_i && next_is_key_slot_i) begin
            strobes_o     <= stopped_i ? 10'd0 : (second_half ? 10'h100 : 10'h001) & FITTED[9:0];
            round_whole_o <= !stopped_i && (round_whole_o || !second_half);
        end else if (slot_starts_i) begin
            strobes_o <= 10'd0;
        end else if (sample_o) begin
            strobes_o <= strobes_o << 1 & FITTED[9:0];
        end
endmodule

// KEYINT is low while a strobe comes back on a K line.

module tm16_bfm_keyint #(
    parameter [0:0] FITTED = 1'b0
) (
    input  wire [9:0] strobes_i,
    input  wire [2:0] k_i,
    output wire       keyint_o
);
    assign keyint_o = !(FITTED && |strobes_i && |k_i);
endmodule

// The SEG and GRID drivers. A mode's mask leaves out the shared pins that it scans as grids.
//
//   word_i & shown_i --> [ held for the slot ] --+--> seg_o
//                                    strobes_i --+

module tm16_bfm_multiplexer (
    input  wire        reset_ni,
    input  wire        osc_i,
    input  wire        slot_starts_i,
    input  wire        lit_i,
    input  wire [13:0] word_i,
    input  wire [13:0] shown_i,
    input  wire [ 2:0] grid_i,
    input  wire        gate_i,
    input  wire [ 9:0] strobes_i,
    output wire [13:0] seg_o,
    output wire [ 7:0] grid_no
);
    reg [13:0] word_q;

    assign seg_o   = word_q | {4'd0, strobes_i};
    assign grid_no = ~({7'd0, gate_i} << grid_i);

    always @(posedge osc_i or negedge reset_ni)
        if (!reset_ni) word_q <= 14'd0;
        else if (slot_starts_i) word_q <= lit_i ? word_i & shown_i : 14'd0;
endmodule

// The chip by name: this table gives tm16_bfm_chip its parameters. It is kept apart from the C model's
// table on purpose, so that lockstep runs compare the two.

module tm16_bfm_part #(
    parameter PART   = "tm1668",
    parameter ASSUME = ""  // mode-repeat-blanks, address-wraps, or both with a comma between
) (
    input  wire        reset_ni,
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
    /* verilator lint_off WIDTH */  // names of different lengths are compared
    // Parts that are joined by || differ only in figures that the logic does not have.
    localparam TM1668 = PART == "tm1668" || PART == "tm1628" || PART == "pt6964" || PART == "aip1628";
    localparam HD1668 = PART == "hd1668" || PART == "fd628";
    localparam V1 = PART == "tm1668-v1", TM1627 = PART == "tm1627", TM1638 = PART == "tm1638";
    localparam TM1620 = PART == "tm1620", PT6961 = PART == "pt6961", SM1628C = PART == "sm1628c";
    localparam TM1618 = PART == "tm1618", AIP1618 = PART == "aip1618", TM1620B = PART == "tm1620b";
    localparam TM1630 = PART == "tm1630", FD620 = PART == "fd620", TM1616 = PART == "tm1616";

    localparam BOTH = ASSUME == "mode-repeat-blanks,address-wraps" || ASSUME == "address-wraps,mode-repeat-blanks";
    localparam BLANKS = BOTH || ASSUME == "mode-repeat-blanks", WRAPS = BOTH || ASSUME == "address-wraps";
    localparam USUAL = ASSUME == "";
    /* verilator lint_on WIDTH */

    localparam PINS_18 = TM1618 || AIP1618;
    localparam ONLY_K2 = PINS_18 || TM1620B || TM1630;
    localparam KNOWN = TM1668 || V1 || HD1668 || TM1627 || TM1638 || TM1620 || PT6961 || SM1628C || ONLY_K2 ||
                       FD620 || TM1616;
    localparam STROBES = TM1620 || TM1616 ? 0 : PINS_18 ? 5 : TM1620B ? 6 : FD620 ? 7 : TM1638 || TM1630 ? 8 : 10;

    generate
        if (!KNOWN) begin : unknown
            there_is_no_part_of_this_name stop ();
        end
        if (!(USUAL || BLANKS || WRAPS)) begin : unknown_reading
            there_is_no_assumption_of_this_name stop ();
        end
    endgenerate

    tm16_bfm_chip #(
        .STEP_TICKS     (V1 || TM1627 ? 14 : 16),
        .RAM_BYTES      (TM1638 ? 16 : TM1620 ? 12 : TM1630 || FD620 ? 10 : 14),
        .MODES          (TM1638 ? 4'b0000 : TM1620 ? 4'b0111 : PT6961 ? 4'b1100 :
                         TM1630 ? 4'b1011 : FD620 ? 4'b0011 : TM1616 ? 4'b0001 : 4'b1111),
        .RESET_MODE     (TM1620 ? 2'd2 : SM1628C || FD620 ? 2'd0 : 2'd3),
        .GRIDS          (TM1638 ? 16'h8888 : TM1620 ? 16'h6654 : PT6961 ? 16'h7677 :
                         TM1630 || FD620 ? 16'h5554 : 16'h7654),
        .SHOWN          (TM1638 ? 64'h03FF_03FF_03FF_03FF :
                         TM1620 ? 64'h00FF_00FF_10FF_30FF :
                         PT6961 ? 64'h07FF_0FFF_07FF_07FF :
                         PINS_18 ? 64'h001F_081F_181F_381F :
                         TM1620B ? 64'h003F_083F_183F_383F :
                         TM1630 ? 64'h00FE_00FE_00FE_20FE :
                         FD620 ? 64'h007F_007F_007F_207F :
                         TM1616 ? 64'h007F_007F_007F_007F : 64'h03FF_0BFF_1BFF_3BFF),
        .STROBES        (STROBES),
        .K_LINES        (TM1638 || PT6961 ? 3 : FD620 ? 1 : 2),
        .K1_BIT         (TM1638 ? 2 : 0),
        .EVEN_BIT       (TM1638 ? 4 : 3),
        .HAS_KEYINT     (TM1627),
        .MODE_STOPS_SCAN(HD1668 || SM1628C || FD620),
        .STARTS_STOPPED (SM1628C),
        .TWO_CYCLES     (!TM1638),
        .KEY_BYTES      (AIP1618 ? 5 : (STROBES + 1) / 2),
        .K_PINS         (ONLY_K2 ? 3'b010 : 3'b111),
        .KS_PINS        (TM1630 ? 10'h3FE : 10'h3FF),
        .GRID_PINS      (TM1616 ? 8'h0F : 8'hFF),
        .READINGS       ({WRAPS, BLANKS})
    ) chip (
        .reset_ni(reset_ni), .osc_i(osc_i), .stb_i(stb_i), .clk_i(clk_i), .dio_i(dio_i), .k_i(k_i),
        .dio_pull_o(dio_pull_o), .seg_o(seg_o), .grid_no(grid_no), .keyint_o(keyint_o)
    );
endmodule

// Dimming. A slot keeps the brightness that it started with.
//
//   step   0 1 2 .. duty .. 15
//   gate_o _/--------\_______

module tm16_bfm_pwm (
    input  wire       reset_ni,
    input  wire       osc_i,
    input  wire       slot_starts_i,
    input  wire       lit_i,  // the coming slot drives a grid
    input  wire [2:0] brightness_i,
    input  wire [3:0] step_i,
    output wire       gate_o
);
    reg [3:0] duty_q;

    wire [3:0] duty = brightness_i < 3'd3 ? 4'd1 << brightness_i : 4'd7 + {1'b0, brightness_i};

    assign gate_o = step_i != 4'd0 && step_i <= duty_q;

    always @(posedge osc_i or negedge reset_ni)
        if (!reset_ni) duty_q <= 4'd0;
        else if (slot_starts_i) duty_q <= lit_i ? duty : 4'd0;
endmodule

// Display RAM and its address counter. The cells have no reset.
//
//   byte_i --> [ address ] --> [ 16 × 8 ] --> word_o: the two bytes of grid_i

module tm16_bfm_ram #(
    parameter BYTES = 14
) (
    input  wire        reset_ni,
    input  wire        clk_i,
    input  wire [ 7:0] byte_i,
    input  wire        set_address_i,
    input  wire        data_i,
    input  wire        fixed_i,
    input  wire        wraps_i,
    input  wire [ 2:0] grid_i,
    output wire [13:0] word_o
);
    reg [7:0] cells_q[0:15];
    reg [4:0] address_q;

    wire write = data_i && address_q < BYTES[4:0];
    wire wrap = wraps_i && address_q == BYTES[4:0] - 5'd1;

    assign word_o = {cells_q[{grid_i, 1'b1}][5:0], cells_q[{grid_i, 1'b0}]};

    always @(posedge clk_i) if (write) cells_q[address_q[3:0]] <= byte_i;

    always @(posedge clk_i or negedge reset_ni)
        if (!reset_ni) address_q <= 5'd0;
        else if (set_address_i) address_q <= {1'b0, byte_i[3:0]};
        else if (write && !fixed_i) address_q <= wrap ? 5'd0 : address_q + 5'd1;
endmodule

// The scan's counters, clocked by the oscillator. Reset leaves them as tick 0 would.
//
//   tick --> step (16) --> slot: GRID1 .. GRIDn, keys --> cycle A, B

module tm16_bfm_sequencer #(
    parameter STEP_TICKS = 16
) (
    input  wire       reset_ni,
    input  wire       osc_i,
    input  wire [3:0] grids_i,
    input  wire       restart_req_i,
    output reg        restart_ack_o,
    output reg  [3:0] step_o,
    output reg  [2:0] grid_o,
    output reg        key_slot_o,
    output reg        cycle_b_o,
    // What the coming tick does.
    output wire       restart_o,
    output wire       step_ends_o,
    output wire       slot_starts_o,
    output wire [2:0] next_grid_o,
    output wire       next_is_key_slot_o
);
    localparam LAST_TICK = STEP_TICKS - 1;

    reg [3:0] tick_q;

    assign restart_o          = restart_req_i != restart_ack_o;
    assign step_ends_o        = tick_q == LAST_TICK[3:0] && !restart_o;
    assign slot_starts_o      = restart_o || (step_ends_o && step_o == 4'd15);
    assign next_grid_o        = restart_o || key_slot_o ? 3'd0 : grid_o + 3'd1;
    assign next_is_key_slot_o = !restart_o && !key_slot_o && {1'b0, grid_o} + 4'd1 >= grids_i;

    always @(posedge osc_i or negedge reset_ni)
        if (!reset_ni) begin
            restart_ack_o <= 1'b0;
            tick_q        <= 4'd0;
            step_o        <= 4'd0;
            grid_o        <= 3'd0;
            key_slot_o    <= 1'b0;
            cycle_b_o     <= 1'b0;
        end else if (slot_starts_o) begin
            restart_ack_o <= restart_req_i;
            tick_q        <= 4'd0;
            step_o        <= 4'd0;
            grid_o        <= next_grid_o;
            key_slot_o    <= next_is_key_slot_o;
            cycle_b_o     <= !restart_o && cycle_b_o != key_slot_o;
        end else if (step_ends_o) begin
            tick_q <= 4'd0;
            step_o <= step_o + 4'd1;
        end else begin
            tick_q <= tick_q + 4'd1;
        end
endmodule

// The serial interface.
//
//   DIO --> [ 7 bits ] --> byte_o, with command_o or data_o high before its eighth CLK rise
//   keys_i --> [ 40 bits ] --> pull_o, one bit at each CLK fall

module tm16_bfm_shift_register #(
    parameter KEY_BITS = 40
) (
    input  wire        reset_ni,
    input  wire        stb_i,
    input  wire        clk_i,
    input  wire        dio_i,
    input  wire        read_i,     // the command on byte_o is a key read
    input  wire [39:0] keys_i,
    output wire [ 7:0] byte_o,
    output wire        command_o,
    output wire        data_o,
    output wire        pull_o
);
    reg        armed_q;  // STB has fallen since reset
    reg [ 2:0] count_q;
    reg [ 6:0] bits_q;
    reg        past_command_q;
    reg        reading_q;
    reg [39:0] keys_q;
    reg [ 5:0] sent_q;
    reg        pull_q;

    wire idle = stb_i || !armed_q;
    wire last_bit = count_q == 3'd7 && !reading_q;

    assign byte_o    = {dio_i, bits_q};
    assign command_o = last_bit && !past_command_q;
    assign data_o    = last_bit && past_command_q;
    assign pull_o    = pull_q;

    always @(negedge stb_i or negedge reset_ni)
        if (!reset_ni) armed_q <= 1'b0;
        else armed_q <= 1'b1;

    always @(posedge clk_i) begin
        bits_q <= byte_o[7:1];
        if (command_o) keys_q <= keys_i;
    end

    always @(posedge clk_i or posedge idle)
        if (idle) begin
            count_q        <= 3'd0;
            past_command_q <= 1'b0;
            reading_q      <= 1'b0;
        end else begin
            count_q <= count_q + 3'd1;
            if (command_o) begin
                past_command_q <= 1'b1;
                reading_q      <= read_i;
            end
        end

    always @(negedge clk_i or posedge idle)
        if (idle) begin
            sent_q <= 6'd0;
            pull_q <= 1'b0;
        end else if (reading_q && sent_q != KEY_BITS[5:0]) begin
            sent_q <= sent_q + 6'd1;
            pull_q <= !keys_q[sent_q];
        end else begin
            pull_q <= 1'b0;
        end
endmodule

/* verilator lint_on DECLFILENAME */
`undef TM16_BFM_STEP
`resetall
