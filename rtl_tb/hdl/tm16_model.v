// The tm16sim chip model for Icarus Verilog. Load tm16.vpi: vvp -M DIR -m tm16.
//
// A testbench can read `ram[address]` (-1 while unknown), `text` and `warnings` inside the
// instance, and call its tasks and functions.
`timescale 1ps / 1ps

module tm16_model #(
    parameter PART          = "tm1668",  // a name, or a part file
    parameter OSC_HZ        = 0,   // 0 for the part's nominal oscillator
    parameter SEED          = 0,   // of the power-on RAM fill
    parameter SCAN          = 1,   // 0 leaves seg, grid and keyint undependable, and runs faster
    parameter BOARD         = "",  // a shipped board's name, or a board file
    parameter ALLOW         = "",  // rules that do not count, with commas between
    parameter STRICT        = 0,   // 1 counts warnings as errors
    parameter STOP_ON_ERROR = 0,   // 1 ends the run at the first error, with a failing status
    parameter ASSUME        = ""   // assumptions to read the other way, with commas between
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
    localparam TEXT_BITS = 8 * 64;

    integer ram[0:15];
    reg [8*48-1:0] text;
    reg [31:0] warnings;

    // These have no initial values, which could overwrite what a testbench does at time 0.
    integer number;
    reg [29:0] pressed;
    reg [23:0] outputs;
    reg signed [63:0] due, asked, alarm;
    integer drivers, zeros, forced, several, key;
    wire pull;

    assign {pull, keyint, grid, seg} = outputs;
    assign dio = pull === 1'b1 ? 1'b0 : 1'bz;
    assign (weak1, highz0) dio = 1'b1;

    // The first call starts the chip. A function may not call a task, so this is one too.
    function integer started(input unused);
        begin
            if (number === 32'bx) begin
                pressed = 30'd0;
                $tm16_start(number, PART, OSC_HZ, SEED, SCAN, BOARD, ALLOW, STRICT, STOP_ON_ERROR, ASSUME,
                            stb, clk, dio, keys, pressed, outputs, errors, warnings, due, text, ram);
            end
            started = number;
        end
    endfunction

    task press(input [TEXT_BITS-1:0] name);
        begin
            $tm16_key(started(0), name, key);
            pressed[key] = 1'b1;
        end
    endtask

    task let_go(input [TEXT_BITS-1:0] name);
        begin
            $tm16_key(started(0), name, key);
            pressed[key] = 1'b0;
        end
    endtask

    task power(input on);
        $tm16_power(started(0), on);
    endtask

    function shows(input [TEXT_BITS-1:0] expected);
        integer answer;
        begin
            $tm16_shows(started(0), expected, answer);
            shows = answer[0];
        end
    endfunction

    function lit(input [TEXT_BITS-1:0] name);
        integer answer;
        begin
            $tm16_lit(started(0), name, answer);
            lit = answer[0];
        end
    endfunction

    initial begin
        several = started(0);
        forever begin
            several = $countdrivers(dio, forced, drivers, zeros);
            $tm16_step(number, zeros);
            if (due !== asked && due >= 0) alarm <= #(due - $time) due;
            asked = due;
            @(stb or clk or dio or keys or pressed or alarm or due);
        end
    end
endmodule

`resetall
