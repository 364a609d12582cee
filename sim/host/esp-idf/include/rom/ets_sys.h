/* The older name of the busy wait. */
#ifndef TM16_ROM_ETS_SYS_H
#define TM16_ROM_ETS_SYS_H

#include <esp_rom_sys.h>

#define ets_delay_us esp_rom_delay_us

#endif
