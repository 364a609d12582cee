test: build/timer.elf build/timer.ihx
	tm16sim run avr.yaml 8051.yaml

live: build/timer.elf
	tm16sim fw $< --stb PD7 --clk PD4 --dio PD2 --board board.yaml --live

build/timer.elf: timer.c port_avr.h
	mkdir -p build
	avr-gcc -std=c11 -Os -Wall -Werror -mmcu=atmega328p -DF_CPU=16000000UL $< -o $@

build/timer.ihx: timer.c port_8051.h
	mkdir -p build
	sdcc --std-sdcc11 --Werror $< -o $@

.PHONY: test live
