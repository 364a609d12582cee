// The key strobes: a single 1 that walks along the KS lines, two steps at each.
//
//   cycle A:  KS1 KS2 .. KS8        cycle B:  KS9 KS10, or KS1 .. KS8 again if a round is one cycle
`default_nettype none

module tm16_key_scan #(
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

`default_nettype wire
