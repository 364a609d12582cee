/* What ST's HAL, LL and SPL have in common: the registers, and the core. PA0 is the host's pin 0,
 * and PB0 is 16. */
#ifndef TM16_STM32_CORE_H
#define TM16_STM32_CORE_H

#include <tm16/shim.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifndef TM16_STM32_FAMILY
#define TM16_STM32_FAMILY "f1"
#endif
#ifdef HSE_VALUE
#define TM16_STM32_CRYSTAL HSE_VALUE
#else
#define TM16_STM32_CRYSTAL 0
#endif

/* clang-format off */

/* These make lists of names, whose values are the numbers that they end in; or its bit. */
#define TM16_2_TO_16(n) \
    n##2 = 2, n##3, n##4, n##5, n##6, n##7, n##8, n##9, n##10, n##11, n##12, n##13, n##14, n##15, n##16
#define TM16_1_TO_16(n) n##1 = 1, TM16_2_TO_16(n)
#define TM16_0_TO_16(n) n##0 = 0, TM16_1_TO_16(n)
#define TM16_POWERS(n) \
    n##1 = 1, n##2 = 2, n##4 = 4, n##8 = 8, n##16 = 16, n##32 = 32, n##64 = 64, n##128 = 128, n##256 = 256, n##512 = 512
#define TM16_SIXTEEN_BITS(n) \
    n##0 = 1 << 0, n##1 = 1 << 1, n##2 = 1 << 2, n##3 = 1 << 3, n##4 = 1 << 4, n##5 = 1 << 5, n##6 = 1 << 6, \
    n##7 = 1 << 7, n##8 = 1 << 8, n##9 = 1 << 9, n##10 = 1 << 10, n##11 = 1 << 11, n##12 = 1 << 12, \
    n##13 = 1 << 13, n##14 = 1 << 14, n##15 = 1 << 15

/* Every block that has a clock to switch on. Here each runs without. */
#define TM16_STM32_BLOCKS(DO) \
    DO(GPIOA) DO(GPIOB) DO(GPIOC) DO(GPIOD) DO(GPIOE) DO(GPIOF) DO(GPIOG) DO(GPIOH) DO(GPIOI) DO(AFIO) DO(SYSCFG) \
    DO(PWR) DO(BKP) DO(DMA1) DO(DMA2) DO(DMAMUX1) DO(SPI1) DO(SPI2) DO(SPI3) DO(USART1) DO(USART2) DO(USART3) \
    DO(LPUART1) DO(ADC1) DO(ADC2) DO(ADC3) DO(TIM1) DO(TIM2) DO(TIM3) DO(TIM4) DO(TIM5) DO(TIM6) DO(TIM7) DO(TIM8) \
    DO(TIM9) DO(TIM10) DO(TIM11) DO(TIM14) DO(TIM15) DO(TIM16) DO(TIM17)

typedef enum { RESET, SET } FlagStatus, ITStatus;
typedef enum { DISABLE, ENABLE } FunctionalState;
#define __IO volatile
#define __STATIC_INLINE static inline
#define __weak TM16_REPLACEABLE
#define SET_BIT(word, bits) ((word) |= (bits))
#define CLEAR_BIT(word, bits) ((word) &= ~(bits))
#define READ_BIT(word, bits) ((word) & (bits))
#define WRITE_REG(word, value) ((word) = (value))
#define READ_REG(word) (word)
#define MODIFY_REG(word, clear, set) ((word) = ((word) & ~(clear)) | (set))

/* The clocks. The core's starts at 72 MHz, and a __NOP() takes one cycle of it. */
extern uint32_t SystemCoreClock;
typedef struct tm16_stm32_clock_tree {
    uint32_t system_hz, pll_hz, source;
    uint32_t ahb, apb1, apb2; /* dividers */
} tm16_stm32_clock_tree;
extern tm16_stm32_clock_tree tm16_stm32_clocks;
/* Gives SystemCoreClock the value that follows from them. */
void tm16_stm32_apply_clocks(void);
uint32_t tm16_stm32_bus_hz(bool is_apb2);
void tm16_stm32_enter(void);
void tm16_stm32_spend_call(void);
void tm16_stm32_nop(void);
#define SystemCoreClockUpdate() ((void)0)
#define SystemInit() ((void)0)

#define __NOP() tm16_stm32_nop()
#define __nop() __NOP()
#define __DSB() __NOP()
#define __ISB() __NOP()
#define __WFI() tm16_host_await_alarm()
#define __disable_irq() tm16_host_mask_alarms(true)
#define __enable_irq() tm16_host_mask_alarms(false)
#define __set_PRIMASK(masked) tm16_host_mask_alarms((masked) & 1)
#define __get_PRIMASK() ((uint32_t)tm16_host_alarms_are_masked())

