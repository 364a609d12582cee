/* The ESP-IDF's clock. */
#ifndef TM16_ESP_TIMER_H
#define TM16_ESP_TIMER_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

int64_t esp_timer_get_time(void); /* µs */

#ifdef __cplusplus
}
#endif

#endif
