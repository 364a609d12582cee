/* What a shim is written with: the pins and the clock of <tm16/host.h>, in smaller steps, and the
 * hardware that MCUs have in common. */
#ifndef TM16_SHIM_H
#define TM16_SHIM_H

#include <tm16/host.h>

#ifdef __cplusplus
extern "C" {
#endif

/* What standard C has no words for. The first is for a function of a shim's that gives way to the
 * program's own; under another compiler than GCC or Clang, the program must not have one. */
#ifdef __GNUC__
#define TM16_REPLACEABLE __attribute__((weak))
#define TM16_MAY_BE_UNUSED __attribute__((unused))
#define TM16_PRINTF_LIKE(at, first) __attribute__((format(printf, at, first)))
#else
#define TM16_REPLACEABLE
#define TM16_MAY_BE_UNUSED
#define TM16_PRINTF_LIKE(at, first)
#endif

typedef struct tm16_platform {
    const char *name;
    const uint32_t *cpu_hz; /* with null, the cycles below are nanoseconds */
    /* What a pin call costs, and the access of a register, until a call time is set. */
    uint32_t call_cycles, access_cycles;
    bool main_has_no_status;
    /* Either may be null. The first runs before time passes, the second in tm16_host_reset. */
    void (*settle)(void);
    void (*reset)(void);
} tm16_platform;

/* The platform must last. It stays in use over tm16_host_reset. */
void tm16_host_use(const tm16_platform *platform);
/* Names something that the code used and the shim lacks, for a note. The text must last. */
void tm16_host_note_absent(const char *what);
/* Whether tm16sim started this program, and will end it. */
bool tm16_host_is_linked(void);

/* Time. Only the first three pass any. */
void tm16_host_spend_call(void);
void tm16_host_spend_access(void);
void tm16_host_spend_cycles(uint64_t count);
tm16_time tm16_host_periods_to_time(uint64_t count, uint64_t hertz);
uint64_t tm16_host_time_to_periods(tm16_time time, uint64_t hertz);

/* Pins, in no time. Those that are staged change in one instant, at the commit. */
enum { TM16_PIN_DRAINS_ONLY = TM16_PIN_OPEN_DRAIN - TM16_PIN_OUTPUT };
void tm16_host_stage(int pin, unsigned mode, bool latch);
void tm16_host_commit(void);

/* The same for a port: bit n of a mask is the pin `first` + n. */
void tm16_host_put_latches(int first, uint32_t mask, uint32_t levels);
void tm16_host_put_modes(int first, uint32_t mask, unsigned flag, uint32_t with_flag);
uint32_t tm16_host_get_latches(int first, uint32_t mask);
uint32_t tm16_host_get_modes(int first, uint32_t mask, unsigned flag);
/* The chips see a sample as a read. They do not see a peek. */
uint32_t tm16_host_sample(int first, uint32_t mask);
uint32_t tm16_host_peek(int first, uint32_t mask);

/* A register that C code can assign to. An access gets a cell that has the register's value. What
 * it wrote there is found, and stored with the time of the access, at the next call. */
typedef struct tm16_register {
    bool is_a_byte;
    uint32_t (*load)(int port);
    void (*store)(int port, uint32_t value, uint32_t changed);
    void (*was_read)(int port); /* or written with the value that it had; may be null */
} tm16_register;
volatile void *tm16_host_access(const tm16_register *kind, int port);

/* A timer's interrupt. It comes while time passes, but not within another, or while masked. */
typedef struct tm16_alarm {
    tm16_time due, period; /* with a period of 0 it rings once */
    void (*ring)(void *context);
    void *context;
    struct tm16_alarm *next;
} tm16_alarm;
void tm16_host_set_alarm(tm16_alarm *alarm);
void tm16_host_cancel_alarm(tm16_alarm *alarm);
void tm16_host_mask_alarms(bool masked);
bool tm16_host_alarms_are_masked(void);
/* Waits for the next, or for a millisecond if there is none. */
void tm16_host_await_alarm(void);

/* A timer that counts from 0 to `top`, and again. The shim sets the first four fields. */
typedef struct tm16_counter {
    uint32_t count, top;
    bool has_wrapped;
    tm16_alarm alarm; /* its `ring` and `context` */
    uint32_t hertz, divider;
    tm16_time since;
    uint64_t ticks;
} tm16_counter;
/* Brings the count up to now. Call it before a change, and the next one after; 0 Hz stops it. */
void tm16_host_count(tm16_counter *counter);
void tm16_host_run_counter(tm16_counter *counter, uint32_t hertz, uint32_t divider,
                           bool interrupts);

/* An SPI master. It sets its pins' latches and leaves their modes alone; any may be -1. If no chip
 * is wired to MISO, it reads the chip that MOSI is wired to. It must last while it is busy. */
typedef struct tm16_spi {
    int sck, mosi, miso;
    uint32_t hertz;
    unsigned mode, bits; /* the mode is 2 × CPOL + CPHA */
    bool low_bit_first;
    bool has_word; /* set with each word that comes in */
    unsigned word;
} tm16_spi;
/* Starts a word, which goes out as time passes. One more may wait; a third replaces that. */
void tm16_host_spi_send(tm16_spi *spi, unsigned word);
bool tm16_host_spi_has_room(const tm16_spi *spi);
bool tm16_host_spi_is_busy(const tm16_spi *spi);
/* Waits for the last edge, and gives the word that came in. One that is sent then leaves no gap. */
unsigned tm16_host_spi_finish_word(tm16_spi *spi);
/* Waits until it is not busy. */
void tm16_host_spi_finish(tm16_spi *spi);
/* Sends a word, and does both. */
unsigned tm16_host_spi_transfer(tm16_spi *spi, unsigned word);

/* Tasks take turns: one runs until it sleeps or ends. The code that starts the first is one too. */
typedef struct tm16_task tm16_task;
tm16_task *tm16_host_start_task(void (*body)(void *), void *argument);
void tm16_host_sleep_task(tm16_time until);
/* With null, the caller's own; that call does not return. */
void tm16_host_end_task(tm16_task *task);
bool tm16_host_has_tasks(void);

/* For an interpreter, which knows its script's faults better than we do. The count grows while the
 * script uses the pins or the clock. The last call tells tm16sim why the script has to stop. */
typedef enum tm16_script_end {
    TM16_SCRIPT_RAISED,
    TM16_SCRIPT_HALTED,
    TM16_SCRIPT_SPUN
} tm16_script_end;
uint64_t tm16_host_activity(void);
void tm16_host_end_script(tm16_script_end end, const char *place, const char *cause);

#ifdef __cplusplus
}
#endif
#endif
