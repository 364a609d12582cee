// The chip by name: this table gives tm16_chip its parameters. It is kept apart from the C model's
// table on purpose, so that lockstep runs compare the two.
`default_nettype none

module tm16_part #(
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

    tm16_chip #(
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

`default_nettype wire
