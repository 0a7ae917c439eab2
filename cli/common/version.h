#ifndef COMMON_VERSION_H
#define COMMON_VERSION_H

/* The one place where the version stands. The Makefile reads it from here. */
#define FIXCALC_VERSION "0.2.0"

#endif
