#include "cli/compile/backend/listing.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/common/characters.h"
#include "cli/compile/backend/opcodes.h"
#include "cli/routines/sources.h"

enum {
    LONGEST_NAME = 100,
    BYTES_A_LINE = 16
};

static void append_formatted(listing *text, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

static void append_formatted(listing *text, const char *format, va_list arguments) {
    problem ignored;
    char *made = NULL;
    const int length = vasprintf(&made, format, arguments);
    if (length < 0) {
        text->failed = true;
        return;
    }
    if (LIST_RESERVE(*text, text->count + (size_t)length + 1, &ignored)) {
        memcpy(text->items + text->count, made, (size_t)length + 1);
        text->count += (size_t)length;
    } else {
        text->failed = true;
    }
    free(made);
}

void listing_printf(listing *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    append_formatted(text, format, arguments);
    va_end(arguments);
}

static bool is_control(char character) {
    return (unsigned char)character < ' ' || character == 0x7f;
}

/* Comments start with //, since the preprocessor would read on after a semicolon. Then only a line
 * end can close one, and only a final backslash, or its trigraph, can make it go on. */
void listing_comment(listing *text, const char *format, ...) {
    listing_printf(text, "// ");
    const size_t start = text->count;
    va_list arguments;
    va_start(arguments, format);
    append_formatted(text, format, arguments);
    va_end(arguments);
    if (text->failed) {
        return;
    }
    for (size_t i = start; i < text->count; i++) {
        text->items[i] = (char)(is_control(text->items[i]) ? ' ' : text->items[i]);
    }
    while (text->items[text->count - 1] == ' ') {
        text->count--;
    }
    const char *end = text->items + text->count;
    const bool goes_on =
        end[-1] == '\\' || (text->count > start + 2 && end[-1] == '/' && end[-2] == '?');
    listing_printf(text, goes_on ? " .\n" : "\n");
}

static void quote_word(listing *line, const char *word) {
    bool is_plain = word[0] != '\0';
    bool has_control = false;
    for (const char *at = word; *at != '\0'; at++) {
        is_plain &= is_name_character(*at) || strchr("+,-./:=@", *at) != NULL;
        has_control |= is_control(*at);
    }
    if (is_plain) {
        listing_printf(line, "%s", word);
        return;
    }
    listing_printf(line, has_control ? "$'" : "'");
    for (const char *at = word; *at != '\0'; at++) {
        if (has_control && (is_control(*at) || *at == '\'' || *at == '\\')) {
            listing_printf(line, "\\%03o", (unsigned)*at);
        } else {
            listing_printf(line, *at == '\'' ? "'\\'%c" : "%c", *at);
        }
    }
    listing_printf(line, "'");
}

void listing_command(listing *text, const char *const *words, size_t count) {
    listing line = {0};
    for (size_t i = 0; i < count; i++) {
        listing_printf(&line, i == 0 ? "  " : " ");
        quote_word(&line, words[i]);
    }
    text->failed |= line.failed;
    listing_comment(text, "%s", line.items == NULL ? "" : line.items);
    free(line.items);
}

static void write_operands(listing *text, const char *name, const instruction *at) {
    const unsigned d = at->d;
    if (at->op == I_LOAD || at->op == I_LOAD_FRAME) {
        listing_printf(text, "r%u, %c+%d", d, at->op == I_LOAD ? 'Z' : 'Y', at->k);
    } else if (at->op == I_STORE || at->op == I_STORE_FRAME) {
        listing_printf(text, "%c+%d, r%u", at->op == I_STORE ? 'Z' : 'Y', at->k, d);
    } else if (at->op == I_LOAD_ARGUMENT) {
        listing_printf(text, "r%u, Y+%d+.Lreturn_address_size", d, at->k);
    } else if (at->op == I_LPM) {
        listing_printf(text, "r%u, Z+", d);
    } else if (at->op == I_ADD_TABLE_LOW || at->op == I_ADD_TABLE_HIGH) {
        listing_printf(text, "r%u, %s8(-(.L%s_table%d))", d,
                       at->op == I_ADD_TABLE_LOW ? "lo" : "hi", name, at->k + 1);
    } else if (at->op == I_OUT) {
        listing_printf(text, "0x%02x, r%u", (unsigned)at->k, d);
    } else if (at->op == I_SBRC || at->op == I_SBRS) {
        listing_printf(text, "r%u, %d", d, at->k);
    } else if (opcode_has(at, BRANCHES)) {
        listing_printf(text, ".L%s_%d", name, at->k + 1);
    } else if (opcode_has(at, HAS_CONSTANT) || at->op == I_IN) {
        listing_printf(text, "r%u, 0x%02x", d, (unsigned)at->k & 0xff);
    } else if (opcode_has(at, READS_S) || at->op == I_SPREAD_CARRY) {
        listing_printf(text, "r%u, r%u", d, at->op == I_SPREAD_CARRY ? d : at->s);
    } else {
        listing_printf(text, "r%u", d);
    }
}

static bool has_instruction(const instruction_list *list, opcode op) {
    for (size_t i = 0; i < list->count; i++) {
        if (list->items[i].op == op) {
            return true;
        }
    }
    return false;
}

static bool is_target(const instruction_list *list, int32_t label) {
    for (size_t i = 0; i < list->count; i++) {
        if (opcode_has(&list->items[i], BRANCHES) && list->items[i].k == label) {
            return true;
        }
    }
    return false;
}

static void write_instructions(listing *text, const char *name, const code *source,
                               const instruction_list *list) {
    for (size_t i = 0; i < list->count; i++) {
        const instruction *at = &list->items[i];
        if (at->op == I_NOTE) {
            listing_printf(text, i == 0 || at[-1].op == I_NOTE ? "    " : "\n    ");
            listing_comment(text, "%s", source->notes.items + at->k);
        } else if (at->op == I_RET) {
            listing_printf(text, "    ret\n");
        } else if (calls_routine(at)) {
            listing_printf(text, "    %-8s%s_%s\n", opcode_table[at->op].mnemonic, name,
                           source->routine.row->name);
        } else if (at->op != I_LABEL) {
            listing_printf(text, "    %-8s", opcode_table[at->op].mnemonic);
            write_operands(text, name, at);
            listing_printf(text, "\n");
        } else if (is_target(list, at->k)) {
            listing_printf(text, ".L%s_%d:\n", name, at->k + 1);
        }
    }
}

static void write_table(listing *text, const char *name, const code *source, size_t number) {
    const flash_table *table = &source->tables.items[number];
    const unsigned line_size = table->row_size > 2 ? table->row_size : BYTES_A_LINE;
    listing_comment(text, "%s", source->notes.items + table->note);
    listing_printf(text, ".L%s_table%zu:", name, number + 1);
    for (unsigned i = 0; i < table->size; i++) {
        listing_printf(text, "%s0x%02x", i % line_size == 0 ? "\n    .byte   " : ", ",
                       source->data.items[table->start + i]);
    }
    listing_printf(text, "\n");
}

/* No relocation checks a 16-bit address, so two of them make the check, as in the AVR library. */
static void write_reach_check(listing *text, const char *name) {
    listing_printf(text, ".L%s_end:\n\n", name);
    listing_printf(
        text,
        "// If the tables end above 64 KB after all, this byte overflows and the link fails.\n"
        "// It takes no flash.\n");
    listing_printf(text, "    .reloc  .L%s_table1, R_AVR_NONE, .L%s_check\n", name, name);
    listing_printf(text, "    .section .fixavr_check.%s, \"\", @progbits\n.L%s_check:\n", name,
                   name);
    listing_printf(text, "    .reloc  ., R_AVR_8_HLO8, .L%s_end - 1\n", name);
    listing_printf(text, "    .reloc  ., R_AVR_8, %s_tables_must_lie_below_64_KB\n    .byte   0\n",
                   name);
    listing_printf(text, "    .weak   %s_tables_must_lie_below_64_KB\n", name);
    listing_printf(text, "    .set    %s_tables_must_lie_below_64_KB, 255\n", name);
}

static void write_tables(listing *text, const char *name, const code *source) {
    listing_printf(text,
                   "\n// The linker puts .progmem.gcc* first in flash, where LPM reaches it.\n");
    listing_printf(text, "    .section .progmem.gcc_%s, \"a\", @progbits\n", name);
    for (size_t i = 0; i < source->tables.count; i++) {
        write_table(text, name, source, i);
    }
    listing_printf(text, "    .balign 2\n");
    write_reach_check(text, name);
}

/* An entry of routine_sources, with what it includes, once each, and with no name made global. */
static void copy_source(listing *text, const char *entry, listing *copied) {
    char heading[64];
    snprintf(heading, sizeof heading, "\f%s\n", entry);
    const char *line = strstr(routine_sources, heading);
    if (line == NULL || (copied->items != NULL && strstr(copied->items, heading) != NULL)) {
        return;
    }
    listing_printf(copied, "%s", heading);
    for (line += strlen(heading); *line != '\0' && *line != '\f'; line = strchr(line, '\n') + 1) {
        char path[60];
        if (line[0] == '#' && sscanf(line, "#include \"%59[^\"]", path) == 1) {
            copy_source(text, strchr(path, '/') == NULL ? path : strrchr(path, '/') + 1, copied);
        } else if (strncmp(line + strspn(line, " "), ".global ", strlen(".global ")) != 0) {
            listing_printf(text, "%.*s\n", (int)strcspn(line, "\n"), line);
        }
    }
}

static void write_routine(listing *text, const char *name, const char *routine) {
    listing copied = {0};
    listing_printf(text,
                   "\n// The rest is the source of %s from fixcalc's AVR library, under local "
                   "names.\n#define %s %s_%s\n",
                   routine, routine, name, routine);
    copy_source(text, routine, &copied);
    text->failed |= copied.failed;
    free(copied.items);
}

void listing_function(listing *text, const char *name, const code *source,
                      const finished_code *finished) {
    listing_printf(text,
                   "#if !defined(__AVR_HAVE_MUL__)\n"
                   "#error \"%s needs an AVR with the MUL instruction\"\n#endif\n",
                   name);
    if (has_instruction(&finished->instructions, I_LOAD_ARGUMENT)) {
        listing_printf(text,
                       "#if defined(__AVR_3_BYTE_PC__)\n    .set    .Lreturn_address_size, 3\n"
                       "#else\n    .set    .Lreturn_address_size, 2\n#endif\n");
    }
    listing_printf(text, "\n    .section .text.%s, \"ax\", @progbits\n    .global %s\n", name,
                   name);
    listing_printf(text, "    .type   %s, @function\n%s:\n", name, name);
    write_instructions(text, name, source, &finished->instructions);
    listing_printf(text, "    .size   %s, . - %s\n", name, name);
    if (source->tables.count > 0) {
        write_tables(text, name, source);
    }
    if (source->routine.row != NULL) {
        write_routine(text, name, source->routine.row->name);
    }
}

static bool is_reserved(const char *name) {
    static const char words[] =
        " AVR alignas alignof and and_eq asm auto bitand bitor bool break case catch char class "
        "compl const const_cast constexpr continue decltype default defined delete do double "
        "dynamic_cast else enum exit explicit export extern false float for friend goto if inline "
        "int int16_t int32_t int8_t long main mutable namespace new noexcept not not_eq nullptr "
        "operator or or_eq private protected public register reinterpret_cast restrict return "
        "short signed sizeof static static_assert static_cast struct switch template this "
        "thread_local throw true try typedef typeid typename typeof uint16_t uint32_t uint8_t "
        "union unsigned using virtual void volatile wchar_t while xor xor_eq _exit ";
    char spaced[LONGEST_NAME + 3];
    snprintf(spaced, sizeof spaced, " %s ", name);
    return strstr(words, spaced) != NULL ||
           (name[0] == '_' && (name[1] == '_' || (name[1] >= 'A' && name[1] <= 'Z')));
}

bool is_usable_name(const char *name) {
    size_t length = 0;
    while (is_name_character(name[length])) {
        length++;
    }
    return length > 0 && length <= LONGEST_NAME && name[length] == '\0' && !is_digit(name[0]) &&
           !is_reserved(name);
}

bool check_function_name(const char *name, problem *error) {
    if (!is_usable_name(name)) {
        return FAIL(
            error, STATUS_INPUT,
            "'%s' cannot name a function: use up to %d letters, digits and _, with no digit "
            "first, that C and C++ do not reserve",
            excerpt_of(name, strlen(name)).text, LONGEST_NAME);
    }
    return true;
}
