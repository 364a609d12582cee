// Plays the script of `tm16-lockstep --stimulus` into tm16_bfm, and prints DIO's changes, the key
// bits and the count of each timing rule. +script=FILE names it. Only one part has power at a time.
`timescale 1ps / 1ps
`default_nettype none

module tb_second_opinion;
    localparam CHOOSE_CHIP = 0, SET_INPUTS = 1, SET_POWER = 2, END_RUN = 3;
    // TM16_PARTS is the C model's table of parts in its order: 16 characters each, the first lowest.
    localparam PARTS = `TM16_PART_COUNT;
    localparam [128*PARTS-1:0] NAMES = `TM16_PARTS;

    reg [ 5:0] chosen = 6'd0;
    reg [31:0] osc_hz = 32'd500000;
    reg        diodes = 1'b1, powered = 1'b0;
    reg [ 1:0] readings = 2'b00;
    reg [ 5:0] levels = 6'b10_01_01;
    reg [29:0] keys = 30'd0;
    reg [31:0] runs_ended = 32'd0;
    wire [PARTS-1:0] is_chosen, dio_is_high;
    wire key_bit = |(dio_is_high & is_chosen);

    genvar index;
    generate
        for (index = 0; index < PARTS; index = index + 1) begin : each
            assign is_chosen[index] = chosen == index;
            tb_socket #(.PART(NAMES[128*index+:128])) socket (
                .chosen_i(is_chosen[index]), .osc_hz_i(osc_hz), .diodes_i(diodes), .readings_i(readings),
                .powered_i(powered),
                .levels_i(levels), .keys_i(keys), .runs_ended_i(runs_ended), .dio_is_high_o(dio_is_high[index])
            );
        end
    endgenerate

    reg [8*200-1:0] path;
    reg [63:0] at;
    reg [31:0] action, b;
    reg [ 5:0] a;
    reg [ 2:0] c;
    integer script;

    initial begin
        if (!$value$plusargs("script=%s", path)) $fatal(1, "give +script=FILE");
        script = $fopen(path, "r");
        while ($fscanf(script, "%d %d %d %d %d", action, at, a, b, c) == 5) begin
            /* verilator lint_off ZERODLY */  // it is tested just before
            if (at > $time) #(at - $time);
            /* verilator lint_on ZERODLY */
            case (action)
                CHOOSE_CHIP: {chosen, osc_hz, readings, diodes} = {a, b, c};
                SET_INPUTS: begin
                    {levels, keys} = {a, b[29:0]};
                    if (c[0]) $strobe("= bit %0d", key_bit);
                end
                SET_POWER: powered = a[0];
                END_RUN: runs_ended = runs_ended + 32'd1;
                default: $fatal(1, "the script has an unknown action");
            endcase
        end
        #1000 $finish;
    end
endmodule

`default_nettype wire
