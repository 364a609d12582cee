// The control registers, clocked by CLK.
//
//   00 ---- mm  mode      01 -- t f rr  data      10 -- o bbb  display      11 -- aaaa  address
`default_nettype none

module tm16_command_decoder #(
    parameter [3:0] MODES           = 4'b1111,  // a bit for each that a command can select
    parameter [1:0] RESET_MODE      = 2'd3,
    parameter [0:0] HAS_KEYS        = 1'b1,
    parameter [0:0] MODE_STOPS_SCAN = 1'b0,
    parameter [0:0] STARTS_STOPPED  = 1'b0
) (
    input  wire       reset_ni,
    input  wire       clk_i,
    input  wire       command_i,
    /* verilator lint_off UNUSEDSIGNAL */  // bits 5 and 4 mean nothing in any command
    input  wire [7:0] byte_i,
    /* verilator lint_on UNUSEDSIGNAL */
    input  wire       repeat_blanks_i,
    input  wire       restart_ack_i,
    output reg        restart_req_o,  // differs from the ack while a restart is due
    output reg  [1:0] mode_o,
    output reg        on_o,
    output reg  [2:0] brightness_o,
    output reg        fixed_o,
    output reg        scan_stopped_o,
    output wire       read_o,
    output wire       set_address_o
);
    wire is_mode = command_i && byte_i[7:6] == 2'b00 && MODES[byte_i[1:0]];
    wire is_data = command_i && byte_i[7:6] == 2'b01 && !byte_i[0] && (HAS_KEYS || !byte_i[1]);
    wire is_display = command_i && byte_i[7:6] == 2'b10;

    assign read_o        = is_data && byte_i[1];
    assign set_address_o = command_i && byte_i[7:6] == 2'b11;

    always @(posedge clk_i or negedge reset_ni)
        if (!reset_ni) begin
            restart_req_o  <= 1'b0;
            mode_o         <= RESET_MODE;
            on_o           <= 1'b0;
            brightness_o   <= 3'd0;
            fixed_o        <= 1'b0;
            scan_stopped_o <= STARTS_STOPPED;
        end else if (is_mode && byte_i[1:0] != mode_o) begin
            restart_req_o  <= !restart_ack_i;
            mode_o         <= byte_i[1:0];
            on_o           <= 1'b0;
            scan_stopped_o <= MODE_STOPS_SCAN;
        end else if (is_mode) begin
            on_o <= on_o && !repeat_blanks_i;
        end else if (is_data) begin
            fixed_o <= byte_i[2];
        end else if (is_display) begin
            on_o           <= byte_i[3];
            brightness_o   <= byte_i[2:0];
            scan_stopped_o <= scan_stopped_o && !byte_i[3];
        end
endmodule

`default_nettype wire
