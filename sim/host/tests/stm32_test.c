/* The STM32 HAL shim. */
#include "bench.h"

#include <stm32f1xx_hal.h>

TEST(the_stm32_shim_drives_and_releases_pins) {
    start("tm1668", 0);
    assert_int_equal(HAL_Init(), HAL_OK);
    tm16_host_attach(&chip, tm16_stm32_pin(GPIOB, GPIO_PIN_0), 17,
                     tm16_stm32_pin(GPIOA, GPIO_PIN_15));
    HAL_GPIO_WritePin(GPIOB, GPIO_PIN_0 | GPIO_PIN_1, GPIO_PIN_SET);
    HAL_GPIO_Init(GPIOB, &(GPIO_InitTypeDef){GPIO_PIN_0 | GPIO_PIN_1, GPIO_MODE_OUTPUT_PP});
    HAL_GPIO_Init(GPIOA, &(GPIO_InitTypeDef){GPIO_PIN_15, GPIO_MODE_OUTPUT_OD, GPIO_PULLUP});
    assert_int_equal(tm16_inputs(&chip), TM16_LEVELS(1, 1, 0));
    HAL_GPIO_TogglePin(GPIOA, GPIO_PIN_15);
    HAL_GPIO_DeInit(GPIOB, GPIO_PIN_1);
    assert_int_equal(tm16_inputs(&chip), TM16_LEVELS(1, TM16_Z, TM16_Z));
    assert_int_equal(HAL_GPIO_ReadPin(GPIOA, GPIO_PIN_15), GPIO_PIN_SET);
    HAL_Delay(5);
    assert_int_equal(HAL_GetTick(), 6);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_stm32_shim_drives_and_releases_pins),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    tm16_host_reset();
    return failed;
}
