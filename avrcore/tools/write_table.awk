# Writes the manifest as the C table of cli/routines/rows.h.

function comment(text) {}

function c_format(format) {
    return sprintf("{%d, %d, %d}", width(format), fraction_bits(format), is_signed(format))
}

function c_rounding() {
    if (has["floor"]) return "FX_ROUND_FLOOR"
    if (has["zero"]) return "FX_ROUND_ZERO"
    return has["half_up"] ? "FX_ROUND_HALF_UP" : "ANY_MODE"
}

function c_angle_unit() {
    if (has["deg"]) return "FX_DEGREES"
    if (has["rad"]) return "FX_RADIANS"
    return has["turn"] ? "FX_TURNS" : "ANY_MODE"
}

function routine() {
    if (length(name) > 27 || length(operation) > 7) refuse("a name is too long for routine_row")
    printf "{\"%s\", \"%s\", %d, {%s%s}, %s, %s, %s, %s, ROUTINES_%s, %d, %d},\n", name, operation,
           arity, c_format(operand[1]), arity == 2 ? ", " c_format(operand[2]) : "", c_format(result),
           c_rounding(), has["sat"] ? "true" : has["wrap"] ? "false" : "ANY_MODE", c_angle_unit(),
           toupper(set), has["faithful"], name != code
}

BEGIN { print "#include \"cli/routines/rows.h\"\nconst routine_row routine_rows[] = {" }

END {
    print "};\nconst size_t routine_row_count = sizeof routine_rows / sizeof *routine_rows;"
    print "uint16_t routine_row_links[sizeof routine_rows / sizeof *routine_rows];"
}
