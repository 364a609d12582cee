// The tm16sim chip model for SystemVerilog, through DPI. Link libtm16; Verilator needs --timing.
//
// A testbench can read `ram[address]` (-1 while unknown) and `text` inside the instance.
module tm16_model #(
    parameter string PART   = "tm1668",
    parameter int    OSC_HZ = 0,  // 0 for the part's nominal oscillator
    parameter int    SEED   = 0,  // of the power-on RAM fill
    parameter int    SCAN   = 1   // 0 leaves seg, grid and keyint undependable, and runs faster
) (
    input  wire         stb,
    input  wire         clk,
    inout  wire         dio,
    input  wire  [29:0] keys,    // Kk/KSn is bit 3(n-1) + (k-1)
    output logic [13:0] seg,     // SEGn is bit n-1; high when driven
    output logic [ 7:0] grid,    // GRIDn is bit n-1; low when driven
    output logic        keyint,
    output logic [31:0] errors
);
    // Inputs are timed at the design's finest precision, and outputs up to 1 ns late. A finer one
    // here would overflow the testbench's own long delays, which Verilator 5.006 keeps in 32 bits.
    timeunit 1ns;
    timeprecision 1ns;
    // Inlined, Verilator 5.006 would scale this module's delays by its parent's time unit.
    /* verilator no_inline_module */

    localparam int WORDS = 512;

    import "DPI-C" function int tm16_hdl_init(inout longint state[WORDS], input string part, input int osc_hz, input int seed);
    import "DPI-C" function int tm16_hdl_step(inout longint state[WORDS], input longint time_ps, input int levels, input int held);
    import "DPI-C" function longint tm16_hdl_next(inout longint state[WORDS], input int scan);
    import "DPI-C" function void tm16_hdl_finish(inout longint state[WORDS]);
    import "DPI-C" function int tm16_hdl_errors(inout longint state[WORDS]);
    import "DPI-C" function int tm16_hdl_ram(inout longint state[WORDS], input int address);
    import "DPI-C" function string tm16_hdl_finding(inout longint state[WORDS]);
    import "DPI-C" function string tm16_hdl_text(inout longint state[WORDS]);

    /* verilator lint_off UNUSEDSIGNAL */  // they are here for the testbench
    int    ram[16];
    string text;
    /* verilator lint_on UNUSEDSIGNAL */

    longint model[WORDS]  /* verilator public_flat_rd */;  // else it counts as never read
    longint due = -1, alarm = -1, delay = 0;
    logic   pull = 1'b0;
    bit     ready = 1'b0;
    string  path = $sformatf("%m");

    assign dio = pull ? 1'b0 : 1'bz;
    pullup (dio);

    function automatic logic [1:0] level(input logic value);
        return value === 1'b0 ? 2'd0 : value === 1'b1 ? 2'd1 : 2'd3;
    endfunction

    function automatic void print_findings();
        string line = tm16_hdl_finding(model);
        while (line != "") begin
            $display("%s: %s", path, line);
            line = tm16_hdl_finding(model);
        end
    endfunction

    // A high DIO may be only pulled up, so it counts as released.
    function automatic void step();
        longint now_ps = longint'($realtime * 1000.0);
        logic [26:0] result = 27'(tm16_hdl_step(model, now_ps, 32'({dio === 1'b1 ? 2'd2 : level(dio), level(clk), level(stb)}), 32'(keys)));
        {pull, keyint, grid, seg} = result[23:0];
        if (result[24]) begin
            foreach (ram[address]) ram[address] = tm16_hdl_ram(model, address);
            text = tm16_hdl_text(model);
        end
        if (result[25]) begin
            print_findings();
            errors = tm16_hdl_errors(model);
        end
        if (result[26]) $fatal(1, "%s: the run is longer than the limit of 200 days; check the timescale", path);
        due = tm16_hdl_next(model, SCAN);
        delay = (due - now_ps + 999) / 1000;
    endfunction

    initial begin
        errors = 0;
        if (tm16_hdl_init(model, PART, OSC_HZ, SEED) != 0)
            $fatal(1, "%s: there is no part '%s' with OSC_HZ %0d; `tm16sim parts` lists them", path, PART, OSC_HZ);
        ready = 1'b1;
        forever begin
            step();
            @(stb or clk or dio or keys or alarm);
        end
    end

    always @(due) if (due >= 0) alarm <= #(delay) due;

    final begin
        if (ready) tm16_hdl_finish(model);
        if (ready) print_findings();
    end
endmodule
