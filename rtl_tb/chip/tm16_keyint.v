// KEYINT is low while a strobe comes back on a K line.
`default_nettype none

module tm16_keyint #(
    parameter [0:0] FITTED = 1'b0
) (
    input  wire [9:0] strobes_i,
    input  wire [2:0] k_i,
    output wire       keyint_o
);
    assign keyint_o = !(FITTED && |strobes_i && |k_i);
endmodule

`default_nettype wire
