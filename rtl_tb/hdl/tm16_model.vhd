-- The tm16sim chip model for GHDL, through VHPIDIRECT. libtm16-ghdl.so, beside this file, must be
-- on LD_LIBRARY_PATH. The scan never stops, so end the simulation with std.env.finish.

package tm16_pkg is
    type tm16_bytes is array (0 to 15) of integer;  -- -1 while unknown
    subtype tm16_text is string(1 to 48);           -- padded with spaces

    -- The rest is the C interface, for tm16_model alone.
    subtype tm16_int64 is time;  -- the one 64-bit type that GHDL 2.0 passes to C
    type tm16_state is array (0 to 511) of tm16_int64;
    subtype tm16_name is string(1 to 32);

    function tm16_hdl_init(state : tm16_state; part : tm16_name; osc_hz, seed : integer) return integer;
    function tm16_hdl_step(state : tm16_state; time_ps : tm16_int64; levels, keys : integer) return integer;
    function tm16_hdl_next(state : tm16_state; scan : integer) return tm16_int64;
    function tm16_hdl_errors(state : tm16_state) return integer;
    function tm16_hdl_ram(state : tm16_state; address : integer) return integer;
    function tm16_hdl_char(state : tm16_state; index : integer) return integer;
    procedure tm16_hdl_finding(state : tm16_state);
    procedure tm16_hdl_text(state : tm16_state);

    attribute foreign of tm16_hdl_init : function is "VHPIDIRECT libtm16-ghdl.so tm16_hdl_init";
    attribute foreign of tm16_hdl_step : function is "VHPIDIRECT libtm16-ghdl.so tm16_hdl_step";
    attribute foreign of tm16_hdl_next : function is "VHPIDIRECT libtm16-ghdl.so tm16_hdl_next";
    attribute foreign of tm16_hdl_errors : function is "VHPIDIRECT libtm16-ghdl.so tm16_hdl_errors";
    attribute foreign of tm16_hdl_ram : function is "VHPIDIRECT libtm16-ghdl.so tm16_hdl_ram";
    attribute foreign of tm16_hdl_char : function is "VHPIDIRECT libtm16-ghdl.so tm16_hdl_char";
    attribute foreign of tm16_hdl_finding : procedure is "VHPIDIRECT libtm16-ghdl.so tm16_hdl_finding";
    attribute foreign of tm16_hdl_text : procedure is "VHPIDIRECT libtm16-ghdl.so tm16_hdl_text";
end package;

-- VHDL wants a body for each; GHDL calls the C function instead.
package body tm16_pkg is
    function unlinked return integer is
    begin
        report "tm16_model needs GHDL and libtm16-ghdl.so" severity failure;
        return 0;
    end;
    function tm16_hdl_init(state : tm16_state; part : tm16_name; osc_hz, seed : integer) return integer is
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
end package body;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;
use work.tm16_pkg.all;

entity tm16_model is
    generic (
        PART   : string  := "tm1668";
        OSC_HZ : natural := 0;  -- 0 for the part's nominal oscillator
        SEED   : natural := 0;  -- of the power-on RAM fill
        SCAN   : natural := 1   -- 0 leaves seg, grid and keyint undependable, and runs faster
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
    constant LEVEL : level_table := ('0' | 'L' => 0, '1' => 1, 'Z' | 'H' => 2, others => 3);
    constant PICOSECOND : integer := time'pos(1 ps);
begin
    process
        variable state  : tm16_state;
        variable name   : tm16_name := (others => nul);
        variable result : std_logic_vector(26 downto 0);
        variable held   : natural;
        variable due    : tm16_int64;
        variable shown  : tm16_text;
        variable message : line;

        procedure copy_text is
            variable index : natural := 0;
        begin
            while tm16_hdl_char(state, index) /= 0 loop
                write(message, character'val(tm16_hdl_char(state, index)));
                index := index + 1;
            end loop;
        end;
    begin
        name(1 to PART'length) := PART;
        assert tm16_hdl_init(state, name, OSC_HZ, SEED) = 0
            report "there is no part '" & PART & "' with this OSC_HZ; `tm16sim parts` lists them" severity failure;
        loop
            held := 0;
            for key in keys'range loop
                held := 2 * held + boolean'pos(to_x01(keys(key)) = '1');
            end loop;
            result := std_logic_vector(to_unsigned(
                tm16_hdl_step(state, now / PICOSECOND, LEVEL(stb) + 4 * LEVEL(clk) + 16 * LEVEL(dio), held), 27));
            seg    <= result(13 downto 0);
            grid   <= result(21 downto 14);
            keyint <= result(22);
            errors <= std_logic_vector(to_unsigned(tm16_hdl_errors(state), 32));
            if result(23) = '1' then dio <= '0'; else dio <= 'H'; end if;

            if result(24) = '1' then
                for address in ram'range loop
                    ram(address) <= tm16_hdl_ram(state, address);
                end loop;
                tm16_hdl_text(state);
                write(message, string'(""));
                copy_text;
                shown := (others => ' ');
                shown(1 to message'length) := message.all;
                deallocate(message);
                text <= shown;
            end if;

            loop
                tm16_hdl_finding(state);
                exit when tm16_hdl_char(state, 0) = 0;
                write(message, tm16_model'path_name & " ");
                copy_text;
                writeline(output, message);
            end loop;

            due := tm16_hdl_next(state, SCAN);
            if due < 0 ns then
                wait on stb, clk, dio, keys;
            else
                wait on stb, clk, dio, keys for due * PICOSECOND - now;
            end if;
        end loop;
    end process;
end architecture;
