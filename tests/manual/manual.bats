# The README and the manual say what the programs do today.
load ../support/helpers

# Without mdoc's macros, so that `.Fl -round` reads --round.
plain_page() {
    sed -E 's/^\.//; s/\bFl /-/g; s/, -([a-z])/, --\1/g' "man/$1"
}

@test "the examples print what the pages show" {
    pages=$(grep -lE '^\$ ' README.md CONTRIBUTING.md man/*.[0-9] man/*.md man/examples/README.md)
    contains "$pages" tutorial.md
    for page in $pages; do
        tests/manual/run_examples "$page"
    done
}

@test "a page with a wrong output fails" {
    printf '%s\n' '.Bd -literal' '$ fixcalc -p dec 1+1' 3 .Ed >"$BATS_TEST_TMPDIR/wrong.1"
    run -1 tests/manual/run_examples "$BATS_TEST_TMPDIR/wrong.1"
}

@test "the examples' plot is current" {
    man/examples/lowpass.sh 8.8 --svg "$BATS_TEST_TMPDIR/plot.svg"
    cmp "$BATS_TEST_TMPDIR/plot.svg" man/examples/lowpass.svg
}

# --help and :help are printed from the tables that the programs parse by, so they miss nothing.
@test "every option is in the manual, and every option of the manual is in --help" {
    for program in fixcalc float2fix fix2float; do
        help=$($program --help all)
        page=$(plain_page $program.1)
        options=$(grep -oE '^ +(-., )?--[a-z-]+' <<<"$help" | grep -oE -- '--.*')
        [[ $(wc -w <<<"$options") -gt 10 ]]
        for option in $options; do
            contains "$page" "$option"
        done
        options=$(grep -E '^\.(It )?Fl ' "man/$program.1" | grep -oE '(Fl|,) -[a-z-]+' | sed 's/.* /-/')
        contains "$options" --format
        for option in $options; do
            contains "$help" "$option"
        done
    done
}

@test "every function and :command is in :help and the manual" {
    help=$(fixcalc :help)
    page=$(plain_page fixcalc.1)
    functions=$(fixcalc --help all | sed -n '/^Expressions/,/^$/p' | tail -n +2)
    contains "$functions" hypot
    for function in $functions; do
        contains "$help" "$function("
        contains "$page" "$function("
    done
    commands=$(grep -oE '^  :[a-z-]+' <<<"$help")
    for command in $commands; do
        contains "$page" "$command"
    done
}

@test "help fits 80 columns, and --help a screen" {
    run -0 fixcalc --help
    [[ ${#lines[@]} -le 24 ]]
    help=$(fixcalc --help && fixcalc --help all && fixcalc sweep --help && fixcalc :help && float2fix --help && fix2float --help)
    prints '' awk 'length > 80' <<<"$help"
}

@test "the README's cycles are those of the measured table" {
    rows=$(awk '/^\.\\" table peers/, /^\.Ed/ {
        if (NF != 5 || $2 !~ /\//) next
        peer = $3 == "-" || ($4 != "-" && $4 + 0 < $3 + 0) ? $4 : $3
        row = "| `" $1 "` | " $2 " | " peer " | " $5 " |"
        gsub(/\/[0-9]+/, "&)", row)
        gsub(/\//, " (", row)
        print row }' man/fixavr.3)
    grep -E '^\| `(fix|u?q)[0-9]' README.md >"$BATS_TEST_TMPDIR/headlines"
    run -1 grep -vxF "$rows" "$BATS_TEST_TMPDIR/headlines"
    contains "$(cat README.md)" "takes up to $(fixcalc --json sweep x/y y=0x0001..0x0002 | jq .cycles.max) cycles"
}

# The REPL prints what a script does, and the value of an assignment too.
@test "the README's REPL prints what it shows" {
    shown=$(sed -n '/^\x60\{3\}repl$/,/^\x60/{/^\x60/!p}' README.md)
    contains "$shown" '8.8> '
    prints "$(grep -v '^8.8> ' <<<"$shown")" fixcalc < <(sed -nE 's/^8.8> //p' <<<"$shown" | sed -E 's/^([a-z]+)(:.*=.*)/\1\2; \1/')
}

@test "the map names every folder of cli/, and each uses only those below it" {
    # shellcheck disable=SC2016 # the backquotes are Markdown
    mapfile -t folders < <(sed -n 's/^| `\(cli\/[a-z]*\)`.*/\1/p' CONTRIBUTING.md)
    prints "$(printf '%s\n' "${folders[@]}" | sort)" sh -c 'ls -d cli/*/ | sed "s|/$||" | sort'
    above=()
    for folder in "${folders[@]}"; do
        for upper in "${above[@]}"; do
            run -1 grep -rl "#include \"$upper/" "$folder"
        done
        above+=("$folder")
    done
}
