#include "tests/exhaustive/translate.h"

#include <stdlib.h>

#include "tests/exhaustive/decode.h"

enum {
    LONGEST_SKIPPABLE = 8 /* instructions */
};

/* Indexed by word address. An instruction that cannot be reached has 0 cycles. */
typedef struct {
    const sim_image *image;
    instruction *code;
} listing;

static bool follow(const listing *program, uint32_t address, problem *error) {
    instruction found;
    if (!decode(program->image, address, &found, error)) {
        return false;
    }
    if (program->code[address / 2].cycles != 0) {
        return true;
    }
    program->code[address / 2] = found;
    const bool goes_on = found.flow != FLOW_JUMP && found.flow != FLOW_RETURN;
    const bool may_leave = found.flow == FLOW_JUMP || found.flow == FLOW_BRANCH;
    return (!goes_on || follow(program, address + 2, error)) &&
           (!may_leave || follow(program, found.target, error));
}

static bool passes_over_little(const listing *program, uint32_t address, uint32_t target) {
    if (target <= address || target > address + 2 + 2 * LONGEST_SKIPPABLE) {
        return false;
    }
    for (uint32_t next = address + 2; next < target; next += 2) {
        if (program->code[next / 2].flow != FLOW_PLAIN) {
            return false;
        }
    }
    return true;
}

static void write_jump(uint32_t address, uint32_t target, FILE *out) {
    fprintf(out, "%s(at_%04x)", target > address ? "FORWARD" : "BACK", target);
}

static void write_instruction(const listing *program, uint32_t address, FILE *out) {
    const instruction *step = &program->code[address / 2];
    fprintf(out, " cycles += %u; ", step->cycles);
    if (step->flow == FLOW_JUMP) {
        write_jump(address, step->target, out);
    } else if (step->flow != FLOW_BRANCH) {
        fputs(step->text, out);
    } else if (passes_over_little(program, address, step->target)) {
        fprintf(out, "SKIPPABLE(%s)\n", step->text);
        for (uint32_t next = address + 2; next < step->target; next += 2) {
            write_instruction(program, next, out);
        }
        fputs(" END_SKIPPABLE(1) ", out);
        write_jump(address, step->target, out);
    } else {
        fprintf(out, "BRANCH(%s, 1, ", step->text);
        write_jump(address, step->target, out);
        fputs(")", out);
    }
    fputs(";\n", out);
}

static void write_program(const listing *program, uint32_t entry, FILE *out) {
    fprintf(out,
            "#include \"tests/exhaustive/instructions.h\"\n\n"
            "static inline lane_set call(const sim_image *image, lanes low, uint16_t high,\n"
            "                            lane_set live, answers *out) {\n"
            "ENTER;\ngoto at_%04x;\n",
            entry);
    for (uint32_t address = 0; address < program->image->flash_size; address += 2) {
        if (program->code[address / 2].cycles != 0) {
            fprintf(out, "at_%04x:", address);
            write_instruction(program, address, out);
        }
    }
    fputs("}\n", out);
}

bool translate(const sim_routine *routine, const routine_row *formats, FILE *out, problem *error) {
    const sim_image *image = routine->image;
    const listing program = {image, calloc(image->flash_size / 2 + 1, sizeof(instruction))};
    if (program.code == NULL) {
        return FAIL_NO_MEMORY(error);
    }
    const bool decoded = follow(&program, routine->address, error);
    if (decoded) {
        fprintf(out, "#define OPERAND_WIDTH %d\n#define RESULT_WIDTH %d\n",
                formats->operands[0].width, formats->result.width);
        write_program(&program, routine->address, out);
    }
    free(program.code);
    return decoded;
}
