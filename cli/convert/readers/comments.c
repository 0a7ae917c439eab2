#include "cli/convert/readers/comments.h"

#include <stdio.h>

#include "cli/common/utf8.h"
#include "cli/convert/readers/text.h"

enum {
    FARTHEST_BACK = 200
};

/* What stands before a mark on its line. */
typedef struct {
    char last;    /* '\n' at the line's start */
    char visible; /* the same, blanks aside */
    bool has_colon;
} context;

bool is_binary_byte(char byte) {
    return (uint8_t)byte < ' ' && (byte < '\t' || byte > '\r') && byte != '\033' && byte != '\032';
}

uint32_t plain_character(uint32_t code_point) {
    switch (code_point) {
    case 0x2212:
    case 0x2013:
    case 0x96: /* the dash of the Windows code pages */
        return '-';
    case 0xa0:
    case 0x2009:
    case 0x200b:
    case 0x202f:
    case 0xfeff:
        return ' ';
    default:
        return code_point < ' ' ? ' ' : code_point;
    }
}

static context look_back(const char *start, const char *end) {
    context before = {end[-1], '\n', false};
    for (const char *at = end; at > start && end - at < FARTHEST_BACK && at[-1] != '\n'; at--) {
        before.visible = (char)(before.visible == '\n' && at[-1] > ' ' ? at[-1] : before.visible);
        before.has_colon |= at[-1] == ':';
    }
    return before;
}

/* A directive, a spreadsheet's #N/A and the # of "Sample #3" are no comments. */
static bool is_hash_comment(const char *at, context before) {
    if (before.visible == '\n' && at[1] >= 'a' &&
        match(at, "#(define +[a-z_]|include *[<\"]|ifn?def |if |(elif|else|endif)( |$))") != NULL) {
        return false;
    }
    return !is_missing_value((slice){at, strcspn(at, " \t\r\n,;")}) &&
           !(is_letter(before.visible) && (is_digit(at[1]) || is_one_of(at[1], ",;:")));
}

/* In "50%", "50 %", "Duty (%)" and "RH: 50 % T: 20" it is a unit. */
static bool is_percent_comment(const char *at, context before) {
    if (before.visible == '\n') {
        return true;
    }
    const char *next = skip_blanks(at + 1);
    const bool is_unit = before.has_colon || match(at, "%([-0-9. ]*%)* *$") != NULL;
    return !is_digit(before.last) && before.last != '(' && !is_one_of(*next, ",;:=)]") &&
           !(is_digit(before.visible) && is_unit);
}

static bool is_line_comment(unsigned comments, const char *at, context before) {
    const bool is_script = (comments & COMMENTS_SCRIPT) != 0;
    const bool is_assembler = (comments & COMMENTS_ASSEMBLER) != 0;
    switch (*at) {
    case '/':
        return (comments & COMMENTS_C) != 0 && at[1] == '/' && !(is_script && before.last == ':');
    case '#':
        if (is_assembler) { /* where #5 is an operand */
            return before.visible == '\n' ? is_hash_comment(at, before) : at[1] == ' ';
        }
        return is_script && is_hash_comment(at, before);
    case '%':
        return is_script && is_percent_comment(at, before);
    case '@':
        return is_assembler && at[1] == ' ';
    case '-':
        return (comments & COMMENTS_MIF) != 0 && at[1] == '-';
    case ';':
        return is_assembler ||
               ((comments & COMMENTS_COE) != 0 &&
                (before.visible == '\n' || !match(at, "; *(memory_init.*|coef.*|radix) *=")));
    default:
        return false;
    }
}

/* If a comment starts here, sets what closes it, and returns the size of its opening. Else 0. */
static size_t open_comment(comment_filter *filter, const char *at, context before) {
    const unsigned comments = filter->comments;
    const bool is_script = (comments & (COMMENTS_SCRIPT | COMMENTS_APART)) == COMMENTS_SCRIPT;
    const bool stands_apart = before.visible == '\n'
                                  ? !(at[0] == '#' && is_digit(at[1]))
                                  : is_one_of(before.last, " \t") && !is_letter(before.visible) &&
                                        !is_one_of(before.visible, ",;|");
    if ((comments & COMMENTS_APART) != 0 && !stands_apart) {
        return 0;
    }
    const char *end = at + 1;
    const char *closing = "\n";
    if ((comments & COMMENTS_C) != 0 && strncmp(at, "/*", 2) == 0) {
        end = at + 2;
        closing = "*/";
    } else if ((comments & COMMENTS_MIF) != 0 && *at == '%') {
        closing = "%";
    } else if (is_script && strncmp(at, "%{\n", 3) == 0 && before.visible == '\n') {
        closing = "%}";
    } else if (is_script && is_one_of(*at, "\"'") && at[1] == *at && at[2] == *at) {
        end = at + 3;
        closing = *at == '"' ? "\"\"\"" : "'''";
    } else if (*at == '"' && before.last == 'R' && (comments & COMMENTS_C) != 0 &&
               (end = match(at, "\"[a-z_=]{0,16}\\(")) != NULL) { /* a raw string of C++ */
        snprintf(filter->closing, sizeof filter->closing, ")%.*s\"", (int)(end - at - 2), at + 1);
        return (size_t)(end - at);
    } else if (!is_line_comment(comments, at, before)) {
        return 0;
    }
    stpcpy(filter->closing, closing);
    return (size_t)(end - at);
}

