/* The ESP-IDF's early-exit macros. The GOTO ones set the caller's `ret`. */
#ifndef TM16_ESP_CHECK_H
#define TM16_ESP_CHECK_H

#include <esp_err.h>
#include <esp_log.h>

#define TM16_ESP_UNLESS(setup, holds, leave, tag, ...)                                             \
    do {                                                                                           \
        setup;                                                                                     \
        if (!(holds)) {                                                                            \
            ESP_LOGE(tag, __VA_ARGS__);                                                            \
            leave;                                                                                 \
        }                                                                                          \
    } while (0)
#define ESP_RETURN_ON_FALSE(holds, code, ...) TM16_ESP_UNLESS(, holds, return (code), __VA_ARGS__)
#define ESP_GOTO_ON_FALSE(holds, code, label, ...)                                                 \
    TM16_ESP_UNLESS(, holds, ret = (code); goto label, __VA_ARGS__)
#define ESP_RETURN_ON_ERROR(call, ...)                                                             \
    TM16_ESP_UNLESS(esp_err_t code_ = (call), code_ == ESP_OK, return code_, __VA_ARGS__)
#define ESP_GOTO_ON_ERROR(call, label, ...)                                                        \
    TM16_ESP_UNLESS(esp_err_t code_ = (call), code_ == ESP_OK, ret = code_; goto label, __VA_ARGS__)

#endif
