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
    tm16_part #(.PART(PART), .ASSUME(ASSUME)) part (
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
