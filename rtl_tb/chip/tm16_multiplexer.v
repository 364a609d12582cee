// The SEG and GRID drivers. A mode's mask leaves out the shared pins that it scans as grids.
//
//   word_i & shown_i --> [ held for the slot ] --+--> seg_o
//                                    strobes_i --+
`default_nettype none

module tm16_multiplexer (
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

`default_nettype wire
