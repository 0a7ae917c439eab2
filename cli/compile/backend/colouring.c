#include "cli/compile/backend/colouring.h"

#include <math.h>

#include "cli/compile/backend/random.h"

enum {
    MOST_MOVED = 8,
    SCORE_OF_MOVE = 8,
    SCORE_OF_WORD_MOVE = 5,
    SCORE_OF_SAVING = 24
};

static uint32_t free_during(const colouring *state, const lifetime *life) {
    uint32_t taken = 0;
    for (int moment = life->first; moment <= life->last; moment++) {
        taken |= state->busy[moment];
    }
    return life->allowed & ~taken;
}

static void toggle_busy(colouring *state, reg number) {
    const lifetime *life = &state->lives[number];
    for (int moment = life->first; moment <= life->last; moment++) {
        state->busy[moment] ^= UINT32_C(1) << state->places[number];
    }
}

static void place_at(colouring *state, reg number, unsigned place) {
    state->places[number] = (uint8_t)place;
    state->saved |= UINT32_C(1) << place;
    toggle_busy(state, number);
}

static void unplace(colouring *state, reg number) {
    if (state->places[number] != UNPLACED) {
        toggle_busy(state, number);
        state->places[number] = UNPLACED;
    }
}

/* The places at which a register could still be half of a MOVW with `beside`, to or from the pair
 * `across` and `across_beside`. */
static uint32_t word_move_places(const colouring *state, reg beside, reg across,
                                 reg across_beside) {
    const unsigned partner = state->places[beside];
    const unsigned other = state->places[across];
    const unsigned other_partner = state->places[across_beside];
    uint32_t places = 0;
    if (partner != UNPLACED) {
        places = UINT32_C(1) << (partner ^ 1);
    } else {
        const uint32_t open =
            free_during(state, &state->lives[beside]) & (state->saved | ~call_saved);
        places = (open & 0x55555555) << 1 | (open & 0xaaaaaaaa) >> 1;
    }
    if (other != UNPLACED) {
        places &= other_partner == UNPLACED || other_partner == (other ^ 1)
                      ? UINT32_C(0x55555555) << (other & 1)
                      : 0;
    }
    return places;
}

static void score_move(const colouring *state, reg number, int index, int *scores) {
    const instruction *move = &state->list->items[index];
    const bool is_target = move->d == number;
    const reg across = is_target ? move->s : move->d;
    if (state->places[across] != UNPLACED) {
        scores[state->places[across]] += SCORE_OF_MOVE;
    }
    for (int i = index - 1; i <= index + 1; i += 2) {
        if (i < 0 || i >= (int)state->list->count || state->list->items[i].op != I_MOV) {
            continue;
        }
        const instruction *next = &state->list->items[i];
        const uint32_t places = word_move_places(state, is_target ? next->d : next->s, across,
                                                 is_target ? next->s : next->d);
        for (unsigned place = 0; place < FIRST_VIRTUAL; place++) {
            scores[place] += (places >> place & 1) != 0 ? SCORE_OF_WORD_MOVE : 0;
        }
    }
}

/* False if nothing is free. */
static bool place_best(colouring *state, reg number, unsigned noise) {
    const lifetime *life = &state->lives[number];
    const uint32_t open = free_during(state, life);
    int scores[FIRST_VIRTUAL] = {0};
    for (int i = life->first / 2; i <= life->last / 2 && open != 0; i++) {
        const instruction *at = &state->list->items[i];
        if (at->op == I_MOV && (at->d == number || at->s == number)) {
            score_move(state, number, i, scores);
        }
    }
    int best = -1;
    for (int place = 0; place < FIRST_VIRTUAL; place++) {
        if ((open >> place & 1) == 0) {
            continue;
        }
        /* The registers that more instructions can use are kept for those. */
        scores[place] +=
            2 * (place < 16) + (place > 25) + (int)random_below(&state->seed, noise + 1);
        scores[place] -= ((call_saved & ~state->saved) >> place & 1) != 0 ? SCORE_OF_SAVING : 0;
        best = best < 0 || scores[place] > scores[best] ? place : best;
    }
    if (best >= 0) {
        place_at(state, number, (unsigned)best);
    }
    return best >= 0;
}

static bool overlap(const lifetime *a, const lifetime *b) {
    return a->first <= b->last && b->first <= a->last;
}

/* What is lost by moving it out of its place: little, if there is another. */
static double weight_of(const colouring *state, reg number) {
    const lifetime *life = &state->lives[number];
    if (free_during(state, life) != 0) {
        return 1e-6;
    }
    return number >= state->first_unspillable ? INFINITY
                                              : (double)life->uses / (life->last - life->first + 1);
}

