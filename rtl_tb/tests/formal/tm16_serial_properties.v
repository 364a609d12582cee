// Follows the bus from the pins alone, and says when the chip may pull DIO or take a data byte.
module tm16_serial_properties (
    input wire        reset_ni,
    input wire        stb_i,
    input wire        clk_i,
    input wire        dio_i,
    input wire        pull_i,
    input wire        data_i,
    input wire [12:0] state_i
);
    reg       fell;
    reg [2:0] rises;
    reg       has_command;
    reg       is_read;
    reg [6:0] bits;

    wire outside = stb_i || !fell;

    always @(negedge stb_i or negedge reset_ni)
        if (!reset_ni) fell <= 1'b0;
        else fell <= 1'b1;

    always @(posedge clk_i) bits <= {dio_i, bits[6:1]};

    always @(posedge clk_i or posedge outside)
        if (outside) begin
            {rises, has_command, is_read} <= 5'd0;
        end else begin
            rises <= rises + 3'd1;
            if (rises == 3'd7 && !has_command) begin
                has_command <= 1'b1;
                is_read     <= {dio_i, bits[6]} == 2'b01 && bits[1:0] == 2'b10;
            end
        end

    // The shift register holds leftovers until a frame has filled it.
    wire [6:0] filled = has_command ? 7'd0 : ~(7'h7F >> rises);

    always @* begin
        assert (!pull_i || (is_read && !stb_i));
        assert (!data_i || (rises == 3'd7 && has_command && !stb_i));

        // The chip's state agrees with ours, which carries the induction.
        assert (state_i[12:8] == {fell, rises, has_command});
        assert (!state_i[7] || is_read);
        assert (!is_read || has_command);
        assert (((state_i[6:0] ^ bits) & filled) == 7'd0);
    end
endmodule
