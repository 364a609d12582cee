/* The rules that a host can break, and the findings that report it. */
#ifndef TM16_RULES_H
#define TM16_RULES_H

#include <tm16/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A constant for each row of the list: clk-low is TM16_RULE_CLK_LOW. */
typedef enum tm16_rule {
#define TM16_RULE(identifier, name, severity, cause, source, cure, message, help)                  \
    TM16_RULE_##identifier,
#include <tm16/rule_list.h>
#undef TM16_RULE
    TM16_RULE_COUNT
} tm16_rule;

/* The first rules each bound an interval from below; read-early is the last of them. */
enum { TM16_INTERVAL_COUNT = TM16_RULE_READ_EARLY + 1 };

typedef enum tm16_severity { TM16_WARNING, TM16_ERROR } tm16_severity;

typedef struct tm16_rule_info {
    const char *name;
    tm16_severity severity;
    const char *cause;
    const char *source;
    const char *cure;
} tm16_rule_info;

/* Changes of which any one would bring a current or a power within its limit; 0 if none would. */
typedef struct tm16_fit {
    uint32_t ohms;
    uint16_t supply_mv;
    uint8_t duty;
} tm16_fit;

/* For a rule that can be broken in several ways. */
typedef enum tm16_way {
    TM16_USUAL_WAY,
    TM16_PULSE_LOST, /* the line never got to the threshold; `detail` is the ns that it needs */
    TM16_TOO_LOW,
    TM16_TOO_HIGH,
    TM16_TOO_STRONG,
    TM16_ABSENT
} tm16_way;

typedef struct tm16_finding {
    tm16_rule rule;
    tm16_severity severity; /* a warning where the samples or the datasheet leave a doubt */
    tm16_time time;
    uint64_t frame; /* counted from 1; 0 outside a frame */
    /* An interval; how long a missed key was down; or µV, µA, µW or Ω for an electrical rule. */
    tm16_time measured, limit;
    unsigned detail; /* by rule: a byte, an address, a count, a pin, a grid or a key index */
    tm16_way way;
    tm16_fit fit;
} tm16_finding;

struct tm16_part;

/* NULL past the last rule. */
const tm16_rule_info *tm16_rule_at(size_t rule);
/* By name, in any letter case; TM16_RULE_COUNT if there is none. */
tm16_rule tm16_find_rule(const char *name);

/* Each writes terminated UTF-8, cut to `size`, and returns `out`. */
enum { TM16_MESSAGE_SIZE = 200, TM16_TIME_TEXT_SIZE = 32 };
char *tm16_describe(const struct tm16_part *part, const tm16_finding *finding, char *out,
                    size_t size);
char *tm16_advise(const struct tm16_part *part, const tm16_finding *finding, char *out,
                  size_t size);
char *tm16_format_time(tm16_time time, char *out, size_t size);

/* What the datasheets leave open, and a verdict can hang on. Each bit takes the reading that is not
 * our usual one. */
enum { TM16_MODE_REPEAT_BLANKS = 1 << 0, TM16_ADDRESS_WRAPS = 1 << 1 };
/* Of bit `index`; NULL past the last. */
const char *tm16_reading_name(size_t index);
/* By name, in any letter case; 0 if there is none. */
unsigned tm16_find_reading(const char *name);

#ifdef __cplusplus
}
#endif
#endif
