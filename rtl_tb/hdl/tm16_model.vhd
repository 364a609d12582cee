-- The tm16sim chip model for GHDL, through VHPIDIRECT. libtm16-ghdl.so, beside this file, must be
-- on LD_LIBRARY_PATH. The scan never stops, so end the simulation with std.env.finish.

library ieee;
use ieee.std_logic_1164.all;

package tm16_pkg is
    type tm16_bytes is array (0 to 15) of integer;  -- -1 while unknown
    subtype tm16_text is string(1 to 48);           -- padded with spaces

    -- The supply of every tm16_model. A testbench may drive it to '0' and back.
    signal tm16_power : std_logic := 'H';
    -- The bit of `keys` for a key, by its name on the board or like "K1/KS3".
    impure function tm16_key(part, board, name : string) return natural;

    -- The rest is the C interface, for tm16_model alone.
    subtype tm16_int64 is time;  -- the one 64-bit type that GHDL 2.0 passes to C
    type tm16_state is array (0 to 511) of tm16_int64;
    subtype tm16_name is string(1 to 1024);  -- a C string

    function c_string(text : string) return tm16_name;
    impure function tm16_message(state : tm16_state) return string;

    function tm16_ghdl_part(state : tm16_state; part : tm16_name; osc_hz, seed : integer) return integer;
    function tm16_hdl_step(state : tm16_state; time_ps : tm16_int64; levels, keys : integer) return integer;
    function tm16_hdl_next(state : tm16_state; scan : integer) return tm16_int64;
    function tm16_hdl_errors(state : tm16_state) return integer;
    function tm16_hdl_ram(state : tm16_state; address : integer) return integer;
    function tm16_hdl_char(state : tm16_state; index : integer) return integer;
    procedure tm16_hdl_finding(state : tm16_state);
    procedure tm16_hdl_text(state : tm16_state);
    function tm16_hdl_key(state : tm16_state; name : tm16_name) return integer;
    procedure tm16_hdl_set_rules(state : tm16_state; allow : tm16_name; strict : integer);
    procedure tm16_hdl_assume(state : tm16_state; names : tm16_name);
    procedure tm16_hdl_power(state : tm16_state; is_on : integer);
    procedure tm16_ghdl_board(state : tm16_state; board : tm16_name);
    procedure tm16_ghdl_watch(state : tm16_state; path : tm16_name; stop_on_error : integer);

    attribute foreign of tm16_ghdl_part : function is "VHPIDIRECT libtm16-ghdl.so tm16_ghdl_part";
    attribute foreign of tm16_hdl_step : function is "VHPIDIRECT libtm16-ghdl.so tm16_hdl_step";
    attribute foreign of tm16_hdl_next : function is "VHPIDIRECT libtm16-ghdl.so tm16_hdl_next";
    attribute foreign of tm16_hdl_errors : function is "VHPIDIRECT libtm16-ghdl.so tm16_hdl_errors";
    attribute foreign of tm16_hdl_ram : function is "VHPIDIRECT libtm16-ghdl.so tm16_hdl_ram";
    attribute foreign of tm16_hdl_char : function is "VHPIDIRECT libtm16-ghdl.so tm16_hdl_char";
    attribute foreign of tm16_hdl_finding : procedure is "VHPIDIRECT libtm16-ghdl.so tm16_hdl_finding";
    attribute foreign of tm16_hdl_text : procedure is "VHPIDIRECT libtm16-ghdl.so tm16_hdl_text";
    attribute foreign of tm16_hdl_key : function is "VHPIDIRECT libtm16-ghdl.so tm16_hdl_key";
    attribute foreign of tm16_hdl_set_rules : procedure is "VHPIDIRECT libtm16-ghdl.so tm16_hdl_set_rules";
    attribute foreign of tm16_hdl_assume : procedure is "VHPIDIRECT libtm16-ghdl.so tm16_hdl_assume";
    attribute foreign of tm16_hdl_power : procedure is "VHPIDIRECT libtm16-ghdl.so tm16_hdl_power";
    attribute foreign of tm16_ghdl_board : procedure is "VHPIDIRECT libtm16-ghdl.so tm16_ghdl_board";
    attribute foreign of tm16_ghdl_watch : procedure is "VHPIDIRECT libtm16-ghdl.so tm16_ghdl_watch";
