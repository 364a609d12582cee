// The TM1668 datasheet's minimum times, checked at the pins.
`timescale 1ns / 1ns
`default_nettype none

module tb_timing_checker (
    input wire stb_i,
    input wire clk_i,
    input wire dio_i,  // the host's drive
    input wire clear_i,
    output reg [7:0] broken_o  // from bit 0: low, high, period, setup, hold, STB high, CLK to STB, wait
);
    time fell = 0, rose = 0, changed = 0, stb_rose = 0;
    integer rises = 0;
    reg [7:0] command = 8'd0;
    reg stb_was = 1'b1, clk_was = 1'b1, dio_was = 1'b1;

    task require(input [2:0] rule, input [63:0] since, input [63:0] least);
        if ($time - since < least) broken_o[rule] = 1'b1;
    endtask

    function written(input integer index);
        written = index < 8 || command != 8'h42;
    endfunction

    initial begin
        broken_o = 8'd0;
        forever begin
            @(stb_i or clk_i or dio_i or clear_i);
            if (clear_i) broken_o = 8'd0;
            if (!stb_i && stb_was) begin
                require(5, stb_rose, 1000);
                rises = 0;
            end
            if (dio_i != dio_was) begin
                if (rises > 0 && !stb_was && written(rises - 1)) require(4, rose, 100);
                changed = $time;
            end
            if (!stb_i && !clk_i && clk_was) begin
                if (rises > 0) require(1, rose, 500);
                if (rises == 8 && !written(8)) require(7, rose, 2000);
                fell = $time;
            end
            if (!stb_i && clk_i && !clk_was) begin
                require(0, fell, 500);
                if (rises > 0) require(2, rose, 1000);
                if (written(rises)) require(3, changed, 100);
                if (rises < 8) command = {dio_i, command[7:1]};
                rises = rises + 1;
                rose  = $time;
            end
            if (stb_i && !stb_was) begin
                if (rises > 0) require(6, rose, 1000);
                stb_rose = $time;
            end
            {stb_was, clk_was, dio_was} = {stb_i, clk_i, dio_i};
        end
    end
endmodule

`default_nettype wire
