/* The ESP-IDF's log, on standard error. Debug and verbose lines are dropped. */
#ifndef TM16_ESP_LOG_H
#define TM16_ESP_LOG_H

#include <esp_rom_sys.h>
#include <inttypes.h>
#include <sdkconfig.h>
#include <stdio.h>

#define TM16_ESP_LOG(letter, tag, ...)                                                             \
    ((void)fprintf(stderr, letter " %s: ", tag), (void)fprintf(stderr, __VA_ARGS__),               \
     (void)fputc('\n', stderr))
#define ESP_LOGE(tag, ...) TM16_ESP_LOG("E", tag, __VA_ARGS__)
#define ESP_LOGW(tag, ...) TM16_ESP_LOG("W", tag, __VA_ARGS__)
#define ESP_LOGI(tag, ...) TM16_ESP_LOG("I", tag, __VA_ARGS__)
#define ESP_LOGD(tag, ...) (0 ? TM16_ESP_LOG("D", tag, __VA_ARGS__) : (void)0)
#define ESP_LOGV ESP_LOGD

#endif
