/* The chip's state, block by block. It is public so that callers can own it; read it through the
 * functions of tm16.h, because the fields of everything but tm16_config may change. */
#ifndef TM16_STATE_H
#define TM16_STATE_H

#include <tm16/board.h>
#include <tm16/events.h>
#include <tm16/load.h>

/* What the levels given for DIO stand for. */
typedef enum tm16_dio_source {
    TM16_DIO_HOST,          /* a live host's own drive; reads report the shared line */
    TM16_DIO_RECORDED_HOST, /* a host's own drive, from a file */
    TM16_DIO_RECORDED_WIRE  /* the shared line, from a file: the dio- rules cannot apply */
} tm16_dio_source;

enum { TM16_OSC_MIN_HZ = 1000, TM16_OSC_MAX_HZ = 100000000 };

/* Zero is the default for every field but `part`. */
typedef struct tm16_config {
    const tm16_part *part;
    const tm16_board *board; /* must outlive the chip */
    uint32_t osc_hz;
    uint64_t seed;           /* of the power-on RAM fill */
    tm16_time scan_phase;    /* how far the scan has already run at time 0 */
    tm16_time sample_period; /* of a capture; 0 if its times are exact */
    tm16_dio_source dio_source;
    bool running; /* time 0 is long after power-on */
    /* The chip's output is on a wire of its own, DOUT, and the DIO that a host drives is DIN. A
     * recording then gives DOUT as a fourth level of each instant. */
    bool separate_dout;
    /* An emulator's intervals may really be longer, by up to this many per cent. One that would
     * then be legal is a warning. */
    uint8_t time_doubt;
    uint32_t supply_uv; /* 0 for the board's */
    unsigned readings;  /* TM16_MODE_REPEAT_BLANKS, TM16_ADDRESS_WRAPS */
} tm16_config;

typedef struct tm16_shift_register {
    bool in_frame, reading;
    uint8_t bits, shift; /* of the byte being written */
    uint64_t frames, bytes;
    uint64_t key_falls, key_rises;
    uint64_t key_data; /* the key latch, as the bytes to send */
    uint64_t key_seen; /* what was on DIO at each key bit's rise */
    bool key_answered; /* DIO was not z at one of those rises */
} tm16_shift_register;

typedef struct tm16_registers {
    uint8_t mode, brightness, address;
    bool on, fixed_address, read_mode;
    bool mode_known;
} tm16_registers;

typedef struct tm16_display_ram {
    uint8_t bytes[TM16_MAX_RAM];
    uint16_t known;
    uint64_t fill_state;
} tm16_display_ram;

typedef struct tm16_multiplexer {
    tm16_time tick, step, cycle_pair; /* lengths */
    tm16_time epoch, slot_end, due;
    uint8_t due_step, slot, grids, duty;
    bool cycle_b, restart;
    uint16_t word;
    tm16_outputs told; /* what listeners last heard */
} tm16_multiplexer;

typedef struct tm16_key_scan {
    uint32_t down, closed, conducting, samples, latch;
    uint8_t first_strobe, strobes; /* of the present key slot */
    bool stopped, round_whole;
} tm16_key_scan;

typedef struct tm16_dio_pad {
    tm16_time rise_time;
    tm16_time switch_at;  /* `pulling` becomes `wants_low` */
    tm16_time recover_at; /* the line is high again after the chip let go */
    tm16_time input_at;   /* the line is high again after the host let go */
    bool wants_low, pulling, input_high, host_pullup;
    uint8_t recorded_dout; /* a tm16_level */
} tm16_dio_pad;

/* STB and CLK, by tm16_pin. */
typedef struct tm16_input_pads {
    tm16_time rise_time[2];
    tm16_time high_at[2]; /* the line gets to the threshold after the host let go */
    tm16_time changed;    /* any input, while they are watched */
    bool host_pullup[2];
    bool watched;  /* a line is slow, or the host's high is wrong, so every change needs a look */
    bool measured; /* the source has the lines' own volts, and judges those */
} tm16_input_pads;

enum { TM16_LOAD_SPANS = 16 };

typedef struct tm16_load_meter {
    tm16_load present;
    tm16_peak_load peak;
    tm16_time since, counted;         /* the records' start; how far `energy` goes */
    uint64_t energy[TM16_LOAD_SPANS]; /* of the last second, in µW × µs, as a ring */
} tm16_load_meter;

typedef struct tm16_timing_checker {
    tm16_time clk_fell, clk_rose, bit_taken, dio_changed, stb_rose;
    tm16_time shortest[TM16_INTERVAL_COUNT];
    tm16_time notable[TM16_INTERVAL_COUNT]; /* the greater of `shortest` and the limit */
} tm16_timing_checker;

typedef struct tm16_key_checker {
    tm16_time since[TM16_MAX_KEYS];
    uint32_t held_us[TM16_MAX_KEYS];
    uint32_t unreturned, ghosts;
    uint16_t joined[TM16_MAX_K];
    uint64_t missed_before_reads;
    tm16_finding first_missed;
    bool host_reads, ghost_segment_armed;
} tm16_key_checker;

typedef struct tm16_protocol_checker {
    uint64_t raised_in_frame;
    bool after_address, stb_low_from_start, off_by_command, contending;
    bool dio_moved;      /* since STB fell */
    bool clocked_with_x; /* since STB went to x */
} tm16_protocol_checker;

typedef struct tm16_chip {
    tm16_time now, due;
    unsigned inputs; /* TM16_LEVELS */
    unsigned listening;
    bool powered, display_changed, finished;
    tm16_shift_register serial;
    tm16_dio_pad dio;
    tm16_timing_checker timing;
    tm16_registers registers;
    tm16_display_ram ram;
    tm16_multiplexer mux;
    tm16_key_scan keys;
    tm16_protocol_checker protocol;
    tm16_key_checker key_check;
    tm16_config config;
    uint16_t wired[TM16_MAX_GRIDS];
    tm16_listener *listeners;
    uint64_t counts[TM16_RULE_COUNT];
    uint64_t errors;
    tm16_input_pads pads;
    tm16_load_meter meter;
} tm16_chip;

#endif
