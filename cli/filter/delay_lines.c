#include "cli/filter/delay_lines.h"

enum {
    RING_CYCLES = 11, /* for its index */
    STORE_CYCLES = 2
};

static int size_of(const delay_lines *lines, int node) {
    return (int)bytes_for(lines->plans[node].range);
}

/* In bytes, for one copy of the samples. */
static int ring_length(const delay_lines *lines) {
    return (lines->structure->history[INPUT_NODE] + 1) * size_of(lines, INPUT_NODE);
}

static interval ring_index_range(const delay_lines *lines) {
    return (interval){0, ring_length(lines) - size_of(lines, INPUT_NODE)};
}

static bool is_ring(const delay_lines *lines, int node) {
    return node == INPUT_NODE && lines->has_ring;
}

void open_delay_lines(delay_lines *lines, code *out, const analyzed_network *structure,
                      const node_plan *plans, const integer *address) {
    *lines = (delay_lines){.out = out, .structure = structure, .plans = plans, .address = *address};
    const int store_cycles = STORE_CYCLES * size_of(lines, INPUT_NODE);
    lines->has_ring =
        structure->history[INPUT_NODE] * store_cycles > RING_CYCLES + 2 * store_cycles;
    int offset = 0;
    int slot = 0;
    for (int node = 0; node < structure->net.count; node++) {
        lines->first_slot[node] = slot;
        for (int k = 0; k < structure->history[node] && !is_ring(lines, node); k++) {
            lines->slots[slot++].offset = offset;
            offset += size_of(lines, node);
        }
    }
    lines->ring_index_offset = offset;
    if (lines->has_ring) {
        offset += (int)bytes_for(ring_index_range(lines)) + 2 * ring_length(lines);
    }
    lines->size = (unsigned)offset;
    if (lines->size > 0) {
        point_at(out, address);
    }
}

static bool reaches(const delay_lines *lines, int offset, int size) {
    return offset >= lines->z_offset && offset + size - 1 <= lines->z_offset + MOST_DISPLACEMENT;
}

/* Moves Z if it must, and returns the displacement from it. If `looks_back`, the bytes before these
 * are needed sooner than those after them. */
static unsigned reach(delay_lines *lines, int offset, int size, bool looks_back) {
    if (!reaches(lines, offset, size)) {
        const bool stops_short = looks_back && offset > lines->z_offset;
        const int target = stops_short ? offset + size - 1 - MOST_DISPLACEMENT : offset;
        advance_pointer(lines->out, target - lines->z_offset);
        lines->z_offset = target;
    }
    return (unsigned)(offset - lines->z_offset);
}

static unsigned reach_slot(delay_lines *lines, const struct slot *slot, int size) {
    if (lines->z_is_in_ring) {
        point_at(lines->out, &lines->address);
        lines->z_is_in_ring = false;
        lines->z_offset = 0;
    }
    return reach(lines, slot->offset, size, false);
}

/* The index counts bytes, and goes down so that older samples lie after the newest. */
static void push_into_ring(delay_lines *lines, const integer *value) {
    code *out = lines->out;
    const int size = size_of(lines, INPUT_NODE);
    const interval range = ring_index_range(lines);
    const unsigned place = reach(lines, lines->ring_index_offset, (int)bytes_for(range), false);
    emit_note(out, "step the ring's index down, and store x there and one ring further on");
    const integer index = load_integer(out, place, range);
    const int inside = new_label(out);
    for (unsigned i = 0; i < index.size; i++) {
        emit_constant(out, i == 0 ? I_SUBI : I_SBCI, index.bytes[i], i == 0 ? size : 0);
    }
    emit_branch(out, I_BRCC, inside);
    for (unsigned i = 0; i < index.size; i++) {
        emit_constant(out, I_LDI, index.bytes[i], precise_byte(precise_of(range.high), (int)i));
    }
    place_label(out, inside);
    store_integer(out, place, range, &index);
    emit(out, I_ADD, Z_LOW, index.bytes[0]);
    emit(out, I_ADC, Z_HIGH, index.size > 1 ? index.bytes[1] : zero_register(out));
    lines->z_is_in_ring = true;
    lines->z_offset -= lines->ring_index_offset + (int)index.size;
    for (int copy = 0; copy < 2; copy++) {
        store_integer(out, reach(lines, copy * ring_length(lines), size, true),
                      lines->plans[INPUT_NODE].range, value);
    }
}

static integer read_slot(delay_lines *lines, int node, int delay) {
    struct slot *slot = &lines->slots[lines->first_slot[node] + delay - 1];
    if (slot->value.size == 0) {
        slot->value = load_integer(lines->out, reach_slot(lines, slot, size_of(lines, node)),
                                   lines->plans[node].range);
    }
    return slot->value;
}

void push_value(delay_lines *lines, int node, const integer *value) {
    if (is_ring(lines, node)) {
        push_into_ring(lines, value);
        return;
    }
    integer newer = *value;
    for (int delay = 1; delay <= lines->structure->history[node]; delay++) {
        const integer older = read_slot(lines, node, delay);
        const struct slot *slot = &lines->slots[lines->first_slot[node] + delay - 1];
        store_integer(lines->out, reach_slot(lines, slot, size_of(lines, node)),
                      lines->plans[node].range, &newer);
        newer = older;
    }
}

integer read_past(delay_lines *lines, const network_term *term) {
    if (!is_ring(lines, term->source)) {
        return read_slot(lines, term->source, term->delay);
    }
    /* Z has lost the ring once it has been to a short line, so the taps must all come first. */
    lines->out->failed |= !lines->z_is_in_ring;
    const int size = size_of(lines, INPUT_NODE);
    const int offset = term->delay * size;
    const unsigned place = reach(lines, offset, size, offset < lines->farthest_read);
    if (offset > lines->farthest_read) {
        lines->farthest_read = offset;
    }
    return load_integer(lines->out, place, lines->plans[INPUT_NODE].range);
}

bool is_within_reach(const delay_lines *lines, const network_term *term) {
    const int size = size_of(lines, term->source);
    return is_ring(lines, term->source) && reaches(lines, term->delay * size, size);
}
