HDL := $(shell pkg-config --variable=hdldir tm16)

test: verilator icarus ghdl

verilator: | build
	verilator --binary -j 2 -Wall -Mdir build/verilator --top-module panel_tb panel_tb.v panel_host.v \
		$(HDL)/tm16_model.sv -LDFLAGS "$$(pkg-config --libs tm16)" >/dev/null
	build/verilator/Vpanel_tb

icarus: | build
	iverilog -o build/panel_tb.vvp panel_tb.v panel_host.v $(HDL)/tm16_model.v
	vvp -M $(HDL) -m tm16 build/panel_tb.vvp

ghdl: | build
	ghdl -a --std=08 --workdir=build $(HDL)/tm16_model.vhd panel_host.vhd panel_tb.vhd
	LD_LIBRARY_PATH=$(HDL) ghdl --elab-run --std=08 --workdir=build panel_tb

build:
	mkdir build

.PHONY: test verilator icarus ghdl
