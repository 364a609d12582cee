// The chip by name: this table gives tm16_chip its parameters. It is kept apart from the C model's
// table on purpose, so that lockstep runs compare the two.
`default_nettype none

module tm16_part #(
    parameter PART = "tm1668"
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
    localparam V1 = PART == "tm1668-v1", HD1668 = PART == "hd1668", TM1627 = PART == "tm1627";
    localparam TM1638 = PART == "tm1638", TM1620 = PART == "tm1620", PT6961 = PART == "pt6961";
    localparam AS_TM1668 = PART == "tm1668" || PART == "tm1628" || PART == "pt6964";
    /* verilator lint_on WIDTH */

    generate
        if (!(AS_TM1668 || V1 || HD1668 || TM1627 || TM1638 || TM1620 || PT6961)) begin : unknown
            there_is_no_part_of_this_name stop ();
        end
    endgenerate

    tm16_chip #(
        .STEP_TICKS     (V1 || TM1627 ? 14 : 16),
        .RAM_BYTES      (TM1638 ? 16 : TM1620 ? 12 : 14),
        .MODES          (TM1638 ? 4'b0000 : TM1620 ? 4'b0111 : PT6961 ? 4'b1100 : 4'b1111),
        .RESET_MODE     (TM1620 ? 2'd2 : 2'd3),
        .GRIDS          (TM1638 ? 16'h8888 : TM1620 ? 16'h6654 : PT6961 ? 16'h7677 : 16'h7654),
        .SHOWN          (TM1638 ? 64'h03FF_03FF_03FF_03FF :
                         TM1620 ? 64'h00FF_00FF_10FF_30FF :
                         PT6961 ? 64'h07FF_0FFF_07FF_07FF : 64'h03FF_0BFF_1BFF_3BFF),
        .STROBES        (TM1638 ? 8 : TM1620 ? 0 : 10),
        .K_LINES        (TM1638 || PT6961 ? 3 : 2),
        .K1_BIT         (TM1638 ? 2 : 0),
        .EVEN_BIT       (TM1638 ? 4 : 3),
        .HAS_KEYINT     (TM1627),
        .MODE_STOPS_SCAN(HD1668)
    ) chip (
        .reset_ni(reset_ni), .osc_i(osc_i), .stb_i(stb_i), .clk_i(clk_i), .dio_i(dio_i), .k_i(k_i),
        .dio_pull_o(dio_pull_o), .seg_o(seg_o), .grid_no(grid_no), .keyint_o(keyint_o)
    );
endmodule

`default_nettype wire
