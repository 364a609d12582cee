/* A PC has one kind of memory. */
#ifndef TM16_ESP_ATTR_H
#define TM16_ESP_ATTR_H

#define IRAM_ATTR
#define DRAM_ATTR
#define RTC_DATA_ATTR

#endif
