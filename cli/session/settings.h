/* What lasts from line to line: each setting is an option and a :command of the same name. */
#ifndef SESSION_SETTINGS_H
#define SESSION_SETTINGS_H

#include "cli/common/options.h"
#include "cli/report/figures.h"
#include "cli/report/result.h"

#define PROGRAM "fixcalc"

typedef enum {
    OPTION_FORMAT,
    OPTION_ROUND,
    OPTION_OVERFLOW,
    OPTION_ANGLE,
    OPTION_TO_FORMAT,
    OPTION_ENGINE,
    OPTION_ROUTINES,
    OPTION_MCU,
    OPTION_CLOCK,
    OPTION_CFLAGS,
    OPTION_PRINT,
    OPTION_JSON,
    OPTION_TRACE,
    OPTION_BITS,
    SETTING_COUNT, /* the rest belong to one run */
    OPTION_FILE = SETTING_COUNT,
    OPTION_EACH,
    OPTION_LOAD,
    OPTION_HELP,
    OPTION_VERSION,
    FIRST_COMMAND_OPTION,
    OPTION_SVG = FIRST_COMMAND_OPTION,
    OPTION_CSV,
    OPTION_EXHAUSTIVE,
    OPTION_JOBS,
    OPTION_TOLERANCE,
    OPTION_AGAINST,
    OPTION_SHARD,
    OPTION_FLASH,
    OPTION_SOS,
    OPTION_STEP,
    OPTION_TO,
    OPTION_NAME,
    OPTION_PROGMEM,
    OPTION_OUTPUT,
    OPTION_COUNT
} option_id;

/* Indexed by option_id. */
extern const option fixcalc_options[];

typedef struct {
    engine_config engine;
    display style;
    bool converts; /* results to `to_format` */
    fx_format to_format;
    char cflags[1024];
} settings;

settings default_settings(void);
/* `text` is NULL, "on" or "off" for a switch. A failure may leave the setting half changed. */
bool change_setting(settings *chosen, option_id id, const char *text, problem *error);
/* Fails if the settings contradict one another. */
bool check_settings(const settings *chosen, problem *error);
/* As change_setting would take it. */
const char *setting_text(const settings *chosen, option_id id, figure *room);
/* The values that it takes, ended by NULL; or NULL if they are not a list. */
const char *const *setting_choices(option_id id);

#endif
