#include "cli/filter/sections.h"

#include <math.h>
#include <stdlib.h>

/* One or two roots, and where the larger lies. */
typedef struct {
    quadratic product;
    double re;
    double im;
} root_group;

typedef struct {
    int count;
    root_group groups[MOST_SECTIONS];
} root_groups;

/* A delay is a zero at infinity. */
static const double far_away = 1e9;

static quadratic product_of(const quadratic *p, const quadratic *q) {
    quadratic product = {.degree = p->degree + q->degree};
    for (int i = 0; i <= p->degree; i++) {
        for (int j = 0; j <= q->degree; j++) {
            product.at[i + j] = wide_add(product.at[i + j], wide_mul(p->at[i], q->at[j]));
        }
    }
    return product;
}

static int by_real_part(const void *a, const void *b) {
    const double difference = ((const root_group *)a)->re - ((const root_group *)b)->re;
    return (difference > 0) - (difference < 0);
}

/* The least real root goes with the greatest. That gives each section of a band-pass a zero at 1
 * and one at -1, so that none of them has a large gain outside the band. */
static root_groups group_roots(const factorization *factors) {
    root_groups found = {0};
    root_group singles[MOST_ORDER];
    int single_count = 0;
    const wide one = wide_of(1);
    for (int i = 0; i < factors->count; i++) {
        const wide_complex root = factors->roots[i];
        root_group group = {.re = wide_to_double(root.re), .im = wide_to_double(root.im)};
        if (root.im.sign == 0) {
            group.product = (quadratic){{one, wide_neg(root.re)}, 1};
            singles[single_count++] = group;
        } else if (root.im.sign > 0) {
            group.product =
                (quadratic){{one, wide_neg(wide_scale(root.re, 1)), complex_norm(root)}, 2};
            found.groups[found.count++] = group;
        }
    }
    for (int i = 0; i < factors->delay; i++) {
        singles[single_count++] = (root_group){{{{0}, one}, 1}, far_away, 0};
    }
    qsort(singles, (size_t)single_count, sizeof *singles, by_real_part);
    for (int low = 0, high = single_count - 1; low <= high; low++, high--) {
        root_group group = singles[fabs(singles[low].re) > fabs(singles[high].re) ? low : high];
        if (low < high) {
            group.product = product_of(&singles[low].product, &singles[high].product);
        }
        found.groups[found.count++] = group;
    }
    return found;
}

static void pad(root_groups *roots, int count) {
    while (roots->count < count) {
        roots->groups[roots->count++] = (root_group){.product = {{wide_of(1)}, 0}};
    }
}

static root_group take(root_groups *roots, int index) {
    const root_group taken = roots->groups[index];
    roots->groups[index] = roots->groups[--roots->count];
    return taken;
}

static root_group take_outermost(root_groups *poles) {
    int best = 0;
    for (int i = 1; i < poles->count; i++) {
        if (hypot(poles->groups[i].re, poles->groups[i].im) >
            hypot(poles->groups[best].re, poles->groups[best].im)) {
            best = i;
        }
    }
    return take(poles, best);
}

/* A like degree counts for more than any distance, as it keeps the state small. */
static double mismatch(const root_group *zeros, const root_group *poles) {
    return 4 * abs(zeros->product.degree - poles->product.degree) +
           fmin(3, hypot(zeros->re - poles->re, zeros->im - poles->im));
}

static root_group take_nearest(root_groups *zeros, const root_group *poles) {
    int best = 0;
    for (int i = 1; i < zeros->count; i++) {
        if (mismatch(&zeros->groups[i], poles) < mismatch(&zeros->groups[best], poles)) {
            best = i;
        }
    }
    return take(zeros, best);
}

cascade split_into_sections(const transfer_function *filter) {
    root_groups zeros = group_roots(&filter->zeros);
    root_groups poles = group_roots(&filter->poles);
    pad(&zeros, poles.count);
    pad(&poles, zeros.count);
    cascade split = {.gain = filter->zeros.gain, .count = poles.count};
    for (int i = split.count - 1; i >= 0; i--) {
        const root_group outermost = take_outermost(&poles);
        split.sections[i] = (section){take_nearest(&zeros, &outermost).product, outermost.product};
    }
    return split;
}
