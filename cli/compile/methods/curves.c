#include "cli/compile/methods/curves.h"

#include <stdlib.h>
#include <string.h>

#include "cli/walk/interrupt.h"

enum {
    MOST_RECIPES = 8,
    FEW_PIECES = 8 /* evenly spaced, that no other spacing is worth trying */
};

typedef struct {
    curve_cache *cache;
    curve_menu *menu;
    curve_function function;
    piece pieces[MOST_PIECES];
    unsigned count;
    horner_recipe recipes[MOST_RECIPES]; /* the cheapest first */
    unsigned recipe_count;
} menu_search;

static bool beats(const curve_design *a, const curve_design *b) {
    return a->cycles <= b->cycles && a->flash_bytes <= b->flash_bytes;
}

/* Takes over the design. */
static void offer(curve_menu *menu, curve_design *design) {
    problem ignored;
    bool is_kept = LIST_RESERVE(menu->designs, menu->designs.count + 1, &ignored);
    curve_design *designs = menu->designs.items;
    for (size_t i = 0; i < menu->designs.count; i++) {
        is_kept &= !beats(&designs[i], design);
    }
    if (!is_kept) {
        code_free(&design->fragment);
        return;
    }
    size_t count = 0;
    for (size_t i = 0; i < menu->designs.count; i++) {
        if (beats(design, &designs[i])) {
            code_free(&designs[i].fragment);
        } else {
            designs[count++] = designs[i];
        }
    }
    menu->designs.count = count + 1;
    for (; count > 0 && designs[count - 1].cycles > design->cycles; count--) {
        designs[count] = designs[count - 1];
    }
    designs[count] = *design;
}

/* The fewest bytes that so many rows can take, if each coefficient is a byte longer than the next.
 */
static bool may_fit(const menu_search *search, unsigned degree) {
    const unsigned constant = bytes_for(search->function.results);
    return search->count > 0 && search->count * (constant + degree) <= search->cache->most_bytes;
}

/* Leaves the pieces in the search, and returns their error: infinite if they are too many. */
static double try_density(menu_search *search, partition *cuts, double density, unsigned degree,
                          double enough) {
    const interval words = search->menu->request.words;
    set_density(cuts, words, density);
    search->count = list_pieces(cuts, words, search->pieces);
    search->cache->formula->work += 4 * search->count;
    return may_fit(search, degree)
               ? error_of_fit(&search->function, search->pieces, search->count, degree, enough)
               : INFINITY;
}

/* Raises the density until the error is within `wanted`. False if the table grows too large. */
static bool refine(menu_search *search, partition *cuts, double *density, unsigned degree,
                   double wanted, double *error) {
    for (;;) {
        *error = try_density(search, cuts, *density, degree, 4 * wanted);
        if (*error <= wanted || !may_fit(search, degree) || *density > MOST_PIECES) {
            return *error <= wanted;
        }
        /* The error falls as the power degree + 1 of the density, once the pieces are short. */
        const double factor = smaller(pow(*error / wanted, 0.8 / (degree + 1)), 2);
        *density = larger(*density * larger(factor, 1.04), floor(*density) + 1);
    }
}

/* Tries the recipes before `*recipe_count`, and lowers that to the first which works. */
static void try_recipes(menu_search *search, const partition *cuts, unsigned degree, double error,
                        unsigned *recipe_count) {
    precise *coefficients = malloc((size_t)search->count * (degree + 1) * sizeof *coefficients);
    if (coefficients == NULL) {
        return;
    }
    for (unsigned i = 0; i < search->count; i++) {
        fit_piece(&search->function, &search->pieces[i], degree, coefficients + i * (degree + 1));
    }
    const fitted_curve fitted = {&search->function, *cuts, search->pieces, search->count, degree,
                                 coefficients,      error};
    for (unsigned i = 0; i < *recipe_count && !interrupted; i++) {
        curve_design design;
        if (design_curve(&fitted, &search->recipes[i], &search->cache->blank,
                         search->cache->most_bytes, &design)) {
            offer(search->menu, &design);
            *recipe_count = i;
        } else {
            code_free(&design.fragment);
        }
    }
    free(coefficients);
}

/* The error that a fit is first held to. */
static double loosest_error(const menu_search *search) {
    const double room = width_of(search->menu->request.window) - 1;
    return search->function.samples != NULL ? larger(0.62 * room, 0.1) : 0.42 * room;
}

/* Ever finer pieces, each with the recipes that have not yet worked. Returns the fewest pieces. */
static unsigned try_spacing(menu_search *search, partition cuts, unsigned degree) {
    const bool is_tight = width_of(search->menu->request.window) < 1.2;
    const int rounds = search->function.samples != NULL ? 6 : 3;
    unsigned recipe_count = search->recipe_count;
    unsigned fewest = 0;
    double density = 1;
    double wanted = loosest_error(search);
    double error;
    for (int i = 0;
         i < rounds && recipe_count > 0 && refine(search, &cuts, &density, degree, wanted, &error);
         i++) {
        fewest = i == 0 ? search->count : fewest;
        try_recipes(search, &cuts, degree, error, &recipe_count);
        wanted = smaller(wanted, error) * (is_tight ? 0.3 : 0.65);
        if (error == 0) {
            break;
        }
    }
    /* A rate that is a power of two, and above all 1, finds the row sooner. */
    const double words = width_of(search->menu->request.words) + 1;
    for (int bits = 1; fewest > 0 && cuts.kind == SPACING_EVEN && bits < 8 * MOST_BYTES; bits++) {
        density = words * two_to(-bits);
        if ((bits % 8 == 0 && density * 1.25 >= fewest) ||
            (density >= fewest && density < 2.0 * fewest)) {
            recipe_count = search->recipe_count;
            error = try_density(search, &cuts, density, degree, INFINITY);
            if (error < INFINITY && search->count <= 8 * fewest + 256) {
                try_recipes(search, &cuts, degree, error, &recipe_count);
            }
        }
    }
    return fewest;
}

