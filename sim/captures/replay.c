#include "captures/replay.h"

#include <stdlib.h>

#include "base/strings.h"
#include "captures/reader.h"

typedef struct player {
    session *run;
    capture *file;
    window span;
    bool begins_session, started, failed;
    tm16_time offset, from, to; /* chip times */
    sim_error *error;
} player;

static tm16_time chip_time(const capture *file, int64_t time) {
    return time > file->origin ? (uint64_t)time - (uint64_t)file->origin : 0;
}

static void start_playing(player *play, uint64_t levels) {
    session *run = play->run;
    const capture *file = play->file;
    play->started = true;
    play->from = play->span.has_from ? chip_time(file, play->span.from) : 0;
    play->to = play->span.has_to ? chip_time(file, play->span.to) : TM16_NEVER;
    tm16_set_source(run->chip,
                    file->options->host_only ? TM16_DIO_RECORDED_HOST : TM16_DIO_RECORDED_WIRE,
                    file->sample_period);
    tm16_preset(run->chip, levels);
    if (play->begins_session) {
        run->origin = file->origin;
        run->muted = play->from > 0;
        session_begin(run);
    }
}

static bool play_one(player *play, tm16_instant instant) {
    session *run = play->run;
    if (__builtin_add_overflow(instant.time, play->offset, &instant.time)) {
        instant.time = TM16_NEVER;
    }
    if (run->muted && instant.time >= play->from) {
        play->failed = !session_advance(run, play->from, play->error);
        session_unmute(run);
    }
    if (instant.time > play->to) {
        play->failed = play->failed || !session_advance(run, play->to, play->error);
        return false;
    }
    play->failed = play->failed || !session_play(run, &instant, 1, play->error);
    return !play->failed;
}

static bool play_instants(void *context, const tm16_instant *instants, size_t count) {
    player *play = context;
    if (!play->started) {
        start_playing(play, instants[0].levels);
    }
    tm16_time last = instants[count - 1].time;
    if (!play->offset && last <= play->to && (!play->run->muted || last < play->from)) {
        play->failed = !session_play(play->run, instants, count, play->error);
    } else {
        for (size_t i = 0; i < count; i++) {
            if (!play_one(play, instants[i])) {
                return false;
            }
        }
    }
    return !play->failed && !play->run->stopped;
}

static bool play_capture(player *play, const channel pins[3]) {
    session *run = play->run;
    capture *file = play->file;
    if (!capture_scan(file, pins, 3, play_instants, play, play->error) || play->failed) {
        return false;
    }
    if (file->truncated ||
        (file->unterminated && tm16_in_frame(run->chip) && play->to == TM16_NEVER)) {
        run->truncated = true;
        session_note(run, "%s is truncated; the results stop at %s", file->path,
                     session_time_text(run, tm16_now(run->chip)).text);
    }
    if (file->remark) {
        session_note(run, "%s", file->remark);
    }
    return true;
}

bool check_capture(session *run, capture *file, const channel pins[3], window span,
                   sim_error *error) {
    player play = {run, file, span, .begins_session = true, .error = error};
    for (size_t i = 0; i < 3; i++) {
        run->signals[i] = copy_string(channel_name(file, pins[i]).text);
    }
    run->signals_by_behaviour = file->found_by_behaviour;
    if (!play_capture(&play, pins)) {
        return false;
    }
    if (run->muted && !run->stopped) {
        return FAIL_AT(error, file->path, 0,
                       "--from is past the capture's end, at %s" HELP
                       "give a time on the capture's own clock",
                       session_time_text(run, tm16_now(run->chip)).text);
    }
    if (!run->log.frame_count && !tm16_in_frame(run->chip)) {
        session_note(run, "STB never fell, so the chip saw no frame; check the probes, and --stb");
    }
    return true;
}

bool replay_capture(session *run, const char *path, const capture_options *options,
                    sim_error *error) {
    capture *file = capture_open(path, options, error);
    channel pins[3];
    player play = {run, file, .offset = tm16_now(run->chip), .error = error};
    bool ok = file && capture_find_pins(file, pins, error) && play_capture(&play, pins);
    if (ok && file->found_by_behaviour) {
        session_note(run, "in %s, STB is '%s', CLK '%s' and DIO '%s', by how they behave", path,
                     channel_name(file, pins[0]).text, channel_name(file, pins[1]).text,
                     channel_name(file, pins[2]).text);
    }
    tm16_set_source(run->chip, TM16_DIO_HOST, 0);
    capture_close(file);
    return ok;
}

enum { MOST_PARTS = 32 };

typedef struct trial {
    player plays[MOST_PARTS];
    uint32_t alive;
} trial;

static bool suits(const session *run) {
    return session_passed(run) && !run->log.rules[TM16_RULE_ADDRESS_RANGE].count;
}

static bool try_instants(void *context, const tm16_instant *instants, size_t count) {
    trial *parts = context;
    bool more = false;
    for (uint32_t rest = parts->alive; rest; rest &= rest - 1) {
        player *play = &parts->plays[__builtin_ctz(rest)];
        more |= play_instants(play, instants, count);
        parts->alive &= suits(play->run) ? UINT32_MAX : ~(rest & -rest);
    }
    return more && parts->alive;
}

bool find_fitting_parts(session *run, capture *file, const channel pins[3], window span,
                        sim_error *error) {
    if (suits(run)) {
        return true;
    }
    trial parts = {0};
    run_options options = {
        .chip = run->options.chip, .strict = run->options.strict, .allowed = run->options.allowed};
    for (size_t i = 0; (options.chip.part = tm16_part_at(i)); i++) {
        parts.plays[i] = (player){session_new("", "", &options), file, span, .begins_session = true,
                                  .error = error};
        parts.alive |= (uint32_t)(options.chip.part != run->options.chip.part) << i;
    }
    bool ok = capture_scan(file, pins, 3, try_instants, &parts, error);
    char names[256] = "";
    for (size_t i = 0; tm16_part_at(i); i++) {
        session *other = parts.plays[i].run;
        if (ok && parts.alive >> i & 1 && session_end(other, error) && suits(other)) {
            run->fits |= 1U << i;
            append_item(names, sizeof names, tm16_part_at(i)->name);
        }
        session_free(other);
    }
    if (run->fits) {
        session_note(run,
                     "this capture does not suit %s, but fits %s; if the board has such a chip, "
                     "name it with --part",
                     run->options.chip.part->name, names);
    }
    return ok;
}
