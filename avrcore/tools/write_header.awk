# Writes the manifest as the declarations of fixavr.h.

function comment(text) { pending = pending (pending == "" ? "\n/* " : "\n * ") text }

function c_type(format) { return (is_signed(format) ? "int" : "uint") width(format) "_t" }

function first_parameter() {
    if (operation == "atan2") return "y"
    if (has["deg"]) return "degrees"
    if (has["rad"]) return "radians"
    return has["turn"] ? "turns" : "a"
}

function routine(    first, second) {
    if (set == "macro") return
    if (pending != "") print pending " */"
    pending = ""
    first = c_type(operand[1]) " " first_parameter()
    second = arity == 2 ? ", " c_type(operand[2]) (operation == "atan2" ? " x" : " b") : ""
    if (operation == "toa")
        printf "char *%s(%s word, char *text);\n", name, c_type(operand[1])
    else if (operation == "sincos")
        printf "void %s(%s, %s *sine, %s *cosine);\n", name, first, c_type(result), c_type(result)
    else
        printf "%s %s(%s%s) FIXAVR_CONST;\n", c_type(result), name, first, second
}
