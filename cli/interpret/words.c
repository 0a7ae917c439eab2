#include "cli/interpret/words.h"

#include <stdlib.h>

#include "cli/interpret/interpret.h"

bool words_prepare(word_values *words, const program *code, engine *machine, problem *error) {
    words->code = code;
    words->machine = machine;
    if (!LIST_RESERVE(words->results, code->steps.count, error)) {
        return false;
    }
    for (size_t id = 0; id < code->steps.count; id++) {
        const fx_result constant = code->steps.items[id].constant;
        words->results.items[id] = (word_result){.word = constant.word, .flags = constant.flags};
    }
    return true;
}

static bool take_step(void *values, const step *taken, step_id id, problem *error) {
    word_values *words = values;
    word_result *result = &words->results.items[id];
    bool done = true;
    if (taken->kind == STEP_OPERATION) {
        fx_word operands[MOST_OPERANDS];
        for (unsigned i = 0; i < taken->operand_count; i++) {
            operands[i] = words->results.items[taken->operands[i]].word;
        }
        words->last_taken = id;
        done = engine_apply(words->machine, &taken->route, operands, result, error);
    }
    words->total.flags |= result->flags; /* an overflow that was made an error is still one */
    words->total.cycles += result->cycles;
    return done;
}

bool words_run(word_values *words, step_id first, step_id end, step_id value, problem *error) {
    words->total = (word_result){0};
    if (!interpret(words->code, first, end, take_step, words, error)) {
        return false;
    }
    words->total.word = words->results.items[value].word;
    return true;
}

void words_free(word_values *words) {
    free(words->results.items);
}