static char *skip_comment(comment_filter *filter, text_window *raw, const char *stop, char *out) {
    const size_t size = strlen(filter->closing);
    for (; raw->at < stop; raw->at++) {
        if (*raw->at == filter->closing[0] && strncmp(raw->at, filter->closing, size) == 0) {
            raw->at += *raw->at == '\n' ? 0 : size;
            *filter = (comment_filter){.comments = filter->comments};
            break;
        }
        if (*raw->at == '\n') {
            *out++ = '\n';
            filter->open_lines++;
        }
    }
    return out;
}

/* Copies a character that is not printable ASCII, or what it stands for. */
static char *copy_odd_character(text_window *raw, char *out) {
    const char *at = raw->at;
    uint32_t code;
    size_t size = utf8_decode(at, (size_t)(raw->end - at), &code);
    if (size == 0) {
        size = 1;
        code = (uint8_t)*at;
    } else if (at[0] == '\033' && at[1] == '[') {
        size = 2 + strspn(at + 2, DIGITS ";");
        size += is_letter(at[size]);
    }
    raw->at += size;
    /* A no-break space before three digits groups thousands, and must not make two numbers. */
    const bool groups = code >= 0xa0 && plain_character(code) == ' ' && is_digit(out[-1]) &&
                        skip_digits(raw->at) == raw->at + 3;
    if (code == 0x2026) {
        return mempcpy(out, "...", 3);
    }
    if (plain_character(code) == code || groups) {
        return mempcpy(out, at, size);
    }
    *out = (char)plain_character(code);
    return out + 1;
}

/* Copies a string, or a mark that starts no comment. NULL if more text must come first. */
static char *copy_mark(comment_filter *filter, text_window *raw, const char *start, char *out) {
    const char *at = raw->at;
    const bool is_table = (filter->comments & COMMENTS_APART) != 0;
    if (is_table && *at == '"') {
        filter->is_in_cell = !filter->is_in_cell && is_one_of(out[-1], ",;|\t\n \"");
    }
    const bool is_lone_quote = is_one_of(*at, "\"'") && at[1] != *at && out[-1] != 'R';
    const size_t opening =
        is_lone_quote || filter->is_in_cell ? 0 : open_comment(filter, at, look_back(start, out));
    if (opening > 0) {
        raw->at += opening;
        *out = *at == ';' && (filter->comments & COMMENTS_COE) != 0 ? ';' : ' ';
        return out + 1;
    }
    const char *end = is_table ? at + 1 : end_of_string(at, out[-1]);
    if (end == NULL && *at == '"' && !raw->is_last && strchrnul(at, '\n') == raw->end) {
        return NULL;
    }
    raw->at = end != NULL ? end : at + 1;
    return mempcpy(out, at, (size_t)(raw->at - at));
}

/* The characters that start no comment and no string. */
static const char *ordinary_characters(unsigned comments) {
#define ORDINARY DIGITS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ \t\n.,:+*=_()[]{}<>|$"
    if ((comments & (COMMENTS_ASSEMBLER | COMMENTS_COE)) != 0) {
        return ORDINARY "-";
    }
    return comments == COMMENTS_MIF ? ORDINARY ";" : ORDINARY ";-";
}

char *strip_comments(comment_filter *filter, text_window *raw, const char *start, char *end) {
    const char *stop = raw->end;
    if (!raw->is_last) {
        const char *line_end = memrchr(raw->at, '\n', (size_t)(raw->end - raw->at));
        stop = line_end != NULL ? line_end + 1 : raw->at;
        stop = raw->end - stop > LOOKAHEAD ? raw->end - LOOKAHEAD : stop;
    }
    while (raw->at < stop) {
        if (filter->closing[0] != '\0') {
            end = skip_comment(filter, raw, stop, end);
            continue;
        }
        const char *at = raw->at + strspn(raw->at, ordinary_characters(filter->comments));
        at = at < stop ? at : stop;
        end = mempcpy(end, raw->at, (size_t)(at - raw->at));
        raw->at = at;
        if (at == stop || is_binary_byte(*at)) {
            break;
        }
        char *next = *at > ' ' && *at <= '~' ? copy_mark(filter, raw, start, end)
                                             : copy_odd_character(raw, end);
        if (next == NULL) {
            break;
        }
        end = next;
    }
    return end;
}
