/* The ESP-IDF's GPIO driver. GPIO_NUM_n is the host's pin n. */
#ifndef TM16_DRIVER_GPIO_H
#define TM16_DRIVER_GPIO_H

#include <esp_attr.h>
#include <esp_err.h>
#include <esp_rom_sys.h>
#include <hal/gpio_types.h>
#include <sdkconfig.h>
#include <tm16/host.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    uint64_t pin_bit_mask;
    gpio_mode_t mode;
    gpio_pullup_t pull_up_en;
    gpio_pulldown_t pull_down_en;
    gpio_int_type_t intr_type;
} gpio_config_t;

esp_err_t gpio_config(const gpio_config_t *config);
esp_err_t gpio_reset_pin(gpio_num_t pin);
esp_err_t gpio_set_direction(gpio_num_t pin, gpio_mode_t mode);
esp_err_t gpio_set_pull_mode(gpio_num_t pin, gpio_pull_mode_t pull);
esp_err_t gpio_set_level(gpio_num_t pin, uint32_t level);
int gpio_get_level(gpio_num_t pin);

#define gpio_pullup_en(pin) gpio_set_pull_mode(pin, GPIO_PULLUP_ONLY)
#define gpio_pullup_dis(pin) gpio_set_pull_mode(pin, GPIO_FLOATING)
#define esp_rom_gpio_pad_select_gpio(pin) ((void)(pin))
#define gpio_pad_select_gpio(pin) ((void)(pin))

#ifdef __cplusplus
}
#endif

#endif
