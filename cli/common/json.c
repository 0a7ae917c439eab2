#include "cli/common/json.h"

#include <inttypes.h>
#include <math.h>

#include "cli/common/utf8.h"

static void write_string(sink *out, const char *text, size_t length) {
    sink_char(out, '"');
    for (size_t at = 0; at < length;) {
        uint32_t code;
        const size_t size = utf8_decode(text + at, length - at, &code);
        code = size > 0 ? code : 0xfffd;
        at += size > 0 ? size : 1;
        if (code == '"' || code == '\\') {
            sink_printf(out, "\\%c", (char)code);
        } else if (code >= 0x20 && code < 0x7f) {
            sink_char(out, (char)code);
        } else if (code < 0x10000) {
            sink_printf(out, "\\u%04x", code);
        } else {
            sink_printf(out, "\\u%04x\\u%04x", 0xd7c0 + (code >> 10), 0xdc00 + (code & 0x3ff));
        }
    }
    sink_char(out, '"');
}

void json_key(json_writer *json, const char *text, size_t length) {
    sink_text(json->out, json->needs_comma ? "," : "");
    write_string(json->out, text, length);
    sink_char(json->out, ':');
    json->needs_comma = false;
}

static void start_member(json_writer *json, const char *key) {
    sink_text(json->out, json->needs_comma ? "," : "");
    if (key != NULL) {
        sink_char(json->out, '"');
        sink_text(json->out, key);
        sink_text(json->out, "\":");
    }
    json->needs_comma = true;
}

static void open_container(json_writer *json, const char *key, bool is_array) {
    start_member(json, key);
    sink_char(json->out, is_array ? '[' : '{');
    json->arrays |= (uint32_t)is_array << json->depth++;
    json->needs_comma = false;
}

json_writer json_start(sink *out) {
    json_writer json = {.out = out};
    open_container(&json, NULL, false);
    return json;
}

void json_close(json_writer *json) {
    const uint32_t level = UINT32_C(1) << --json->depth;
    sink_char(json->out, (json->arrays & level) != 0 ? ']' : '}');
    sink_text(json->out, json->depth == 0 ? "\n" : "");
    json->arrays &= ~level;
    json->needs_comma = true;
}

void json_open_object(json_writer *json, const char *key) {
    open_container(json, key, false);
}

void json_open_array(json_writer *json, const char *key) {
    open_container(json, key, true);
}

void json_bool(json_writer *json, const char *key, bool value) {
    json_digits(json, key, value ? "true" : "false");
}

void json_count(json_writer *json, const char *key, uint64_t value) {
    start_member(json, key);
    sink_printf(json->out, "%" PRIu64, value);
}

void json_number(json_writer *json, const char *key, double value) {
    if (!isfinite(value)) {
        json_null(json, key);
        return;
    }
    start_member(json, key);
    sink_printf(json->out, "%.15g", value == 0 ? 0 : value);
}

void json_digits(json_writer *json, const char *key, const char *digits) {
    start_member(json, key);
    sink_text(json->out, digits != NULL ? digits : "null");
}

void json_string(json_writer *json, const char *key, const char *text) {
    if (text == NULL) {
        json_null(json, key);
        return;
    }
    json_text(json, key, text, strlen(text));
}

void json_text(json_writer *json, const char *key, const char *text, size_t length) {
    start_member(json, key);
    write_string(json->out, text, length);
}