/* An interrupt that a timer asks for comes whatever the NVIC is told. */
#define NVIC_SetPriority(...) ((void)0)
#define NVIC_SetPriorityGrouping(...) ((void)0)
#define NVIC_EnableIRQ(...) ((void)0)
#define NVIC_DisableIRQ(...) ((void)0)

/* A port. A register's name is a macro that calls the port's own function. */
typedef enum {
    TM16_STM32_ODR, TM16_STM32_IDR, TM16_STM32_BSRR, TM16_STM32_BRR, TM16_STM32_CRL, TM16_STM32_CRH,
    TM16_STM32_MODER, TM16_STM32_OTYPER, TM16_STM32_PUPDR, TM16_STM32_OSPEEDR
} tm16_stm32_register;

typedef struct {
    int first_pin;
    volatile uint32_t *(*tm16_access)(tm16_stm32_register which);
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
#define ODR tm16_access(TM16_STM32_ODR)[0]
#define IDR tm16_access(TM16_STM32_IDR)[0]
#define BSRR tm16_access(TM16_STM32_BSRR)[0]
#define BRR tm16_access(TM16_STM32_BRR)[0]
#define CRL tm16_access(TM16_STM32_CRL)[0]
#define CRH tm16_access(TM16_STM32_CRH)[0]
#define MODER tm16_access(TM16_STM32_MODER)[0]
#define OTYPER tm16_access(TM16_STM32_OTYPER)[0]
#define PUPDR tm16_access(TM16_STM32_PUPDR)[0]
#define OSPEEDR tm16_access(TM16_STM32_OSPEEDR)[0]

/* The host's number for a pin, for tm16_host_attach. */
int tm16_stm32_pin(const GPIO_TypeDef *port, uint16_t pin);

/* A pin's use is one of the first four, perhaps with the last two. */
enum {
    TM16_STM32_INPUT, TM16_STM32_OUTPUT, TM16_STM32_ALTERNATE, TM16_STM32_ANALOGUE,
    TM16_STM32_KIND = 0x03, TM16_STM32_OPEN_DRAIN = 0x10, TM16_STM32_PULL_UP = 0x20
};
/* These take no time. The first changes the bits of the use that are in `field`. */
void tm16_stm32_set_use(const GPIO_TypeDef *port, uint32_t pins, unsigned field, unsigned use);
void tm16_stm32_write(const GPIO_TypeDef *port, uint32_t pins, uint32_t levels);
/* This one takes a call for each pin. */
void tm16_stm32_set_up(const GPIO_TypeDef *port, uint32_t pins, unsigned use);

/* The clock enables and the remapping only keep what they are given. */
typedef struct { __IO uint32_t AHBENR, AHB1ENR, AHB2ENR, APB1ENR, APB2ENR, IOPENR, MAPR, DEMCR, tm16_latency; } tm16_stm32_switches;
extern tm16_stm32_switches tm16_stm32_kept;
#define RCC (&tm16_stm32_kept)
#define AFIO (&tm16_stm32_kept)
#define CoreDebug (&tm16_stm32_kept)
#define TM16_STM32_ENABLES(name) \
    RCC_AHBENR_##name##EN, RCC_AHB1ENR_##name##EN, RCC_AHB2ENR_##name##EN, RCC_APB1ENR_##name##EN, \
    RCC_APB2ENR_##name##EN, RCC_IOPENR_##name##EN,
enum { TM16_STM32_BLOCKS(TM16_STM32_ENABLES) RCC_APB2ENR_IOPAEN, RCC_APB2ENR_IOPBEN, RCC_APB2ENR_IOPCEN, RCC_APB2ENR_IOPDEN };

/* Counters. Each of their macros brings the registers up to date, and takes the time of an access. */
typedef struct { __IO uint32_t CTRL, LOAD, VAL; } SysTick_Type;
typedef struct { __IO uint32_t CTRL, CYCCNT; } DWT_Type;
typedef struct { __IO uint32_t CR1, DIER, SR, EGR, CNT, PSC, ARR, CCR1, CCR2, CCR3, CCR4; } TIM_TypeDef;
SysTick_Type *tm16_stm32_systick(void);
DWT_Type *tm16_stm32_dwt(void);
TIM_TypeDef *tm16_stm32_timer(TIM_TypeDef *timer);
extern TIM_TypeDef tm16_stm32_timers[18];
#define SysTick tm16_stm32_systick()
#define DWT tm16_stm32_dwt()
#define TM16_STM32_TIM(number) tm16_stm32_timer(&tm16_stm32_timers[number])
#define TIM1 TM16_STM32_TIM(1)
#define TIM2 TM16_STM32_TIM(2)
#define TIM3 TM16_STM32_TIM(3)
#define TIM4 TM16_STM32_TIM(4)
#define TIM5 TM16_STM32_TIM(5)
#define TIM6 TM16_STM32_TIM(6)
#define TIM7 TM16_STM32_TIM(7)
#define TIM8 TM16_STM32_TIM(8)
#define TIM9 TM16_STM32_TIM(9)
#define TIM10 TM16_STM32_TIM(10)
#define TIM11 TM16_STM32_TIM(11)
#define TIM14 TM16_STM32_TIM(14)
#define TIM15 TM16_STM32_TIM(15)
#define TIM16 TM16_STM32_TIM(16)
#define TIM17 TM16_STM32_TIM(17)
enum {
    SysTick_CTRL_ENABLE_Msk = 1, SysTick_CTRL_TICKINT_Msk = 2, SysTick_CTRL_CLKSOURCE_Msk = 4,
    SysTick_CTRL_COUNTFLAG_Msk = 1 << 16, SysTick_LOAD_RELOAD_Msk = 0xFFFFFF,
    DWT_CTRL_CYCCNTENA_Msk = 1, CoreDebug_DEMCR_TRCENA_Msk = 1 << 24,
    TIM_CR1_CEN = 1, TIM_DIER_UIE = 1, TIM_SR_UIF = 1, TIM_EGR_UG = 1
};
uint32_t SysTick_Config(uint32_t ticks);
void tm16_stm32_set_up_timer(TIM_TypeDef *timer, uint32_t prescaler, uint32_t period);
/* What a timer's interrupt calls, if the program has no handler of the usual name. */
void tm16_stm32_set_timer_handler(TIM_TypeDef *timer, void (*handler)(void *), void *context);
void SysTick_Handler(void);

/* An SPI has no registers here. It drives those of its usual pins that have an alternate function. */
typedef struct { tm16_spi tm16_master; uint32_t tm16_control; } SPI_TypeDef;
extern SPI_TypeDef tm16_stm32_spis[3];
#define SPI1 (&tm16_stm32_spis[0])
#define SPI2 (&tm16_stm32_spis[1])
#define SPI3 (&tm16_stm32_spis[2])
/* The bits of CR1, and of SR. */
enum {
    TM16_SPI_CPHA = 0x01, TM16_SPI_CPOL = 0x02, TM16_SPI_MASTER = 0x04, TM16_SPI_RATE = 0x38, TM16_SPI_ENABLE = 0x40,
    TM16_SPI_LSB_FIRST = 0x80, TM16_SPI_SOFT_NSS = 0x200, TM16_SPI_16_BITS = 0x800, TM16_SPI_SENDS = 0x4000,
    TM16_SPI_ONE_WIRE = 0x8000
};
enum { TM16_SPI_RXNE = 0x01, TM16_SPI_TXE = 0x02, TM16_SPI_BSY = 0x80 };
#define TM16_SPI_RATES(n) n##2 = 0x00, n##4 = 0x08, n##8 = 0x10, n##16 = 0x18, n##32 = 0x20, n##64 = 0x28, n##128 = 0x30, n##256 = 0x38
/* Each takes the time of an access. The first changes the bits in `field`. */
void tm16_stm32_spi_control(SPI_TypeDef *spi, uint32_t field, uint32_t bits);
void tm16_stm32_spi_send(SPI_TypeDef *spi, unsigned word);
unsigned tm16_stm32_spi_receive(SPI_TypeDef *spi);
bool tm16_stm32_spi_flag(SPI_TypeDef *spi, unsigned flag);

/* A USART writes to standard output, and never receives. */
typedef struct { uint32_t tm16_baud; } USART_TypeDef;
extern USART_TypeDef tm16_stm32_usarts[4];
#define USART1 (&tm16_stm32_usarts[0])
#define USART2 (&tm16_stm32_usarts[1])
#define USART3 (&tm16_stm32_usarts[2])
#define LPUART1 (&tm16_stm32_usarts[3])
/* It waits for the byte to go out. */
void tm16_stm32_usart_send(const USART_TypeDef *usart, uint8_t byte);

/* clang-format on */

#ifdef __cplusplus
}
#endif

#endif
