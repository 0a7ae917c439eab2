/* A build tool: relabel ARCHIVE MODEL.o marks each object in the archive as code for MODEL's
 * family.
 *
 * The assembler routines use only what every AVR with MUL has, so they are assembled once. The
 * linker refuses to mix families all the same, and goes by one byte of each object's header. */
#include <ar.h>
#include <elf.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    FLAGS_AT = offsetof(Elf32_Ehdr, e_flags), /* little-endian, so the family's byte is first */
    FAMILY_BITS = 0x7f
};

/* The first byte of e_flags of the object that starts here, or EOF if none does. */
static int read_flags(FILE *file) {
    unsigned char header[FLAGS_AT + 1];
    if (fread(header, sizeof header, 1, file) != 1 || memcmp(header, ELFMAG, SELFMAG) != 0) {
        return EOF;
    }
    return header[FLAGS_AT];
}

static bool relabel(FILE *archive, int family) {
    struct ar_hdr member;
    long start = SARMAG;
    while (fseek(archive, start, SEEK_SET) == 0 && fread(&member, sizeof member, 1, archive) == 1) {
        start += (long)sizeof member;
        const int flags = read_flags(archive);
        if (flags != EOF) {
            fseek(archive, start + FLAGS_AT, SEEK_SET);
            fputc((flags & ~FAMILY_BITS) | family, archive);
        }
        const long size = strtol(member.ar_size, NULL, 10);
        start += size + size % 2;
    }
    return feof(archive) && !ferror(archive);
}

static int read_family(const char *path) {
    FILE *model = fopen(path, "rb");
    if (model == NULL) {
        return EOF;
    }
    const int flags = read_flags(model);
    fclose(model);
    return flags == EOF ? EOF : flags & FAMILY_BITS;
}

int main(int argc, char **argv) {
    const int family = argc == 3 ? read_family(argv[2]) : EOF;
    if (family == EOF) {
        fputs("usage: relabel ARCHIVE MODEL.o\n", stderr);
        return EXIT_FAILURE;
    }
    FILE *archive = fopen(argv[1], "r+b");
    if (archive == NULL) {
        perror(argv[1]);
        return EXIT_FAILURE;
    }
    const bool done = relabel(archive, family);
    if (fclose(archive) != 0 || !done) {
        perror(argv[1]);
        return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
