/* The ESP-IDF's error codes. */
#ifndef TM16_ESP_ERR_H
#define TM16_ESP_ERR_H

#include <assert.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef int esp_err_t;
enum {
    ESP_FAIL = -1,
    ESP_OK,
    ESP_ERR_NO_MEM = 0x101,
    ESP_ERR_INVALID_ARG,
    ESP_ERR_INVALID_STATE,
    ESP_ERR_INVALID_SIZE,
    ESP_ERR_NOT_FOUND,
    ESP_ERR_NOT_SUPPORTED,
    ESP_ERR_TIMEOUT
};

const char *esp_err_to_name(esp_err_t code);

static inline void tm16_esp_require(esp_err_t code, const char *file, int line) {
    if (code != ESP_OK) {
        fprintf(stderr, "%s:%d: ESP_ERROR_CHECK failed: %s\n", file, line, esp_err_to_name(code));
        abort();
    }
}
#define ESP_ERROR_CHECK(call) tm16_esp_require(call, __FILE__, __LINE__)

#ifdef __cplusplus
}
#endif

#endif
