-- tm16_model under GHDL: two instances on one bus.
library ieee;
use ieee.std_logic_1164.all;
use work.tm16_pkg.all;

entity tb_drop_in is
end entity;

architecture test of tb_drop_in is
    signal stb                : std_logic_vector(0 to 1) := "11";
    signal clk                : std_logic := '1';
    signal dio                : std_logic := 'Z';
    signal keyint             : std_logic;
    signal errors_a, errors_b : std_logic_vector(31 downto 0);
    signal ram                : tm16_bytes;
begin
    dio <= 'H';

    a : entity work.tm16_model generic map (PART => "tm1627")
        port map (stb => stb(0), clk => clk, dio => dio, keys => (1 => '1', others => '0'), keyint => keyint,
                  errors => errors_a, ram => ram);
    b : entity work.tm16_model generic map (PART => "tm1638", SCAN => 0)
        port map (stb => stb(1), clk => clk, dio => dio, errors => errors_b);

    process
        variable received : std_logic_vector(15 downto 0);

        procedure frame(which : natural; bits : std_logic_vector(15 downto 0)) is
        begin
            wait for 2 us;
            stb(which) <= '0';
            for i in 0 to 15 loop
                clk <= '0';
                dio <= bits(i);
                wait for 1 us;
                clk <= '1';
                received(i) := to_x01(dio);
                wait for 1 us;
            end loop;
            stb <= "11";
            dio <= 'Z';
        end;
    begin
        frame(0, x"06C0");
        wait until keyint = '0';
        assert now = 7 * 224 * 2222222 ps and ram(0) = 6 and ram(1) = -1 severity failure;
        wait for 10 ms;
        frame(0, "ZZZZZZZZ" & x"42");
        assert received = x"0242" severity failure;
        frame(1, x"FF42");
        assert errors_a = x"00000000" and errors_b = x"00000001" severity failure;
        report "PASS";
        wait;
    end process;
end architecture;
