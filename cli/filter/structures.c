#include "cli/filter/structures.h"

#include "cli/filter/forms.h"

typedef enum {
    FORM_STATE_VARIABLE,
    FORM_BY_POLES, /* state variable for poles near z = 1 or z = -1, and otherwise factored */
    FORM_RESONATOR,
    FORM_DELTA,
    FORM_FACTORED,
    FORM_DIRECT,
    FORM_COUNT
} section_form;

/* Each section is scaled to take the fewest products, and one factor makes up for them all. */
typedef enum {
    GAIN_AT_INPUT,
    GAIN_IN_LAST_SECTION,
    GAIN_AT_OUTPUT,
    GAIN_PLACE_COUNT
} gain_place;

typedef enum {
    SHARPEST_LAST,
    ZEROS_FIRST, /* as taps on the input, before sections with only poles */
    SHARPEST_FIRST,
    ARRANGEMENT_COUNT
} arrangement;

typedef struct {
    section_form form;
    gain_place gain;
    arrangement order;
    double precision;
} cascade_recipe;

/* How many products a FIR filter may add at a time. */
static const int tap_groups[] = {1, 2, 3, 4};

int count_structures(const transfer_function *filter) {
    return is_recursive(filter) ? FORM_COUNT * GAIN_PLACE_COUNT * ARRANGEMENT_COUNT
                                : (int)(sizeof tap_groups / sizeof *tap_groups);
}

static network_signal add_numerator(network *net, network_signal input, const polynomial *b,
                                    int group) {
    wide taps[MOST_TAPS];
    for (int k = 0; k < b->count; k++) {
        taps[k] = wide_of_fraction(b->at[k]);
    }
    return add_taps(net, input, taps, b->count, group);
}

static section_form form_of(const cascade_recipe *recipe, const section *filter) {
    if (filter->a.degree == 0) {
        return FORM_FACTORED;
    }
    if (recipe->form == FORM_BY_POLES) {
        return delta_gain(&filter->a) < 0.4 ? FORM_STATE_VARIABLE : FORM_FACTORED;
    }
    return recipe->form;
}

static bool is_direct(section_form form) {
    return form == FORM_FACTORED || form == FORM_DIRECT;
}

static delta_variant variant_of(section_form form) {
    if (form == FORM_RESONATOR) {
        return RESONATOR;
    }
    return form == FORM_STATE_VARIABLE ? STATE_VARIABLE : PLAIN_DELTA;
}

/* A delta form may read its input twice, and should not multiply it twice. */
static network_signal multiplied_out(network *net, network_signal signal) {
    if (fabs(wide_to_double(wide_sub(signal.factor, wide_of(1)))) < 0x1p-120) {
        return signal;
    }
    const network_signal product = network_add_node(net, 'u', 0);
    network_add_term(net, product, signal);
    return product;
}

/* Adds the sections, and returns their output with the gain that is still owed as its factor. */
static network_signal add_sections(network *net, network_signal signal, const cascade *split,
                                   const cascade_recipe *recipe) {
    wide owed = split->gain;
    for (int i = 0; i < split->count; i++) {
        const section *filter =
            &split->sections[recipe->order == SHARPEST_FIRST ? split->count - 1 - i : i];
        const section_form form = form_of(recipe, filter);
        const int number = split->count > 1 ? i + 1 : 0;
        const bool pays = recipe->gain == GAIN_IN_LAST_SECTION && i == split->count - 1;
        if (is_direct(form)) {
            signal = add_direct_form(net, pays ? signal_times(signal, owed) : signal, filter,
                                     form == FORM_FACTORED, number);
        } else {
            const delta_options options = {variant_of(form), pays, owed, recipe->precision, number};
            signal = add_delta_form(net, multiplied_out(net, signal), filter, &options);
        }
        owed = pays ? wide_of(1) : wide_mul(owed, signal.factor);
        signal.factor = wide_of(1);
    }
    return signal_times(signal, owed);
}

