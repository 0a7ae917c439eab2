/* Writes a JSON object on one line, and looks after the commas, quotes and escapes. */
#ifndef COMMON_JSON_H
#define COMMON_JSON_H

#include "cli/common/sink.h"

typedef struct {
    sink *out;
    bool needs_comma;
    unsigned depth;
    uint32_t arrays; /* bit N is set if what is open at depth N is an array */
} json_writer;

/* Opens the outermost object. Closing it ends the line. */
json_writer json_start(sink *out);
/* Closes the innermost object or array. */
void json_close(json_writer *json);

/* Each of these adds a member. `key` is NULL in an array, and after json_key. */

void json_open_object(json_writer *json, const char *key);
void json_open_array(json_writer *json, const char *key);
void json_bool(json_writer *json, const char *key, bool value);
void json_count(json_writer *json, const char *key, uint64_t value);
/* With 15 digits, or null if it is not finite. */
void json_number(json_writer *json, const char *key, double value);
/* A number that is written out already, with all its digits. NULL gives null. */
void json_digits(json_writer *json, const char *key, const char *digits);
/* NULL gives null. */
void json_string(json_writer *json, const char *key, const char *text);
/* Any bytes, as a string in ASCII. */
void json_text(json_writer *json, const char *key, const char *text, size_t length);

/* A key that is a user's text. */
void json_key(json_writer *json, const char *text, size_t length);

static inline void json_null(json_writer *json, const char *key) {
    json_digits(json, key, NULL);
}

#endif
