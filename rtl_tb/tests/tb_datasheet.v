// The datasheet's scenarios against the Verilog TM1668, judged at the pins. It uses no C.
`timescale 1ns / 1ns
`default_nettype none

module tb_datasheet;
    localparam ROUND = 8192000;  // two cycles of eight 512 µs slots

    reg reset_n = 1'b1, osc = 1'b0, clear = 1'b0;
    reg [9:0] on_k1 = 10'd0, on_k2 = 10'd0;
    wire stb, clk, host_dio, pull, keyint;
    wire [13:0] seg;
    wire [7:0] grid_n, broken;
    wire dio = host_dio && !pull;

    tm16_part #(.PART("tm1668")) dut (
        .reset_ni(reset_n), .osc_i(osc), .stb_i(stb), .clk_i(clk), .dio_i(dio),
        .k_i({1'b0, |(seg[9:0] & on_k2), |(seg[9:0] & on_k1)}),
        .dio_pull_o(pull), .seg_o(seg), .grid_no(grid_n), .keyint_o(keyint)
    );
    tb_host host (.stb_o(stb), .clk_o(clk), .dio_o(host_dio), .dio_i(dio));
    tb_timing_checker timing (.stb_i(stb), .clk_i(clk), .dio_i(host_dio), .clear_i(clear), .broken_o(broken));

    initial forever #1000 osc = !osc;

    integer failures = 0, i;
    reg [13:0] word[0:7];
    reg [63:0] ticks_on[0:7];
    reg [63:0] mark;

    task check(input [8*40-1:0] what, input [63:0] actual, input [63:0] expected);
        if (actual !== expected) begin
            failures = failures + 1;
            $display("FAIL at %0d ns: %0s: expected %0h, got %0h", $time, what, expected, actual);
        end
    endtask

    // Lets the scan settle, then records what each grid shows, and for how long, in 4096 ticks.
    task watch;
        integer tick, g;
        begin
            for (g = 0; g < 8; g = g + 1) {word[g], ticks_on[g]} = 78'd0;
            #(ROUND / 8);
            for (tick = 0; tick < 4096; tick = tick + 1) begin
                @(negedge osc);
                for (g = 0; g < 8; g = g + 1) if (!grid_n[g]) {word[g], ticks_on[g]} = {seg, ticks_on[g] + 64'd1};
            end
        end
    endtask

    task check_word(input [2:0] grid, input [13:0] expected);
        check("a grid's word", {50'd0, word[grid]}, {50'd0, expected});
    endtask

    task fill(input [7:0] first, input [7:0] even, input [7:0] odd);
        integer address;
        begin
            host.command(8'h40);
            host.start;
            host.put(8'hC0);
            for (address = 0; address < 14; address = address + 1) host.put(address == 0 ? first : address[0] ? odd : even);
            host.stop;
        end
    endtask

    task display_scenarios;
        begin
            watch;
            check("dark at power-on", ticks_on[0], 0);

            fill(8'h3F, 8'h00, 8'h00);  // a common-cathode 0, by auto-increment
            host.command(8'h8F);
            watch;
            check_word(0, 14'h003F);
            check_word(1, 14'h0000);

            host.command(8'h44);  // a common-anode 0, by fixed addresses
            for (i = 0; i < 12; i = i + 2) host.write_at(i[3:0], 8'h01);
            watch;
            for (i = 0; i < 7; i = i + 1) check_word(i[2:0], {13'd0, i < 6});

            for (i = 0; i < 8; i = i + 1) begin
                host.command({5'b10001, i[2:0]});
                watch;
                check("duty", ticks_on[3], 32 * (64'hEDCBA421 >> 4 * i & 15));
            end

            fill(8'hFF, 8'hFF, 8'hFF);
            for (i = 0; i < 4; i = i + 1) begin
                host.command(i[7:0]);
                watch;
                check("a new mode turns the display off", ticks_on[0], 0);
                host.command(8'h88);
                watch;
                check_word(3'd3 + i[2:0], i == 0 ? 14'h3BFF : i == 1 ? 14'h1BFF : i == 2 ? 14'h0BFF : 14'h03FF);
                check("the grid past the mode's last", ticks_on[4+i], 0);
            end
        end
    endtask

    task key_scenarios;
        begin
            host.command(8'h80);
            #(ROUND / 8) @(posedge seg[8]) @(posedge seg[0]) mark = $time;
            @(negedge seg[0]) check("a strobe", $time - mark, 64000);
            @(posedge seg[7]) check("KS1 to KS8", $time - mark, 448000);
            @(posedge seg[8]) check("KS1 to KS9", $time - mark, ROUND / 2);
            @(posedge seg[8]) @(posedge seg[0]) check("two rounds", $time - mark, 2 * ROUND);

            for (i = 0; i < 10; i = i + 1) begin
                {on_k1, on_k2} = {10'd1 << i, 10'h200 >> i};
                #(2 * ROUND) host.read_keys;
                check("key bytes", {24'd0, host.keys}, 64'd1 << 8 * (i / 2) + 3 * (i % 2) | 64'd2 << 8 * ((9 - i) / 2) + 3 * ((9 - i) % 2));
            end
            #1 check("DIO and KEYINT idle high", {62'd0, dio, keyint}, 3);
        end
    endtask

    // Each limit is missed by 1 ns, to show that the checker can fail.
    task break_limit(input [7:0] expected);
        begin
            host.command(8'h55);
            host.read_keys;
            #1 check("the limits broken", {56'd0, broken}, {56'd0, expected});
            {host.low, host.high, host.setup} = {32'd500, 32'd500, 32'd250};
            {host.stb_high, host.clk_to_stb, host.read_wait} = {32'd1000, 32'd1000, 32'd2000};
            clear = 1'b1;
            #2000 clear = 1'b0;
        end
    endtask

    initial begin
        #10 reset_n = 1'b0;
        #10 reset_n = 1'b1;
        display_scenarios;
        key_scenarios;
        break_limit(8'h00);
        {host.low, host.high} = {32'd499, 32'd501};
        break_limit(8'h01);
        host.high = 499;
        break_limit(8'h06);
        host.setup = 99;
        break_limit(8'h08);
        {host.low, host.high, host.setup} = {32'd910, 32'd90, 32'd901};
        break_limit(8'h12);
        host.stb_high = 999;
        break_limit(8'h20);
        host.clk_to_stb = 999;
        break_limit(8'h40);
        host.read_wait = 1999;
        break_limit(8'h80);
        if (failures == 0) $display("PASS");
        $finish;
    end
endmodule

`default_nettype wire
