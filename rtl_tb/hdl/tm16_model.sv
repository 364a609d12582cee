// The tm16sim chip model for SystemVerilog, through DPI. Link libtm16, and for a PART or BOARD that is a
// file, libtm16-board too. Verilator needs --timing.
//
// A testbench can read `ram[address]` (-1 while unknown), `text` and `warnings` inside the
// instance, and call its tasks and functions.
module tm16_model #(
    parameter        PART          = "tm1668",  // a name, or a .yaml or .yml file
    parameter int    OSC_HZ        = 0,   // 0 for the part's nominal oscillator
    parameter int    SEED          = 0,   // of the power-on RAM fill
    parameter int    SCAN          = 1,   // 0 leaves seg, grid and keyint undependable, and runs faster
    parameter        BOARD         = "",  // a shipped board's name, or a .yaml or .yml file
    parameter string ALLOW         = "",  // rules that do not count, with commas between
    parameter        STRICT        = 0,   // 1 counts warnings as errors
    parameter        STOP_ON_ERROR = 0,   // 1 ends the run at the first error, with a failing status
    parameter string ASSUME        = ""   // assumptions to read the other way, with commas between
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
    // A testbench may call the tasks from a clocked block, or from several.
    /* verilator lint_off BLKSEQ */
    /* verilator lint_off MULTIDRIVEN */
    // The inputs are read as levels, and they also wake the model.
    /* verilator lint_off SYNCASYNCNET */

    // Packed, since Verilator 5.020 writes out the copying of an array word by word, for each call.
    typedef bit [512*64-1:0] state_t;

    localparam int NO_STRENGTHS = 256;
    localparam int DISPLAY_CHANGED = 24, HAS_FINDING = 25, TOO_LATE = 26;
    localparam string PART_TEXT = string'(PART);
    localparam string BOARD_TEXT = string'(BOARD);
    // With the endings inside a function, Verilator 5.006 stops at an internal error.
    localparam bit PART_IS_A_FILE = ends_with(PART_TEXT, ".yaml") || ends_with(PART_TEXT, ".yml");
    localparam bit BOARD_IS_A_FILE = ends_with(BOARD_TEXT, ".yaml") || ends_with(BOARD_TEXT, ".yml");

    function automatic bit ends_with(input string whole, input string ending);
        return whole.substr(whole.len() - ending.len(), whole.len() - 1) == ending;
    endfunction

    import "DPI-C" function string tm16_hdl_assume(inout state_t state, input string names);
    import "DPI-C" function string tm16_hdl_set_rules(inout state_t state, input string allow, input int strict);
    import "DPI-C" function int tm16_hdl_step(inout state_t state, input longint time_ps, input int levels, input int held);
    import "DPI-C" function longint tm16_hdl_next(inout state_t state, input int scan);
    import "DPI-C" function void tm16_hdl_power(inout state_t state, input int on);
    import "DPI-C" function void tm16_hdl_finish(inout state_t state);
    import "DPI-C" function int tm16_hdl_errors(inout state_t state);
    import "DPI-C" function int tm16_hdl_warnings(inout state_t state);
    import "DPI-C" function int tm16_hdl_ram(inout state_t state, input int address);
    import "DPI-C" function int tm16_hdl_shows(inout state_t state, input string expected);
    import "DPI-C" function int tm16_hdl_key(inout state_t state, input string name);
    import "DPI-C" function int tm16_hdl_lit(inout state_t state, input string name);
    import "DPI-C" function string tm16_hdl_finding(inout state_t state);
    import "DPI-C" function string tm16_hdl_summary(inout state_t state, input int index);
    import "DPI-C" function string tm16_hdl_text(inout state_t state);
    import "DPI-C" function string tm16_hdl_message(inout state_t state);

    /* verilator lint_off UNUSEDSIGNAL */  // they are here for the testbench
    int          ram[16];
    string       text;
    logic [31:0] warnings;
    /* verilator lint_on UNUSEDSIGNAL */

    state_t model  /* verilator public_flat_rd */;  // else it counts as never read
    longint due, alarm, delay;
    bit [29:0] pressed;
    bit pull, ready, ended;
    string path = $sformatf("%m");

    assign dio = pull ? 1'b0 : 1'bz;
    pullup (dio);

    // Only a file needs the second library.
    if (PART_IS_A_FILE) begin : part
        import "DPI-C" function int tm16_hdl_load_part(inout state_t state, input string file, input int osc_hz, input int seed);
        function automatic int choose();
            return tm16_hdl_load_part(model, PART_TEXT, OSC_HZ, SEED);
        endfunction
    end else begin : part
        import "DPI-C" function int tm16_hdl_init(inout state_t state, input string name, input int osc_hz, input int seed);
        function automatic int choose();
            return tm16_hdl_init(model, PART_TEXT, OSC_HZ, SEED);
        endfunction
    end

    if (BOARD_IS_A_FILE) begin : board
        import "DPI-C" function string tm16_hdl_load_board(inout state_t state, input string file);
        function automatic string choose();
            return tm16_hdl_load_board(model, BOARD_TEXT);
        endfunction
    end else begin : board
        import "DPI-C" function string tm16_hdl_name_board(inout state_t state, input string name);
        function automatic string choose();
            return tm16_hdl_name_board(model, BOARD_TEXT);
        endfunction
    end

    function automatic void refuse_if(input string complaint);
        if (complaint != "") begin
            ended = 1'b1;
            $fatal(1, "%s: %s", path, complaint);
        end
    endfunction

    // The first call starts the chip: a testbench may call a task before this module has run.
    function automatic void start();
        if (ready) return;
        ready = 1'b1;
        if (part.choose() != 0) refuse_if(tm16_hdl_message(model));
        refuse_if(board.choose());
        refuse_if(tm16_hdl_assume(model, ASSUME));
        refuse_if(tm16_hdl_set_rules(model, ALLOW, int'(STRICT)));
    endfunction

    function automatic logic [1:0] level(input logic value);
        if (value === 1'b0) return 2'd0;
        if (value === 1'b1) return 2'd1;
        return 2'd3;
    endfunction

    function automatic longint now_ps();
        real now_ns = $realtime;  // within a product, Verilator 5.006 drops its fraction
        return longint'(now_ns * 1000.0);
    endfunction

    // A high DIO may be only pulled up, so it counts as released.
    function automatic logic [26:0] take_inputs();
        logic [1:0] dio_level = dio === 1'b1 ? 2'd2 : level(dio);
        int levels = NO_STRENGTHS | 32'({dio_level, level(clk), level(stb)});
        return 27'(tm16_hdl_step(model, now_ps(), levels, 32'(30'(keys | pressed))));
    endfunction

    function automatic void print_findings();
        string line = tm16_hdl_finding(model);
        while (line != "") begin
            $display("%s: %s", path, line);
            line = tm16_hdl_finding(model);
        end
    endfunction

    function automatic bit must_fail();
        return STOP_ON_ERROR != 0 && tm16_hdl_errors(model) != 0;
    endfunction

    function automatic void end_run();
        int index = 0;
        string line;
        ended = 1'b1;
        tm16_hdl_finish(model);
        print_findings();
        line = tm16_hdl_summary(model, index);
        while (line != "") begin
            $display("%s: %s", path, line);
            index++;
            line = tm16_hdl_summary(model, index);
        end
        if (must_fail()) $fatal(1, "%s: STOP_ON_ERROR ends the run", path);
    endfunction

    function automatic void step();
        logic [26:0] result;
        start();
        result = take_inputs();
        if (result[TOO_LATE]) refuse_if("the run is longer than the limit of 200 days; check the timescale");
        {pull, keyint, grid, seg} = result[23:0];
        if (result[DISPLAY_CHANGED]) begin
            foreach (ram[address]) ram[address] = tm16_hdl_ram(model, address);
            text = tm16_hdl_text(model);
        end
        if (result[HAS_FINDING]) begin
            print_findings();
            errors = tm16_hdl_errors(model);
            warnings = tm16_hdl_warnings(model);
            if (must_fail()) end_run();
        end
        due = tm16_hdl_next(model, SCAN);
        delay = (due - now_ps() + 999) / 1000;
    endfunction

    function automatic int answer(input int found);
        if (found < 0) refuse_if(tm16_hdl_message(model));
        return found;
    endfunction

    task automatic press(input string name);
        start();
        pressed = pressed | 30'd1 << answer(tm16_hdl_key(model, name));
    endtask

    task automatic let_go(input string name);
        start();
        pressed = pressed & ~(30'd1 << answer(tm16_hdl_key(model, name)));
    endtask

    task automatic power(input bit on);
        step();
        tm16_hdl_power(model, int'(on));
        step();
    endtask

    function automatic bit shows(input string expected);
        start();
        return tm16_hdl_shows(model, expected) != 0;
    endfunction

    function automatic bit lit(input string name);
        start();
        return answer(tm16_hdl_lit(model, name)) != 0;
    endfunction

    initial begin
        errors = 0;
        warnings = 0;
        step();
    end

    // Under Verilator 5.006, a wait inside the initial block would miss what changes at time 0.
    always @(stb or clk or dio or keys or pressed or alarm) step();

    /* verilator lint_off ZERODLY */  // `due` is always later than now
    always @(due) if (due > 0) alarm <= #(delay) due;
    /* verilator lint_on ZERODLY */

    // The pins are read once more: $finish may come in the time step of the last edge.
    final
        if (ready && !ended) begin
            void'(take_inputs());
            end_run();
        end
    /* verilator lint_on SYNCASYNCNET */
    /* verilator lint_on MULTIDRIVEN */
    /* verilator lint_on BLKSEQ */
endmodule
