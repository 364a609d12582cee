// A RAM cell changes only at the CLK rise that completes a data byte.
module tm16_cell_properties (
    input wire       clk_i,
    input wire       data_i,
    input wire [7:0] cell_i
);
    reg [7:0] was;
    reg       clk_was;
    reg       data_was;

    always @($global_clock) {was, clk_was, data_was} <= {cell_i, clk_i, data_i};

    always @* if (!$initstate) assert (cell_i == was || (clk_i && !clk_was && data_was));
endmodule
