/* print_table NAME: measures one of the tables of tables.h. Run from the top of the tree. */
#include <stdio.h>
#include <string.h>

#include "cli/common/messages.h"
#include "tests/library/tables.h"

int main(int argc, char **argv) {
    static const struct {
        const char *name;
        bool (*print)(problem *error);
    } tables[] = {{"budgets", print_budgets},        {"products", print_products},
                  {"quotients", print_quotients},    {"others", print_other_routines},
                  {"benchmark", print_benchmark},    {"peers", print_peers},
                  {"classic", print_classic_errors}, {"page", print_page_cycles},
                  {"generic", print_generic}};
    for (size_t i = 0; argc == 2 && i < sizeof tables / sizeof *tables; i++) {
        if (strcmp(argv[1], tables[i].name) != 0) {
            continue;
        }
        problem error;
        if (!tables[i].print(&error)) {
            print_problem("print_table", NULL, &error);
            return (int)error.status;
        }
        return fflush(stdout) == 0 && !ferror(stdout) ? STATUS_OK : STATUS_FAULT;
    }
    fputs("usage: print_table NAME\n", stderr);
    return STATUS_INPUT;
}
