// A part with its properties, for Yosys. The proof starts from reset, with any inputs and clocks.
// Flattening joins each `hierconn` wire to the chip's wire of that name.
module tm16_proof #(
    parameter PART = "tm1668"
) (
    input wire       reset_ni,
    input wire       osc_i,
    input wire       stb_i,
    input wire       clk_i,
    input wire       dio_i,
    input wire [2:0] k_i
);
    localparam RAM_BYTES = PART == "tm1638" ? 16 : PART == "tm1620" ? 12 : PART == "tm1630" || PART == "fd620" ? 10 : 14;
    localparam KEY_BITS = PART == "tm1638" || PART == "tm1630" || PART == "fd620" ? 32 :
                          PART == "tm1618" || PART == "tm1620b" ? 24 : PART == "tm1620" || PART == "tm1616" ? 0 : 40;
    localparam STEP_TICKS = PART == "tm1668-v1" || PART == "tm1627" ? 14 : 16;

    (* hierconn *) wire [39:0] \part.chip.keys , \part.chip.shift_register.keys_q ;
    (* hierconn *) wire [9:0] \part.chip.strobes ;
    (* hierconn *) wire [7:0] \part.chip.ram.cells_q[0] , \part.chip.ram.cells_q[1] , \part.chip.ram.cells_q[2] ,
        \part.chip.ram.cells_q[3] , \part.chip.ram.cells_q[4] , \part.chip.ram.cells_q[5] ,
        \part.chip.ram.cells_q[6] , \part.chip.ram.cells_q[7] , \part.chip.ram.cells_q[8] ,
        \part.chip.ram.cells_q[9] , \part.chip.ram.cells_q[10] , \part.chip.ram.cells_q[11] ,
        \part.chip.ram.cells_q[12] , \part.chip.ram.cells_q[13] , \part.chip.ram.cells_q[14] ,
        \part.chip.ram.cells_q[15] ;
    (* hierconn *) wire [6:0] \part.chip.shift_register.bits_q ;
    (* hierconn *) wire [5:0] \part.chip.shift_register.sent_q ;
    (* hierconn *) wire [4:0] \part.chip.ram.address_q ;
    (* hierconn *) wire [3:0] \part.chip.step , \part.chip.sequencer.tick_q , \part.chip.sequencer.grids_i ,
        \part.chip.pwm.duty_q ;
    (* hierconn *) wire [2:0] \part.chip.grid , \part.chip.shift_register.count_q ;
    (* hierconn *) wire \part.chip.fixed , \part.chip.key_slot , \part.chip.restart ,
        \part.chip.shift_register.armed_q , \part.chip.shift_register.past_command_q ,
        \part.chip.shift_register.reading_q ;

    wire [13:0] seg;
    wire [7:0] grid_n, received;
    wire pull, outside, command, data, reading;

    always @* if ($initstate) assume (!reset_ni);

    tm16_part #(.PART(PART)) part (
        .reset_ni(reset_ni), .osc_i(osc_i), .stb_i(stb_i), .clk_i(clk_i), .dio_i(dio_i), .k_i(k_i),
        .dio_pull_o(pull), .seg_o(seg), .grid_no(grid_n), .keyint_o()
    );

    tm16_bus_follower #(.HAS_KEYS(KEY_BITS != 0)) bus (
        .reset_ni(reset_ni), .stb_i(stb_i), .clk_i(clk_i), .dio_i(dio_i),
        .chip_state_i({\part.chip.shift_register.armed_q , \part.chip.shift_register.count_q ,
                       \part.chip.shift_register.past_command_q , \part.chip.shift_register.reading_q }),
        .chip_bits_i(\part.chip.shift_register.bits_q ),
        .outside_o(outside), .byte_o(received), .command_o(command), .data_o(data), .reading_o(reading)
    );

    tm16_write_properties #(.BYTES(RAM_BYTES), .HAS_KEYS(KEY_BITS != 0)) writes (
        .reset_ni(reset_ni), .clk_i(clk_i), .byte_i(received), .command_i(command), .data_i(data),
        .chip_address_i(\part.chip.ram.address_q ), .chip_fixed_i(\part.chip.fixed ),
        .cells_i({\part.chip.ram.cells_q[15] , \part.chip.ram.cells_q[14] , \part.chip.ram.cells_q[13] ,
                  \part.chip.ram.cells_q[12] , \part.chip.ram.cells_q[11] , \part.chip.ram.cells_q[10] ,
                  \part.chip.ram.cells_q[9] , \part.chip.ram.cells_q[8] , \part.chip.ram.cells_q[7] ,
                  \part.chip.ram.cells_q[6] , \part.chip.ram.cells_q[5] , \part.chip.ram.cells_q[4] ,
                  \part.chip.ram.cells_q[3] , \part.chip.ram.cells_q[2] , \part.chip.ram.cells_q[1] ,
                  \part.chip.ram.cells_q[0] })
    );

    tm16_read_properties #(.KEY_BITS(KEY_BITS)) reads (
        .clk_i(clk_i), .outside_i(outside), .command_i(command), .reading_i(reading), .pull_i(pull),
        .latch_i(\part.chip.keys ), .chip_copy_i(\part.chip.shift_register.keys_q ),
        .chip_sent_i(\part.chip.shift_register.sent_q )
    );

    tm16_scan_properties scan (
        .seg_i(seg), .grid_ni(grid_n), .key_slot_i(\part.chip.key_slot ), .strobes_i(\part.chip.strobes ),
        .slot_grid_i(\part.chip.grid ), .slot_lit_i(\part.chip.pwm.duty_q != 4'd0)
    );

    tm16_progress_properties #(.STEP_TICKS(STEP_TICKS)) progress (
        .reset_ni(reset_ni), .osc_i(osc_i), .clk_i(clk_i), .restart_i(\part.chip.restart ),
        .grids_i(\part.chip.sequencer.grids_i ), .tick_i(\part.chip.sequencer.tick_q ), .step_i(\part.chip.step ),
        .grid_i(\part.chip.grid ), .key_slot_i(\part.chip.key_slot )
    );
endmodule
