// The tm16sim chip model for Icarus Verilog. Load tm16.vpi: vvp -M DIR -m tm16.
//
// A testbench can read `ram[address]` (-1 while unknown) and `text` inside the instance.
`timescale 1ps / 1ps

module tm16_model #(
    parameter PART   = "tm1668",
    parameter OSC_HZ = 0,  // 0 for the part's nominal oscillator
    parameter SEED   = 0,  // of the power-on RAM fill
    parameter SCAN   = 1   // 0 leaves seg, grid and keyint undependable, and runs faster
) (
    input  wire        stb,
    input  wire        clk,
    inout  wire        dio,
    input  wire [29:0] keys,   // Kk/KSn is bit 3(n-1) + (k-1)
    output wire [13:0] seg,    // SEGn is bit n-1; high when driven
    output wire [ 7:0] grid,   // GRIDn is bit n-1; low when driven
    output wire        keyint,
    output reg  [31:0] errors
);
    integer ram[0:15];
    reg [8*48-1:0] text;

    reg [23:0] outputs = 24'h7FC000;
    reg signed [63:0] due = -1, asked = -1, alarm = -1;
    integer drivers, zeros, forced, several;
    wire pull;

    assign {pull, keyint, grid, seg} = outputs;
    assign dio = pull ? 1'b0 : 1'bz;
    assign (weak1, highz0) dio = 1'b1;

    initial
        forever begin
            several = $countdrivers(dio, forced, drivers, zeros);
            $tm16_step(PART, OSC_HZ, SEED, SCAN, $time, stb, clk, dio, zeros > 1, keys, outputs, errors, due, text, ram);
            if (due != asked && due >= 0) alarm <= #(due - $time) due;
            asked = due;
            @(stb or clk or dio or keys or alarm);
        end
endmodule

`resetall
