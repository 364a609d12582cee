// One tm16_bfm for tb_second_opinion, on a DIO of its own.
`timescale 1ps / 1ps
`default_nettype none

module tb_socket #(
    parameter PART = "tm1668"
) (
    input  wire        chosen_i,
    input  wire [31:0] osc_hz_i,
    input  wire        diodes_i,
    input  wire [ 1:0] readings_i,
    input  wire        powered_i,
    input  wire [ 5:0] levels_i,  // 0, 1, z or x for DIO, CLK and STB
    input  wire [29:0] keys_i,
    input  wire [31:0] runs_ended_i,
    output wire        dio_is_high_o
);
`ifdef VERILATOR
    localparam [3:0] LEVELS = 4'b1110;
`else
    localparam [3:0] LEVELS = 4'bxz10;
`endif

    wire [5:0] levels = chosen_i ? levels_i : 6'b10_01_01;
    wire dio = levels[5:4] == 2'd2 ? 1'bz : LEVELS[levels[5:4]];
    wire on = chosen_i && powered_i;

    /* verilator lint_off PINCONNECTEMPTY */  // lockstep compares the scan
    tm16_bfm #(.PART(PART)) chip (
        .stb(LEVELS[levels[1:0]]), .clk(LEVELS[levels[3:2]]), .dio(dio), .keys(chosen_i ? keys_i : 30'd0),
        .seg(), .grid(), .keyint(), .errors()
    );
    /* verilator lint_on PINCONNECTEMPTY */

    assign dio_is_high_o = dio;

    reg [31:0] counted[0:7];
    integer rule;

    initial begin
        chip.power(1'b0);
        forever begin
            @(on);
            {chip.osc_hz, chip.diodes, chip.part.chip.readings} = {osc_hz_i, diodes_i, readings_i};
            chip.power(on);
        end
    end

    initial
        forever begin
            @(chip.pulling);
            if ($time > 0) $display("= pull %0d %0d", $time, chip.pulling);
        end

    initial begin
        for (rule = 0; rule < 8; rule = rule + 1) counted[rule] = 32'd0;
        forever begin
            @(runs_ended_i);
            if (chosen_i && runs_ended_i != 0) begin
                $write("= counts");
                for (rule = 0; rule < 8; rule = rule + 1) begin
                    $write(" %0d", chip.timing.counts[rule] - counted[rule]);
                    counted[rule] = chip.timing.counts[rule];
                end
                $write("\n");
            end
        end
    end
endmodule

`default_nettype wire