end package;

-- VHDL wants a body for each; GHDL calls the C function instead.
package body tm16_pkg is
    function unlinked return integer is
    begin
        report "tm16_model needs GHDL and libtm16-ghdl.so" severity failure;
        return 0;
    end;
    function tm16_ghdl_part(state : tm16_state; part : tm16_name; osc_hz, seed : integer) return integer is
    begin return unlinked; end;
    function tm16_hdl_step(state : tm16_state; time_ps : tm16_int64; levels, keys : integer) return integer is
    begin return unlinked; end;
    function tm16_hdl_next(state : tm16_state; scan : integer) return tm16_int64 is
    begin return time'val(unlinked); end;
    function tm16_hdl_errors(state : tm16_state) return integer is
    begin return unlinked; end;
    function tm16_hdl_ram(state : tm16_state; address : integer) return integer is
    begin return unlinked; end;
    function tm16_hdl_char(state : tm16_state; index : integer) return integer is
    begin return unlinked; end;
    procedure tm16_hdl_finding(state : tm16_state) is
    begin assert unlinked = 0; end;
    procedure tm16_hdl_text(state : tm16_state) is
    begin assert unlinked = 0; end;
    function tm16_hdl_key(state : tm16_state; name : tm16_name) return integer is
    begin return unlinked; end;
    procedure tm16_hdl_set_rules(state : tm16_state; allow : tm16_name; strict : integer) is
    begin assert unlinked = 0; end;
    procedure tm16_hdl_assume(state : tm16_state; names : tm16_name) is
    begin assert unlinked = 0; end;
    procedure tm16_hdl_power(state : tm16_state; is_on : integer) is
    begin assert unlinked = 0; end;
    procedure tm16_ghdl_board(state : tm16_state; board : tm16_name) is
    begin assert unlinked = 0; end;
    procedure tm16_ghdl_watch(state : tm16_state; path : tm16_name; stop_on_error : integer) is
    begin assert unlinked = 0; end;

    function c_string(text : string) return tm16_name is
        variable padded : tm16_name := (others => nul);
    begin
        padded(1 to text'length) := text;
        return padded;
    end;

    impure function tm16_message(state : tm16_state) return string is
        variable text   : tm16_name;
        variable length : natural := 0;
    begin
        while tm16_hdl_char(state, length) /= 0 loop
            text(length + 1) := character'val(tm16_hdl_char(state, length));
            length := length + 1;
        end loop;
        return text(1 to length);
    end;

    impure function tm16_key(part, board, name : string) return natural is
        variable state : tm16_state;
        variable key   : integer;
    begin
        assert tm16_ghdl_part(state, c_string(part), 0, 0) = 0 report tm16_message(state) severity failure;
        tm16_ghdl_board(state, c_string(board));
        assert tm16_message(state) = "" report tm16_message(state) severity failure;
        key := tm16_hdl_key(state, c_string(name));
        assert key >= 0 report tm16_message(state) severity failure;
        return key;
    end;
end package body;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;
use work.tm16_pkg.all;

entity tm16_model is
    generic (
        PART          : string  := "tm1668";  -- a name, or a part file
        OSC_HZ        : natural := 0;   -- 0 for the part's nominal oscillator
        SEED          : natural := 0;   -- of the power-on RAM fill
        SCAN          : natural := 1;   -- 0 leaves seg, grid and keyint undependable, and runs faster
        BOARD         : string  := "";  -- a shipped board's name, or a board file
        ALLOW         : string  := "";  -- rules that do not count, with commas between
        STRICT        : natural := 0;   -- 1 counts warnings as errors
        STOP_ON_ERROR : natural := 0;   -- 1 ends the run at the first error, with a failing status
        ASSUMES       : string  := ""   -- assumptions to read the other way; ASSUME is a reserved word
    );
    port (
        stb    : in    std_logic;
        clk    : in    std_logic;
        dio    : inout std_logic := 'H';
        keys   : in    std_logic_vector(29 downto 0) := (others => '0');  -- Kk/KSn is bit 3(n-1) + (k-1)
        seg    : out   std_logic_vector(13 downto 0);  -- SEGn is bit n-1; high when driven
        grid   : out   std_logic_vector(7 downto 0);   -- GRIDn is bit n-1; low when driven
        keyint : out   std_logic;
        errors : out   std_logic_vector(31 downto 0) := (others => '0');
        ram    : out   tm16_bytes;
        text   : out   tm16_text
    );
end entity;

architecture foreign_model of tm16_model is
    type level_table is array (std_ulogic) of natural;
    constant LEVEL       : level_table := ('0' | 'L' => 0, '1' => 1, 'Z' | 'H' => 2, others => 3);
    constant PULLED_DOWN : natural := 128;
    constant PICOSECOND  : integer := time'pos(1 ps);
begin
    process
        variable state   : tm16_state;
        variable result  : std_logic_vector(26 downto 0);
        variable due     : tm16_int64;
        variable message : line;

        procedure refuse_if_complained is
        begin
            assert tm16_message(state) = "" report tm16_message(state) severity failure;
        end;

        procedure take_inputs is
            variable levels : natural := LEVEL(stb) + 4 * LEVEL(clk);
            variable held   : natural := 0;
        begin
            if dio = 'W' or dio = 'L' then  -- an 'L' has met the model's 'H'
                levels := levels + PULLED_DOWN;
            else
                levels := levels + 16 * LEVEL(dio);
            end if;
            for key in keys'range loop
                held := 2 * held + boolean'pos(to_x01(keys(key)) = '1');
            end loop;
            result := std_logic_vector(to_unsigned(tm16_hdl_step(state, now / PICOSECOND, levels, held), 27));
        end;

        procedure give_display(shown : string) is
            variable padded : tm16_text := (others => ' ');
        begin
            for address in ram'range loop
                ram(address) <= tm16_hdl_ram(state, address);
            end loop;
            padded(1 to shown'length) := shown;
            text <= padded;
        end;

        procedure give_outputs is
        begin
            seg    <= result(13 downto 0);
            grid   <= result(21 downto 14);
            keyint <= result(22);
            errors <= std_logic_vector(to_unsigned(tm16_hdl_errors(state), 32));
            if result(23) = '1' then dio <= '0'; else dio <= 'H'; end if;
            if result(24) = '1' then
                tm16_hdl_text(state);
                give_display(tm16_message(state));
            end if;
        end;

        procedure print_findings is
        begin
            loop
                tm16_hdl_finding(state);
                exit when tm16_hdl_char(state, 0) = 0;
                write(message, tm16_model'path_name & " " & tm16_message(state));
                writeline(output, message);
            end loop;
        end;
    begin
        assert tm16_ghdl_part(state, c_string(PART), OSC_HZ, SEED) = 0
            report tm16_message(state) severity failure;
        tm16_ghdl_board(state, c_string(BOARD));
        refuse_if_complained;
        tm16_hdl_set_rules(state, c_string(ALLOW), STRICT);
        refuse_if_complained;
        tm16_hdl_assume(state, c_string(ASSUMES));
        refuse_if_complained;
        tm16_ghdl_watch(state, c_string(tm16_model'path_name), STOP_ON_ERROR);
        loop
            take_inputs;
            give_outputs;
            if tm16_power'event then
                tm16_hdl_power(state, boolean'pos(to_x01(tm16_power) /= '0'));
                take_inputs;
                give_outputs;
            end if;
            print_findings;
            assert STOP_ON_ERROR = 0 or tm16_hdl_errors(state) = 0 report "STOP_ON_ERROR ends the run" severity failure;

            due := tm16_hdl_next(state, SCAN);
            if due < 0 ns then
                wait on stb, clk, dio, keys, tm16_power;
            else
                wait on stb, clk, dio, keys, tm16_power for due * PICOSECOND - now;
            end if;
        end loop;
    end process;
end architecture;
