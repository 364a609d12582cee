// The scan's counters, clocked by the oscillator. Reset leaves them as tick 0 would.
//
//   tick --> step (16) --> slot: GRID1 .. GRIDn, keys --> cycle A, B
`default_nettype none

module tm16_sequencer #(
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

`default_nettype wire
