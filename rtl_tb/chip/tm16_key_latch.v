// Key samples, kept in the order that a read sends them.
//
//   k_i --> [ samples, by strobe ] --round ends--> [ latch ] --> keys_o
`default_nettype none

module tm16_key_latch #(
    parameter K_LINES = 2,
    parameter K1_BIT = 0,   // of a byte's odd strobe; K2 and K3 follow it, or precede it if it is 2
    parameter EVEN_BIT = 3  // how far above them the even strobe's bits lie
) (
    input  wire        reset_ni,
    input  wire        osc_i,
    input  wire        restart_i,
    input  wire [ 9:0] strobes_i,
    input  wire [ 2:0] k_i,
    input  wire        sample_i,
    input  wire        round_ends_i,
    input  wire        round_whole_i,
    output reg  [39:0] keys_o
);
    localparam FITTED = (1 << K_LINES) - 1;

    reg  [39:0] samples_q;
    wire [39:0] seen;

    wire [2:0] k = k_i & FITTED[2:0];
    wire [7:0] group = {5'd0, K1_BIT == 0 ? k : {k[0], k[1], k[2]}};

    genvar i;
    generate
        for (i = 0; i < 5; i = i + 1) begin : key_byte
            assign seen[8*i+:8] = (strobes_i[2*i] ? group : 8'd0) | (strobes_i[2*i+1] ? group << EVEN_BIT : 8'd0);
        end
    endgenerate

    always @(posedge osc_i or negedge reset_ni)
        if (!reset_ni) begin
            samples_q <= 40'd0;
            keys_o    <= 40'd0;
        end else if (restart_i || round_ends_i) begin
            samples_q <= 40'd0;
            if (round_ends_i && round_whole_i) keys_o <= samples_q | seen;
        end else if (sample_i) begin
            samples_q <= samples_q | seen;
        end
endmodule

`default_nettype wire