/* Builds the cascade with `early` as a factor on its input, and returns its output. */
static network_signal add_cascade(network *net, const filter_job *job, const cascade_recipe *recipe,
                                  wide early) {
    cascade split = split_into_sections(job->filter);
    network_signal signal = signal_times(network_start(net), early);
    if (recipe->order == ZEROS_FIRST) {
        signal = add_numerator(net, signal, &job->filter->b, 2);
        split.gain = wide_of(1);
        for (int i = 0; i < split.count; i++) {
            split.sections[i].b = (quadratic){{wide_of(1)}, 0};
        }
    }
    split.gain = wide_div(wide_scale(split.gain, word_scale(job)), early);
    return add_sections(net, signal, &split, recipe);
}

static bool suits(const cascade_recipe *recipe, const cascade *split) {
    if (recipe->order != SHARPEST_LAST && split->count == 1) {
        return false;
    }
    if (recipe->order == ZEROS_FIRST && recipe->gain != GAIN_AT_INPUT) {
        return false;
    }
    for (int i = 0; i < split->count && split->count > 1; i++) {
        const section *filter = &split->sections[i];
        if (is_direct(form_of(recipe, filter)) && delta_gain(&filter->a) < 1e-3) {
            return false;
        }
    }
    return true;
}

static void describe_cascade(network *net, const cascade_recipe *recipe, const cascade *split) {
    int direct = 0;
    int first_order = 0;
    for (int i = 0; i < split->count; i++) {
        direct += is_direct(form_of(recipe, &split->sections[i]));
        first_order += split->sections[i].a.degree == 1 && split->sections[i].b.degree <= 1;
    }
    const char *form = "direct form I";
    if (direct < split->count) {
        const bool is_delta = recipe->form == FORM_DELTA || recipe->form == FORM_RESONATOR ||
                              first_order == split->count;
        const char *pure = is_delta ? "delta form" : "state-variable form";
        const char *mixed = is_delta ? "delta and direct forms" : "state-variable and direct forms";
        form = direct == 0 ? pure : mixed;
    }
    if (split->count == 1) {
        snprintf(net->description, sizeof net->description, "%s-order section in %s",
                 first_order == 1 ? "first" : "second", form);
    } else {
        snprintf(net->description, sizeof net->description, "%s%d sections in %s",
                 recipe->order == ZEROS_FIRST ? "taps for the zeros, then " : "cascade of ",
                 split->count, form);
    }
}

static void add_output(network *net, network_signal signal) {
    network_add_term(net, network_add_node(net, 'y', 0), signal);
}

/* About how many tolerances the output spans. */
static double precision_of(const filter_job *job) {
    const double extent = fmin(ldexp(magnitude_of(job->input_range), word_scale(job)),
                               magnitude_of(words_of_format(job->output_format)));
    return fmax(extent, 1) / fmin(job->tolerance, 1);
}

static bool build_cascade(const filter_job *job, int number, network *net) {
    const cascade_recipe recipe = {.order = (arrangement)(number % ARRANGEMENT_COUNT),
                                   .form = (section_form)(number / ARRANGEMENT_COUNT % FORM_COUNT),
                                   .gain = (gain_place)(number / ARRANGEMENT_COUNT / FORM_COUNT),
                                   .precision = precision_of(job)};
    const cascade split = split_into_sections(job->filter);
    if (!suits(&recipe, &split)) {
        return false;
    }
    network_signal output = add_cascade(net, job, &recipe, wide_of(1));
    if (recipe.gain == GAIN_AT_INPUT) {
        output = add_cascade(net, job, &recipe, output.factor);
    }
    add_output(net, output);
    network_simplify(net);
    describe_cascade(net, &recipe, &split);
    return true;
}

static void build_fir(const filter_job *job, int group, network *net) {
    const polynomial *b = &job->filter->b;
    const network_signal input =
        signal_times(network_start(net), wide_scale(wide_of(1), word_scale(job)));
    add_numerator(net, input, b, group);
    /* The last partial sum is the output. */
    snprintf(net->nodes[output_node(net)].name, sizeof net->nodes->name, "y");
    bool shares = false;
    for (int i = 0; i < net->count; i++) {
        shares |= net->nodes[i].name[0] == 'p';
    }
    snprintf(net->description, sizeof net->description, "FIR of %d tap%s%s", b->count,
             b->count == 1 ? "" : "s", shares ? ", equal ones sharing a product" : "");
}

bool build_structure(const filter_job *job, int number, network *net) {
    if (is_recursive(job->filter)) {
        return build_cascade(job, number, net);
    }
    build_fir(job, tap_groups[number], net);
    return true;
}
