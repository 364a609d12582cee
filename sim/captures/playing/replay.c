/* A capture as a session's source: playing it, and saying what it was. */
#include "captures/replay.h"

#include "base/strings.h"
#include "captures/pins/pins.h"
#include "captures/playing/noise.h"
#include "captures/playing/signal_quality.h"
#include "captures/scan/scan.h"
#include "session/diagnosis.h"
#include "session/settings.h"

static void note_first_frame(const player *play) {
    const char *path = play->bus->file->path;
    if (play->from > 0) {
        return;
    }
    if (play->first == FIRST_FRAME_WHOLE) {
        session_note(play->run,
                     "%s starts with STB low and a whole frame, as when an analyser triggers on "
                     "STB, so that frame counts",
                     path);
    } else if (play->first == FIRST_FRAME_CUT) {
        session_note(
            play->run,
            "%s starts inside a frame, with no fall of STB, so that first frame is skipped", path);
    }
}

static void note_file(const player *play) {
    session *run = play->run;
    const capture *file = play->bus->file;
    bool may_be_cut = file->unterminated && tm16_in_frame(run->chip) && play->to == TM16_NEVER;
    if (file->truncated || may_be_cut) {
        run->truncated = true;
        session_note(run, "%s is truncated; the results stop at %s", file->path,
                     session_time_text(run, tm16_now(run->chip)).text);
    }
    if (file->remark) {
        session_note(run, "%s", file->remark);
    }
    note_first_frame(play);
}

static void survey_for_link(void *context, survey *seen) {
    const player *play = context;
    survey_capture(play->bus, play->from, play->to, seen);
}

static bool judge_capture(player *play) {
    noise_verdict noise;
    if (!look_for_noise(play, &noise)) {
        return false;
    }
    char cure[160] = "";
    link_evidence evidence = {survey_for_link, play, .cure = cure};
    if (noise.corrupts) {
        evidence.cause = "noise corrupted them";
        append(cure, sizeof cure, "cure the noise, or look past it with %s", noise.cure);
    }
    diagnose_link(play->run, &evidence);
    return true;
}

static bool play_capture(player *play) {
    meter meters[MOST_BUS_PINS] = {{0}};
    set_up_meters(play, meters);
    bool scanned = capture_scan_bus(play->bus, meters, player_take, play, play->error);
    if (!player_end(play) || !scanned) {
        return false;
    }
    note_file(play);
    report_meters(play, meters);
    return true;
}

bool check_capture(session *run, const capture_bus *bus, window span, sim_error *error) {
    player play = {run, bus, span, .begins_session = true, .error = error};
    run->source = SOURCE_CAPTURE;
    for (size_t i = 0; i < bus->count; i++) {
        run->signals[i] = copy_string(channel_name(bus->file, bus->pins[i]).text);
    }
    run->signals_by_behaviour = bus->by_behaviour;
    if (!play_capture(&play)) {
        return false;
    }
    if (run->muted && !run->stopped) {
        return FAIL_AT(error, bus->file->path, 0,
                       "--from is past the capture's end, at %s" HELP
                       "give a time on the capture's own clock",
                       session_time_text(run, tm16_now(run->chip)).text);
    }
    if (!judge_capture(&play)) {
        return false;
    }
    if (!run->log.frame_count && !tm16_in_frame(run->chip) && !run->dead_link) {
        session_note(run, "no frame starts in the part that is reported");
    }
    return compare_scan(run, bus, error);
}

static void note_chosen_pins(session *run, const capture_bus *bus) {
    const capture *file = bus->file;
    if (bus->by_behaviour) {
        session_note(run, "in %s, STB is '%s', CLK '%s' and DIO '%s', by how they behave",
                     file->path, channel_name(file, bus->pins[TM16_STB]).text,
                     channel_name(file, bus->pins[TM16_CLK]).text,
                     channel_name(file, bus->pins[TM16_DIO]).text);
    }
    if (bus->count > ROLES) {
        session_note(run, "in %s, the chip answers on '%s'", file->path,
                     channel_name(file, bus->pins[TM16_DOUT_INDEX]).text);
    }
}

/* Each capture is judged by its own frames, whatever the steps around it sent. */
static bool replay_bus(session *run, const capture_bus *bus, sim_error *error) {
    player play = {run, bus, .offset = tm16_now(run->chip), .error = error};
    run->log.tally = (frame_tally){0};
    run->source = SOURCE_CAPTURE;
    bool ok = play_capture(&play) && judge_capture(&play);
    run->source = SOURCE_STEPS;
    tm16_set_source(run->chip, TM16_DIO_HOST, 0);
    tm16_set_separate_dout(run->chip, false);
    tm16_set_levels_measured(run->chip, false);
    note_chosen_pins(run, bus);
    return ok;
}

static bool replay_file(session *run, capture *file, sim_error *error) {
    capture_bus bus;
    if (!capture_find_bus(file, &bus, error)) {
        return false;
    }
    return replay_bus(run, &bus, error);
}

bool replay_capture(session *run, const char *path, const capture_options *options,
                    sim_error *error) {
    capture *file = capture_open(path, options, error);
    bool ok = file && replay_file(run, file, error);
    capture_close(file);
    if (!ok) {
        respell_for_vector(error->text, sizeof error->text);
    }
    return ok;
}
