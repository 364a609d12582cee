/* The board around the chip: how its LEDs and keys are wired, and what a person sees on it. */
#ifndef TM16_BOARD_H
#define TM16_BOARD_H

#include <tm16/part.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
    TM16_MAX_DIGITS = 16,
    TM16_MAX_LEDS = TM16_MAX_GRIDS * TM16_MAX_SEGS,
    TM16_NAME_SIZE = 48,
    TM16_TEXT_SIZE = 3 * TM16_MAX_DIGITS + 1
};

/* An LED from SEGseg to GRIDgrid. Grid 0 means not fitted. */
typedef struct tm16_led {
    uint8_t grid, seg;
} tm16_led;

/* A digit's LEDs: a to g, the point, and a colon to its right. */
enum { TM16_POINT = 7, TM16_COLON = 8, TM16_DIGIT_LEDS = 9 };
typedef struct tm16_digit {
    tm16_led led[TM16_DIGIT_LEDS];
} tm16_digit;

/* What a 14- or 16-segment digit has besides: the right halves of a, d and g, and the six strokes
 * that meet in its middle. A bar whose right half is not fitted is one LED. */
enum {
    TM16_A2 = TM16_DIGIT_LEDS,
    TM16_D2,
    TM16_G2,
    TM16_UPPER_LEFT,
    TM16_UPPER_STEM,
    TM16_UPPER_RIGHT,
    TM16_LOWER_LEFT,
    TM16_LOWER_STEM,
    TM16_LOWER_RIGHT,
    TM16_STARBURST_LEDS
};
typedef struct tm16_starburst {
    tm16_led led[TM16_STARBURST_LEDS - TM16_DIGIT_LEDS]; /* from TM16_A2 on */
} tm16_starburst;

typedef enum tm16_isolation { TM16_DIODES, TM16_RESISTORS, TM16_NO_ISOLATION } tm16_isolation;

/* What hangs on STB or CLK. */
typedef struct tm16_line {
    uint32_t pullup_ohms; /* 0: none */
    uint32_t capacitance_ff;
} tm16_line;

typedef struct tm16_board {
    unsigned digit_count;
    bool digits_follow_mode; /* the panel has a digit for each scanned grid, and no more */
    tm16_digit digits[TM16_MAX_DIGITS];
    unsigned led_count;
    tm16_led leds[TM16_MAX_LEDS];
    char led_names[TM16_MAX_LEDS][TM16_NAME_SIZE];
    char key_names[TM16_MAX_KEYS][TM16_NAME_SIZE]; /* by TM16_KEY_INDEX; "" if unnamed */
    tm16_isolation key_isolation;
    uint32_t pullup_ohms; /* on DIO; 0: none */
    uint32_t capacitance_ff;
    tm16_starburst starbursts[TM16_MAX_DIGITS]; /* empty for a seven-segment digit */
    tm16_line lines[2];                         /* TM16_STB and TM16_CLK */
    uint32_t supply_uv;                         /* 0: not known, so no electrical rule applies */
    uint32_t host_supply_uv;                    /* 0: the chip's */
    uint32_t led_drop_uv;                       /* 0: 2 V */
    uint32_t led_resistor_ohms;                 /* in series with each SEG */
} tm16_board;

/* The wired LEDs as they settle: a word for each grid, with SEGn at bit n-1. */
typedef struct tm16_picture {
    uint16_t lit[TM16_MAX_GRIDS];     /* ghosts too */
    uint16_t ghost[TM16_MAX_GRIDS];   /* lit only through pressed keys */
    uint16_t unknown[TM16_MAX_GRIDS]; /* shows RAM that was never written */
    uint8_t grids, duty;              /* duty is 0 while the display is off */
} tm16_picture;

typedef enum tm16_glow { TM16_DARK, TM16_LIT, TM16_GHOST, TM16_UNKNOWN } tm16_glow;

/* 10 kΩ on DIO, key diodes, and a common-cathode digit on each scanned grid. */
const tm16_board *tm16_default_board(void);
/* The same, but that on a part with no SEG1 the segments start at SEG2. */
const tm16_board *tm16_default_board_for(const tm16_part *part);
bool tm16_is_default_board(const tm16_board *board);

typedef struct tm16_shipped_board {
    const char *name, *part, *summary;
    const tm16_board *board;
} tm16_shipped_board;

/* NULL past the last. */
const tm16_shipped_board *tm16_board_at(size_t index);
/* By name, like "led-and-key", in any letter case; NULL if there is none. */
const tm16_board *tm16_find_board(const char *name);
/* Whether the part has every pin and key that the board names. */
bool tm16_board_suits(const tm16_board *board, const tm16_part *part);

tm16_glow tm16_led_glow(const tm16_picture *picture, tm16_led led);
/* Lit by its own bit, or as a ghost. */
bool tm16_led_is_lit(const tm16_picture *picture, tm16_led led);
/* The share of time for which a lit LED conducts, in millionths. */
uint32_t tm16_lit_ppm(const tm16_picture *picture);
unsigned tm16_digit_count(const tm16_board *board, const tm16_picture *picture);

bool tm16_is_starburst(const tm16_board *board, unsigned digit);
/* The LED that lights a segment, for an index below TM16_STARBURST_LEDS. */
tm16_led tm16_digit_led(const tm16_board *board, unsigned digit, unsigned index);

/* A character for each digit, with '.' and ':' after it. `out` holds TM16_TEXT_SIZE bytes. */
char *tm16_picture_text(const tm16_board *board, const tm16_picture *picture, char *out);
/* Compares segments, not characters, so "S" matches a 5. */
bool tm16_picture_shows(const tm16_board *board, const tm16_picture *picture, const char *text);
/* Whether seven segments can draw the character. */
bool tm16_has_glyph(char character);
/* Whether 14 or 16 can. */
bool tm16_has_starburst_glyph(char character);

/* A shape of seven segments has a at bit 0, and g at bit 6. One that is no character reads as ?. */
char tm16_read_shape(unsigned shape);
bool tm16_shape_draws(unsigned shape, char character);

/* What a text asks of one digit. */
typedef struct tm16_text_cell {
    char character;
    bool point, colon;
} tm16_text_cell;
/* Moves `*text` past it. A mark with no character before it, or the text's end, is a blank. */
tm16_text_cell tm16_take_text_cell(const char **text);

#ifdef __cplusplus
}
#endif
#endif
