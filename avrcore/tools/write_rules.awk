# Writes the manifest as make's variables. Each template's flags go into FOLDER/CODE.flags, which
# is left alone if it is right, so that a changed row rebuilds only its own routines.

function comment(text) {}

function template_flags(    text, i) {
    text = sprintf("NAME=%s WIDTH=%d SIGNED=%d FRACTION_BITS=%d ROUND=%d SATURATE=%d", name,
                   width(format), is_signed(format), fraction_bits(format), has["half_up"], has["sat"])
    for (i = 2; has["shared"] && i <= format_count; i++)
        text = text (i == 2 ? " ALIASES=" : ",") name_in(formats[i])
    text = " " text flags
    gsub(/ /, " -D", text)
    return substr(text, 2)
}

function update(path, text,    old) {
    if ((getline old <path) < 0 || old != text) {
        close(path)
        print text >path
    }
    close(path)
}

function routine(    is_variant) {
    if (name != code || set == "macro") return
    is_variant = source !~ "/" name "\\.[Sc]$"
    print (source ~ /\.c$/ ? "AVR_COMPILED" : "AVR_ASSEMBLED") " += " name
    if (is_variant) print "AVR_VARIANTS += " name
    print "source_of_" name " := avrcore/" source
    update(FOLDER "/" name ".flags", is_variant ? template_flags() : "")
}
