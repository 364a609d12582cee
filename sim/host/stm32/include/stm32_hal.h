/* The STM32 HAL's GPIO and delay calls. Registers (BSRR, IDR) are not modelled. */
#ifndef TM16_STM32_HAL_H
#define TM16_STM32_HAL_H

#include <tm16/host.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    int first_pin;
} GPIO_TypeDef;

extern GPIO_TypeDef tm16_stm32_ports[11];
#define GPIOA (&tm16_stm32_ports[0])
#define GPIOB (&tm16_stm32_ports[1])
#define GPIOC (&tm16_stm32_ports[2])
#define GPIOD (&tm16_stm32_ports[3])
#define GPIOE (&tm16_stm32_ports[4])
#define GPIOF (&tm16_stm32_ports[5])
#define GPIOG (&tm16_stm32_ports[6])
#define GPIOH (&tm16_stm32_ports[7])
#define GPIOI (&tm16_stm32_ports[8])
#define GPIOJ (&tm16_stm32_ports[9])
#define GPIOK (&tm16_stm32_ports[10])

/* The host's number for a pin, for tm16_host_attach: PA0 is 0, PB0 is 16. */
int tm16_stm32_pin(const GPIO_TypeDef *port, uint16_t pin);

enum {
    GPIO_PIN_0 = 1 << 0,
    GPIO_PIN_1 = 1 << 1,
    GPIO_PIN_2 = 1 << 2,
    GPIO_PIN_3 = 1 << 3,
    GPIO_PIN_4 = 1 << 4,
    GPIO_PIN_5 = 1 << 5,
    GPIO_PIN_6 = 1 << 6,
    GPIO_PIN_7 = 1 << 7,
    GPIO_PIN_8 = 1 << 8,
    GPIO_PIN_9 = 1 << 9,
    GPIO_PIN_10 = 1 << 10,
    GPIO_PIN_11 = 1 << 11,
    GPIO_PIN_12 = 1 << 12,
    GPIO_PIN_13 = 1 << 13,
    GPIO_PIN_14 = 1 << 14,
    GPIO_PIN_15 = 1 << 15,
    GPIO_PIN_All = 0xFFFF
};
enum { GPIO_MODE_INPUT, GPIO_MODE_OUTPUT_PP, GPIO_MODE_ANALOG = 3, GPIO_MODE_OUTPUT_OD = 0x11 };
enum { GPIO_NOPULL, GPIO_PULLUP, GPIO_PULLDOWN };
enum {
    GPIO_SPEED_FREQ_LOW,
    GPIO_SPEED_FREQ_MEDIUM,
    GPIO_SPEED_FREQ_HIGH,
    GPIO_SPEED_FREQ_VERY_HIGH
};
typedef enum { GPIO_PIN_RESET, GPIO_PIN_SET } GPIO_PinState;
typedef enum { HAL_OK, HAL_ERROR, HAL_BUSY, HAL_TIMEOUT } HAL_StatusTypeDef;

typedef struct {
    uint32_t Pin, Mode, Pull, Speed, Alternate;
} GPIO_InitTypeDef;

HAL_StatusTypeDef HAL_Init(void);
void HAL_GPIO_Init(GPIO_TypeDef *port, const GPIO_InitTypeDef *init);
void HAL_GPIO_DeInit(GPIO_TypeDef *port, uint32_t pins);
void HAL_GPIO_WritePin(GPIO_TypeDef *port, uint16_t pins, GPIO_PinState state);
void HAL_GPIO_TogglePin(GPIO_TypeDef *port, uint16_t pins);
GPIO_PinState HAL_GPIO_ReadPin(GPIO_TypeDef *port, uint16_t pin);
void HAL_Delay(uint32_t ms);
uint32_t HAL_GetTick(void);

/* A __NOP() takes one cycle of this clock, which starts at 72 MHz. */
extern uint32_t SystemCoreClock;
#define __NOP() tm16_host_delay(TM16_S(1) / SystemCoreClock)
#define __disable_irq() ((void)0)
#define __enable_irq() ((void)0)
#define __IO volatile
#define UNUSED(x) ((void)(x))
#define __HAL_RCC_GPIOA_CLK_ENABLE() ((void)0)
#define __HAL_RCC_GPIOB_CLK_ENABLE() ((void)0)
#define __HAL_RCC_GPIOC_CLK_ENABLE() ((void)0)
#define __HAL_RCC_GPIOD_CLK_ENABLE() ((void)0)
#define __HAL_RCC_GPIOE_CLK_ENABLE() ((void)0)
#define __HAL_RCC_GPIOF_CLK_ENABLE() ((void)0)
#define __HAL_RCC_GPIOG_CLK_ENABLE() ((void)0)
#define __HAL_RCC_GPIOH_CLK_ENABLE() ((void)0)

#ifdef __cplusplus
}
#endif

#endif
