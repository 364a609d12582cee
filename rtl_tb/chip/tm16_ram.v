// Display RAM and its address counter. The cells have no reset.
//
//   byte_i --> [ address ] --> [ 16 × 8 ] --> word_o: the two bytes of grid_i
`default_nettype none

module tm16_ram #(
    parameter BYTES = 14
) (
    input  wire        reset_ni,
    input  wire        clk_i,
    input  wire [ 7:0] byte_i,
    input  wire        set_address_i,
    input  wire        data_i,
    input  wire        fixed_i,
    input  wire        wraps_i,
    input  wire [ 2:0] grid_i,
    output wire [13:0] word_o
);
    reg [7:0] cells_q[0:15];
    reg [4:0] address_q;

    wire write = data_i && address_q < BYTES[4:0];
    wire wrap = wraps_i && address_q == BYTES[4:0] - 5'd1;

    assign word_o = {cells_q[{grid_i, 1'b1}][5:0], cells_q[{grid_i, 1'b0}]};

    always @(posedge clk_i) if (write) cells_q[address_q[3:0]] <= byte_i;

    always @(posedge clk_i or negedge reset_ni)
        if (!reset_ni) address_q <= 5'd0;
        else if (set_address_i) address_q <= {1'b0, byte_i[3:0]};
        else if (write && !fixed_i) address_q <= wrap ? 5'd0 : address_q + 5'd1;
endmodule

`default_nettype wire