/* The uneven spacing that needs fewest pieces, if that is well below `to_beat`. */
static bool choose_octaves(menu_search *search, unsigned degree, unsigned to_beat,
                           partition *best) {
    const interval words = search->menu->request.words;
    const double top = floor(log2(width_of(words) + 1));
    const double offsets[] = {words.low,     1, exp2(top - 2), exp2(top - 4), exp2(top - 7),
                              exp2(top - 11)};
    const unsigned most_bytes = search->cache->most_bytes;
    bool has_found = false;
    for (spacing kind = SPACING_FROM_LOW; kind < SPACING_COUNT; kind++) {
        for (size_t i = kind != SPACING_FROM_LOW;
             i < sizeof offsets / sizeof *offsets && !interrupted; i++) {
            partition cuts = {.kind = kind, .offset = offsets[i]};
            double density = 1;
            double error;
            /* A lower limit on the table ends each try as soon as it cannot win. */
            const unsigned limit = (to_beat - 1) * (bytes_for(search->function.results) + degree);
            search->cache->most_bytes = limit < most_bytes ? limit : most_bytes;
            if (offsets[i] >= 1 &&
                refine(search, &cuts, &density, degree, 0.7 * loosest_error(search), &error)) {
                to_beat = search->count;
                *best = cuts;
                has_found = true;
            }
        }
    }
    search->cache->most_bytes = most_bytes;
    return has_found;
}

static void list_recipes(menu_search *search, unsigned degree) {
    static const horner_recipe tuned[] = {{0, 0, 0.3}, {1, 0, 0.9},  {1, 0, 0.4},  {1, 0, 0.05},
                                          {1, 1, 0.5}, {1, 1, 0.05}, {2, 2, 0.001}};
    const double room = width_of(search->menu->request.window) - 1;
    const int least = room > 0.5 || room <= 0 ? 0 : (int)ceil(-log2(room) / 8);
    const horner_recipe bounded[] = {
        {least, least - 1, 0}, {least, least, 0}, {least + 1, least, 0}, {least + 1, least + 1, 0}};
    const bool is_tuned = search->function.samples != NULL;
    search->recipe_count = is_tuned ? (room < 0.2 ? 7 : 6) : 4;
    search->recipe_count = degree == 0 ? 1 : search->recipe_count;
    memcpy(search->recipes, is_tuned ? tuned : bounded,
           search->recipe_count * sizeof(horner_recipe));
}

static void try_full_table(menu_search *search) {
    partition cuts = {SPACING_EVEN};
    unsigned recipe_count = 1;
    list_recipes(search, 0);
    if (try_density(search, &cuts, INFINITY, 0, INFINITY) == 0) {
        try_recipes(search, &cuts, 0, 0, &recipe_count);
    }
}

static void fill_menu(menu_search *search) {
    const curve_menu *menu = search->menu;
    const bool is_kernel = menu->request.source == search->cache->formula->variable;
    partition octaves = {SPACING_EVEN};
    unsigned degrees_without_gain = 0;
    try_full_table(search);
    if (loosest_error(search) <= 0) {
        return;
    }
    for (unsigned degree = 0; degree <= MOST_DEGREE && degrees_without_gain < 2 && !interrupted;
         degree++) {
        const unsigned smallest =
            menu->designs.count > 0 ? menu->designs.items[menu->designs.count - 1].flash_bytes : 0;
        list_recipes(search, degree);
        unsigned fewest = try_spacing(search, (partition){SPACING_EVEN}, degree);
        if (!is_kernel && degree > 0 && (fewest == 0 || fewest > FEW_PIECES) &&
            ((degree > 2 && octaves.kind != SPACING_EVEN) ||
             (degree <= 6 &&
              choose_octaves(search, degree, fewest == 0 ? MOST_PIECES : fewest * 3 / 4,
                             &octaves)))) {
            try_spacing(search, octaves, degree);
        }
        const bool has_gained =
            smallest == 0 || menu->designs.items[menu->designs.count - 1].flash_bytes < smallest;
        degrees_without_gain =
            has_gained || degree == 0
                ? 0
                : degrees_without_gain + 1 + (degree > 2 || (fewest > 0 && fewest < 3));
    }
}

const curve_menu *find_curves(curve_cache *cache, const curve_request *request) {
    for (size_t i = 0; i < cache->menus.count; i++) {
        /* NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): a miss only costs time. */
        if (memcmp(&cache->menus.items[i]->request, request, sizeof *request) == 0) {
            return cache->menus.items[i];
        }
    }
    problem ignored;
    curve_menu *menu = calloc(1, sizeof *menu);
    menu_search *search = malloc(sizeof *search);
    if (menu == NULL || search == NULL || !LIST_APPEND(cache->menus, &ignored, menu)) {
        free(menu);
        free(search);
        return NULL;
    }
    menu->request = *request;
    search->cache = cache;
    search->menu = menu;
    if (open_function(&search->function, cache->formula, &menu->request)) {
        fill_menu(search);
    }
    free(search->function.samples);
    free(search);
    return menu;
}

void curve_cache_free(curve_cache *cache) {
    for (size_t i = 0; i < cache->menus.count; i++) {
        curve_menu *menu = cache->menus.items[i];
        for (size_t j = 0; j < menu->designs.count; j++) {
            code_free(&menu->designs.items[j].fragment);
        }
        free(menu->designs.items);
        free(menu);
    }
    free(cache->menus.items);
}
