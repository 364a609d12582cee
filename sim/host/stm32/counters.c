/* SysTick, the cycle counter and the timers. Each has registers that the code reads and writes, and
 * a copy of them as we left them. */
#include <string.h>

#include "stm32.h"

enum { TIMERS = 18, SYSTICK_SLOW_DIVIDER = 8 };
enum { ON_APB2 = 1 << 1 | 1 << 8 | 1 << 9 | 1 << 10 | 1 << 11 | 1 << 15 | 1 << 16 | 1 << 17 };

/* The program may define any of these. */
/* clang-format off */
#define EACH_HANDLER(DO)                                                                           \
    DO(1, TIM1_UP_IRQHandler)                                                                      \
    DO(2, TIM2_IRQHandler)                                                                         \
    DO(3, TIM3_IRQHandler)                                                                         \
    DO(4, TIM4_IRQHandler)                                                                         \
    DO(5, TIM5_IRQHandler)                                                                         \
    DO(6, TIM6_IRQHandler)                                                                         \
    DO(7, TIM7_IRQHandler)                                                                         \
    DO(14, TIM14_IRQHandler)                                                                       \
    DO(15, TIM15_IRQHandler)                                                                       \
    DO(16, TIM16_IRQHandler)                                                                       \
    DO(17, TIM17_IRQHandler)
/* clang-format on */
#define DECLARE(number, name) TM16_REPLACEABLE void name(void);
#define LIST(number, name) [number] = name,

EACH_HANDLER(DECLARE)
TM16_REPLACEABLE void SysTick_Handler(void); /* NOLINT(readability-redundant-declaration) */

typedef struct timer_state {
    tm16_counter counter;
    TIM_TypeDef left;
    void (*handler)(void *);
    void *context;
} timer_state;

TIM_TypeDef tm16_stm32_timers[TIMERS];
static timer_state timers[TIMERS];
static uint32_t timers_in_use;

static struct {
    tm16_counter counter;
    SysTick_Type registers, left;
} systick;

static struct {
    tm16_counter counter;
    DWT_Type registers, left;
} dwt;

void tm16_stm32_reset_counters(void) {
    memset(tm16_stm32_timers, 0, sizeof tm16_stm32_timers);
    memset(timers, 0, sizeof timers);
    memset(&systick, 0, sizeof systick);
    memset(&dwt, 0, sizeof dwt);
    timers_in_use = 0;
}

static void spend_access(void) {
    tm16_stm32_enter();
    tm16_host_spend_access();
}

static void ring_systick(void *context) {
    (void)context;
    SysTick_Handler();
}

static void settle_systick(void) {
    const SysTick_Type *now = &systick.registers;
    if (!memcmp(now, &systick.left, sizeof *now)) {
        return;
    }
    tm16_counter *counter = &systick.counter;
    tm16_host_count(counter);
    if (now->VAL != systick.left.VAL) {
        counter->count = 0;
        counter->has_wrapped = false;
    }
    counter->top = now->LOAD & SysTick_LOAD_RELOAD_Msk;
    counter->alarm.ring = ring_systick;
    uint32_t hertz = now->CTRL & SysTick_CTRL_ENABLE_Msk ? SystemCoreClock : 0;
    uint32_t divider = now->CTRL & SysTick_CTRL_CLKSOURCE_Msk ? 1 : SYSTICK_SLOW_DIVIDER;
    tm16_host_run_counter(counter, hertz, divider,
                          now->CTRL & SysTick_CTRL_TICKINT_Msk && SysTick_Handler);
    systick.left = *now;
}

/* It counts down. Any access, and not only a read of CTRL, takes the flag. */
SysTick_Type *tm16_stm32_systick(void) {
    tm16_counter *counter = &systick.counter;
    SysTick_Type *now = &systick.registers;
    spend_access();
    tm16_host_count(counter);
    now->VAL = counter->count ? counter->top + 1 - counter->count : 0;
    MODIFY_REG(now->CTRL, (uint32_t)SysTick_CTRL_COUNTFLAG_Msk,
               counter->has_wrapped ? SysTick_CTRL_COUNTFLAG_Msk : 0);
    counter->has_wrapped = false;
    systick.left = *now;
    return now;
}

