-- panel_host.v, in VHDL.
library ieee;
use ieee.std_logic_1164.all;

entity panel_host is
    port (
        clock    : in    std_logic;
        segments : in    std_logic_vector(7 downto 0);
        keys     : out   std_logic_vector(7 downto 0) := x"00";
        stb, clk : out   std_logic := '1';
        dio      : inout std_logic := 'Z'
    );
end entity;

architecture rtl of panel_host is
    signal index : natural range 0 to 18 := 0;
    signal phase : natural range 0 to 17 := 0;
    signal value, bits : std_logic_vector(7 downto 0);
begin
    with index select value <=
        x"40" when 0, x"C0" when 1, segments when 2, x"8F" when 16, x"42" when 17, x"FF" when 18, x"00" when others;

    process (clock)
    begin
        if rising_edge(clock) then
            phase <= (phase + 1) mod 18;
            if phase = 0 then
                stb <= '0';
            elsif phase = 17 then
                stb   <= '1' when index = 0 or index = 15 or index = 16 or index = 18 else '0';
                dio   <= 'Z';
                keys  <= bits when index = 18;
                index <= (index + 1) mod 19;
            elsif phase mod 2 = 1 then
                clk <= '0';
                dio <= 'Z' when value(phase / 2) else '0';
            else
                clk  <= '1';
                bits <= to_x01(dio) & bits(7 downto 1);
            end if;
        end if;
    end process;
end architecture;
