/* Lines of numbers, for the readers that add something to them. */
#ifndef READERS_LIST_H
#define READERS_LIST_H

#include "cli/convert/readers/log.h"

typedef struct list list;

struct list {
    reading *in;
    bool (*take)(list *numbers, slice text);
    uint64_t in_line; /* how many numbers the line has had */
    label name;
    bool name_carries; /* to the next line */
    bool name_ends;    /* with the first line that does not end in a comma */
    label unit;
    label title; /* the first */
    uint64_t title_line;
    bool has_counted_title; /* two such as "Filter 2" are more like data */
    address previous;       /* of the line before, which had `previous_count` numbers */
    uint64_t previous_count;
};

list start_list(reading *in);
void read_list_line(list *numbers);
void finish_list(list *numbers);

/* title.c: at a line's start, before any number. True if the line was a title, and is passed. */
bool skip_title(list *numbers);

#endif