uint32_t SysTick_Config(uint32_t ticks) {
    if (ticks - 1 > SysTick_LOAD_RELOAD_Msk) {
        return 1;
    }
    SysTick->LOAD = ticks - 1;
    SysTick->VAL = 0;
    SysTick->CTRL = SysTick_CTRL_CLKSOURCE_Msk | SysTick_CTRL_TICKINT_Msk | SysTick_CTRL_ENABLE_Msk;
    return 0;
}

static void settle_dwt(void) {
    const DWT_Type *now = &dwt.registers;
    if (!memcmp(now, &dwt.left, sizeof *now)) {
        return;
    }
    dwt.counter.top = UINT32_MAX;
    dwt.counter.count = now->CYCCNT;
    tm16_host_run_counter(&dwt.counter, now->CTRL & DWT_CTRL_CYCCNTENA_Msk ? SystemCoreClock : 0, 1,
                          false);
    dwt.left = *now;
}

DWT_Type *tm16_stm32_dwt(void) {
    spend_access();
    tm16_host_count(&dwt.counter);
    dwt.registers.CYCCNT = dwt.counter.count;
    dwt.left = dwt.registers;
    return &dwt.registers;
}

static void ring_timer(void *context) {
    static void (*const handlers[TIMERS])(void) = {EACH_HANDLER(LIST)};
    const timer_state *state = context;
    if (handlers[state - timers]) {
        handlers[state - timers]();
    } else if (state->handler) {
        state->handler(state->context);
    }
}

/* A timer runs at twice the rate of a bus that is divided. */
static uint32_t timer_hz(int number) {
    uint32_t bus_hz = tm16_stm32_bus_hz(ON_APB2 >> number & 1);
    return bus_hz == SystemCoreClock ? bus_hz : 2 * bus_hz;
}

static void settle_timer(int number) {
    TIM_TypeDef *now = &tm16_stm32_timers[number];
    timer_state *state = &timers[number];
    tm16_counter *counter = &state->counter;
    if (!memcmp(now, &state->left, sizeof *now)) {
        return;
    }
    tm16_host_count(counter);
    if (now->SR != state->left.SR) {
        counter->has_wrapped = false;
        state->left.SR = now->SR;
    }
    if (!memcmp(now, &state->left, sizeof *now)) {
        return;
    }
    if (now->CNT != state->left.CNT || now->EGR) {
        counter->count = now->EGR ? 0 : now->CNT;
    }
    now->EGR = 0;
    counter->top = now->ARR;
    counter->alarm.ring = ring_timer;
    counter->alarm.context = state;
    uint32_t hertz = now->CR1 & TIM_CR1_CEN ? timer_hz(number) : 0;
    tm16_host_run_counter(counter, hertz, (now->PSC & UINT16_MAX) + 1, now->DIER & TIM_DIER_UIE);
    state->left = *now;
}

TIM_TypeDef *tm16_stm32_timer(TIM_TypeDef *timer) {
    int number = (int)(timer - tm16_stm32_timers);
    timer_state *state = &timers[number];
    spend_access();
    if (!(timers_in_use >> number & 1)) {
        timers_in_use |= 1U << number;
        timer->ARR = UINT16_MAX;
    }
    tm16_host_count(&state->counter);
    timer->CNT = state->counter.count;
    timer->SR = state->counter.has_wrapped;
    state->left = *timer;
    return timer;
}

void tm16_stm32_set_up_timer(TIM_TypeDef *timer, uint32_t prescaler, uint32_t period) {
    tm16_stm32_timer(timer)->PSC = prescaler;
    timer->ARR = period;
    timer->EGR = TIM_EGR_UG;
}

void tm16_stm32_set_timer_handler(TIM_TypeDef *timer, void (*handler)(void *), void *context) {
    timers[timer - tm16_stm32_timers].handler = handler;
    timers[timer - tm16_stm32_timers].context = context;
}

void tm16_stm32_settle_counters(void) {
    settle_systick();
    settle_dwt();
    for (int number = 0; timers_in_use >> number; number++) {
        if (timers_in_use >> number & 1) {
            settle_timer(number);
        }
    }
}
