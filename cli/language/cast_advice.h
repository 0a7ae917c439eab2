/* The cast that an error message tells the user to write. */
#ifndef LANGUAGE_CAST_ADVICE_H
#define LANGUAGE_CAST_ADVICE_H

#include "cli/common/formats.h"
#include "cli/language/name_index.h"

/* "Q4.12", "UQ8.8" or "int16". */
format_name cast_to_format(fx_format format);
/* Adds the cast to the message, if `type` names a C type or a format. */
bool suggest_cast_for_type(name type, problem *error);

#endif