/* Takes the place of those that lose least by it, unless it loses less itself. */
static void displace(colouring *state, reg number) {
    const lifetime *life = &state->lives[number];
    double losses[FIRST_VIRTUAL] = {0};
    for (reg other = FIRST_VIRTUAL; other < state->register_count; other++) {
        if (state->places[other] != UNPLACED && overlap(life, &state->lives[other])) {
            losses[state->places[other]] += weight_of(state, other);
            toggle_busy(state, other);
        }
    }
    const uint32_t open = free_during(state, life);
    int best = -1;
    for (int place = 0; place < FIRST_VIRTUAL; place++) {
        if ((open >> place & 1) != 0 && (best < 0 || losses[place] < losses[best])) {
            best = place;
        }
    }
    for (reg other = FIRST_VIRTUAL; other < state->register_count; other++) {
        if (state->places[other] != UNPLACED && overlap(life, &state->lives[other])) {
            toggle_busy(state, other);
        }
    }
    if (best < 0 || losses[best] >= weight_of(state, number)) {
        return;
    }
    reg moved[MOST_MOVED];
    unsigned moved_count = 0;
    for (reg other = FIRST_VIRTUAL; other < state->register_count; other++) {
        if (state->places[other] == best && overlap(life, &state->lives[other])) {
            unplace(state, other);
            moved[moved_count++ % MOST_MOVED] = other;
        }
    }
    place_at(state, number, (unsigned)best);
    for (unsigned i = 0; i < moved_count && i < MOST_MOVED; i++) {
        place_best(state, moved[i], 0);
    }
}

unsigned place_registers(colouring *state) {
    for (unsigned i = 0; i < state->register_count; i++) {
        state->places[i] = i < FIRST_VIRTUAL ? (uint8_t)i : UNPLACED;
    }
    for (int i = 0; i < (int)state->list->count; i++) {
        const instruction *at = &state->list->items[i];
        if (names_d(at) && is_virtual(at->d) && state->lives[at->d].first / 2 == i &&
            !place_best(state, at->d, 0)) {
            displace(state, at->d);
        }
    }
    unsigned unplaced = 0;
    for (unsigned i = FIRST_VIRTUAL; i < state->register_count; i++) {
        unplaced += state->lives[i].first >= 0 && state->places[i] == UNPLACED;
    }
    return unplaced;
}

/* The cycles of the moves, and of saving registers. It brings `saved` up to date. */
static unsigned cost_of_places(colouring *state) {
    const uint8_t *places = state->places;
    const instruction *single = NULL; /* the move before, if it is not yet half of a MOVW */
    unsigned cycles = 0;
    state->saved = 0;
    for (size_t i = 0; i < state->list->count; i++) {
        const instruction *at = &state->list->items[i];
        if (at->op == I_NOTE || (at->op == I_MOV && places[at->d] == places[at->s])) {
            continue;
        }
        const bool pairs =
            at->op == I_MOV && single != NULL &&
            make_word_move(places[single->d], places[single->s], places[at->d], places[at->s]);
        single = at->op == I_MOV && !pairs ? at : NULL;
        cycles += single != NULL;
        state->saved |= opcode_has(at, WRITES_D) ? UINT32_C(1) << places[at->d] : 0;
    }
    return cycles + 4 * (unsigned)__builtin_popcount(state->saved & call_saved);
}

/* Some registers that are named near one another. */
static unsigned pick_neighbours(colouring *state, reg *picked) {
    const unsigned count = (unsigned)state->list->count;
    const unsigned centre = random_below(&state->seed, count);
    unsigned picked_count = 0;
    for (unsigned tries = 2 + random_below(&state->seed, 20);
         tries > 0 && picked_count < MOST_MOVED; tries--) {
        const instruction *at =
            &state->list->items[(centre + random_below(&state->seed, 24)) % count];
        const reg number = opcode_has(at, READS_S) && (tries & 1) != 0 ? at->s : at->d;
        bool is_new = names_d(at) && is_virtual(number);
        for (unsigned i = 0; i < picked_count; i++) {
            is_new &= picked[i] != number;
        }
        if (is_new) {
            picked[picked_count++] = number;
        }
    }
    return picked_count;
}

void improve_places(colouring *state, unsigned tries) {
    unsigned cost = cost_of_places(state);
    for (unsigned round = 0; round < tries && cost > 0; round++) {
        reg picked[MOST_MOVED];
        uint8_t before[MOST_MOVED];
        const unsigned count = pick_neighbours(state, picked);
        const uint32_t saved = state->saved;
        for (unsigned i = 0; i < count; i++) {
            before[i] = state->places[picked[i]];
            unplace(state, picked[i]);
            state->saved &= ~(UINT32_C(1) << before[i]) | (round % 2 == 0 ? UINT32_MAX : 0);
        }
        bool fits = true;
        for (unsigned i = 0; i < count && fits; i++) {
            fits = place_best(state, picked[i], round % 3 == 0 ? 12 : 4);
        }
        const unsigned new_cost = fits ? cost_of_places(state) : cost + 1;
        if (new_cost <= cost) {
            cost = new_cost;
            continue;
        }
        for (unsigned i = 0; i < count; i++) {
            unplace(state, picked[i]);
        }
        for (unsigned i = 0; i < count; i++) {
            place_at(state, picked[i], before[i]);
        }
        state->saved = saved;
    }
}
