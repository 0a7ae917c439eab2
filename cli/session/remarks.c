#include "cli/session/remarks.h"

#include <inttypes.h>

#include "cli/common/messages.h"

/* In a long script, more than this would bury what else is said. */
enum {
    MOST_WARNINGS = 10
};

static bool may_warn(session *calculator) {
    if (!calculator->interactive && ++calculator->warnings > MOST_WARNINGS) {
        return false;
    }
    sink_drain(&calculator->out); /* so that the two streams stay in order */
    return true;
}

void remark_on_flags(session *calculator, const source_line *where, const shown_result *shown,
                     bool was_printed) {
    const display *style = &calculator->chosen.style;
    const unsigned flags = shown->value.flags;
    if (was_printed && shows_truth(style)) {
        return;
    }
    if ((flags & ~(unsigned)FLAG_GENERIC) != 0 && may_warn(calculator)) {
        print_remark(PROGRAM, where, "warning", "%s in %s",
                     flags_figure(flags & ~(unsigned)FLAG_GENERIC, "", " and ").text,
                     excerpt_of(shown->input.text, shown->input.length).text);
    }
    if ((flags & FLAG_GENERIC) != 0 && was_printed && style->field == PRINT_CYCLES &&
        !calculator->noted_generic) {
        calculator->noted_generic = true;
        sink_drain(&calculator->out);
        print_remark(
            PROGRAM, where, "note",
            "generic: no assembler routine covers this, so the cycles are those of compiled C");
    }
}

void hint_at_angles(session *calculator, const source_line *where, const tree *parsed,
                    const evaluation *values) {
    for (size_t id = 0; id < parsed->nodes.count && !calculator->chosen.engine.rules.mode.radians;
         id++) {
        const node *source = &parsed->nodes.items[id];
        const char *hint = NULL;
        if (source->kind == NODE_PI && source->in_angle) {
            hint =
                "angles are in degrees, so pi is about 3 degrees here; for radians use --angle rad";
        } else if (source->kind == NODE_OPERATION && (source->op->traits & OP_GIVES_ANGLE) != 0 &&
                   values != NULL && (values->values.items[id].flags & FX_OVERFLOW) != 0) {
            hint = "the format cannot hold this angle in degrees; try --angle rad";
        }
        if (hint != NULL) {
            if (may_warn(calculator)) {
                print_remark(PROGRAM, where, "hint", "%s", hint);
            }
            return;
        }
    }
}

bool explain_angle(const tree *parsed, node_id failed, const fx_mode *mode, problem *error) {
    if (failed != NO_NODE && parsed->nodes.items[failed].in_angle && !mode->radians) {
        problem_append(error, "; or give the angle in radians, with --angle rad");
    }
    return false;
}

void finish_remarks(session *calculator) {
    if (calculator->warnings > MOST_WARNINGS) {
        print_remark(PROGRAM, NULL, "note", "%" PRIu64 " more warnings were left out",
                     calculator->warnings - MOST_WARNINGS);
    }
    calculator->warnings = 0;
}
