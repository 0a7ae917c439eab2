# Reads the manifest, and calls routine() for each routine that a row stands for. Another file
# defines that function, and comment(): awk -f manifest.awk -f write_header.awk MANIFEST
#
# routine() finds: name; code, the name of its object file; format; operand[1] to operand[arity]
# and result; has[MODE]; and operation, set, source and flags as the row has them.
# A format is held as "s16/8": its sign, its width and its fraction bits.

function refuse(message) {
    printf "%s:%d: %s\n", FILENAME, FNR, message >"/dev/stderr"
    exit 1
}

function is_signed(format) { return format ~ /^s/ }
function width(format) { return substr(format, 2) + 0 }
function fraction_bits(format) { return substr(format, index(format, "/") + 1) + 0 }

function prefix(format,    n) {
    n = fraction_bits(format)
    if (format ~ /^s16/ && n < 16) return "fix" n
    return (is_signed(format) ? "q" : "uq") (width(format) - n) "_" n
}

function one_format(text,    part) {
    if (text == "F") return format
    if (text == "U") return "u" substr(format, 2)
    split(substr(text, 2), part, ".")
    if (text !~ /^[su][0-9]+\.[0-9]+$/ || (part[1] + part[2]) !~ /^(8|16|32)$/)
        refuse("'" text "' is not a format of 8, 16 or 32 bits")
    return substr(text, 1, 1) (part[1] + part[2]) "/" part[2]
}

# The formats that one item of the `formats` column stands for, each after a space.
function family(text,    part, n, list) {
    if (text == "s32") return " s32/0 s32/8 s32/16 s32/24 s32/31"
    if (text == "u32") return " u32/0 u32/16 u32/32"
    if (text ~ /^[su](8|16)$/) text = text ":0-" width(text)
    if (text !~ /^[su](8|16|32):[0-9]+-[0-9]+$/) return " " one_format(text)
    split(text, part, /[:-]/)
    for (n = part[2] + 0; n <= part[3] + 0; n++) list = list " " part[1] "/" n
    return list
}

function name_in(format,    text) {
    text = $1
    sub(/[{]P[}]/, prefix(format), text)
    sub(/[{]N[}]/, fraction_bits(format), text)
    return text
}

function read_modes(    count, mode, i) {
    split("", has)
    count = split($5, mode, ",")
    for (i = 1; i <= count; i++) {
        if (mode[i] !~ /^(-|floor|zero|half_up|wrap|sat|deg|rad|turn|faithful|shared)$/)
            refuse("'" mode[i] "' is not a mode")
        has[mode[i]] = 1
    }
}

function read_signature(    count, i) {
    count = split($4, operand, /[,>]/)
    if ($4 !~ /^[^,>]+(,[^,>]+)?>[^,>]+$/) refuse("'" $4 "' is not a signature, such as F,F>F")
    for (i = 1; i <= count; i++) operand[i] = one_format(operand[i])
    arity = count - 1
    result = operand[count]
}

/^##/ { comment(substr($0, 4)) }
/^#/ || NF == 0 { next }

{
    if (NF < 7) refuse("a row has seven columns, and then its flags")
    if ($6 !~ /^(exact|small|classic|macro)$/) refuse("'" $6 "' is not a set of routines")
    operation = $2
    set = $6
    source = $7
    flags = ""
    for (column = 8; column <= NF; column++) flags = flags " " $column
    read_modes()

    listed = ""
    item_count = split($3, item, ",")
    for (at = 1; at <= item_count; at++) listed = listed family(item[at])
    format_count = split(listed, formats, " ")
    for (at = 1; at <= format_count; at++) {
        format = formats[at]
        name = name_in(format)
        code = has["shared"] ? name_in(formats[1]) : name
        if (name in seen) refuse(name " has a row already")
        seen[name] = 1
        read_signature()
        routine()
    }
}
