// The keys between the SEG pins and the K pins. With no diodes, a high K line raises the SEG lines
// of its other pressed keys, and those raise more K lines.
module tm16_bfm_key_matrix #(
    parameter [2:0] K_PINS  = 3'b011,
    parameter [9:0] KS_PINS = 10'h3FF
) (
    input  wire        diodes_i,
    input  wire [29:0] keys_i,
    input  wire [ 9:0] seg_i,
    output wire [ 2:0] k_o
);
    // The pressed keys of each K line, by strobe.
    wire [9:0] on_k[0:2];

    genvar k, ks;
    generate
        for (k = 0; k < 3; k = k + 1) begin : line
            for (ks = 0; ks < 10; ks = ks + 1) begin : key
                assign on_k[k][ks] = keys_i[3*ks+k] && K_PINS[k] && KS_PINS[ks];
            end
        end
    endgenerate

    wire [2:0] direct = {|(seg_i & on_k[2]), |(seg_i & on_k[1]), |(seg_i & on_k[0])};
    wire [9:0] raised_once = {10{direct[0]}} & on_k[0] | {10{direct[1]}} & on_k[1] | {10{direct[2]}} & on_k[2];
    wire [2:0] second = {|(raised_once & on_k[2]), |(raised_once & on_k[1]), |(raised_once & on_k[0])};
    wire [9:0] raised_twice = {10{second[0]}} & on_k[0] | {10{second[1]}} & on_k[1] | {10{second[2]}} & on_k[2];
    wire [2:0] third = {|(raised_twice & on_k[2]), |(raised_twice & on_k[1]), |(raised_twice & on_k[0])};

    assign k_o = diodes_i ? direct : third;
endmodule
