# Reads the linker's maps, each ROUTINE.map, and writes as C which input sections came with each
# routine. Routines share tables and helpers, so only sections add up to a true flash cost.

function number(hex,    i, value) {
    for (i = 3; i <= length(hex); i++) value = value * 16 + index("0123456789abcdef", substr(hex, i, 1)) - 1
    return value
}

BEGIN { print "#include \"cli/routines/footprint.h\"\nconst footprint_piece footprint_pieces[] = {" }

FNR == 1 {
    routine = FILENAME
    gsub(/.*\/|\.map$/, "", routine)
}

/^[^ ]/ { in_flash = $1 == ".text" || $1 == ".data" }

# A long section name has a line to itself.
/^ \./ { section = $1 }

# Every firmware has the start-up code of .init already.
in_flash && section !~ /^\.init/ && NF >= 3 && $(NF - 2) ~ /^0x/ && $(NF - 1) ~ /^0x/ && $NF ~ /\.o\)?$/ && number($(NF - 1)) > 0 {
    key = $NF section
    if (!(key in ids)) ids[key] = count++
    printf "{\"%s\", %d, %d},\n", routine, ids[key], number($(NF - 1))
}

END { print "{\"\", 0, 0}};\nconst size_t footprint_sections = " count ";" }
