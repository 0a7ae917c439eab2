# make's own behaviour: set-up, install and uninstall.
# shellcheck disable=SC2154 # bats sets stderr
load ../support/helpers

setup_file() {
    export root="$BATS_FILE_TMPDIR/a prefix"
    [[ -n ${SANITIZED:-} ]] || env -u BUILD make install PREFIX="$root"
}

setup() {
    [[ -z ${SANITIZED:-} ]] || skip 'the plain build is the one that is installed'
    unset BUILD
}

# A PATH that has every command but those that match the pattern, and first the test's own.
path_without() {
    mkdir "$BATS_TEST_TMPDIR/bin"
    find /usr/bin/ -mindepth 1 -maxdepth 1 ! -name "$1" ! -name apt-get ! -name sudo -exec ln -s -t "$BATS_TEST_TMPDIR/bin" {} +
    echo "$BATS_TEST_TMPDIR/bin"
}

@test "make run passes its expression on untouched" {
    prints '0xfca0  -3.375  24 cycles' make run EXPR='1.5*-2.25'
    prints '0x0100  1  0 cycles' make run EXPR="1 # it's \$(error) \`false\`"
}

@test "plain make names what is missing, and setup installs just that" {
    bin=$(path_without 'avr-*')
    printf '#!/bin/sh\necho "$*" >>"%s"\n' "$bin/asked" >"$bin/apt-get"
    printf '#!/bin/sh\nexec "$@"\n' >"$bin/sudo"
    chmod +x "$bin/apt-get" "$bin/sudo"
    refuses 2 'Missing Debian packages: gcc-avr binutils-avr avr-libc' env PATH="$bin" make
    [[ ! -e $bin/asked ]]
    run env PATH="$bin" make setup
    prints 'install -qq -y --no-install-recommends gcc-avr binutils-avr avr-libc' tail -n 1 "$bin/asked"
}

# shellcheck disable=SC2016 # the scripts expand their arguments
@test "what apt says is shown only if it fails" {
    bin=$(path_without 'zip')
    printf '#!/bin/sh\nexec "$@"\n' >"$bin/sudo"
    printf '#!/bin/sh\necho "noise from $1"\n[ "$1" = install ] && ln -s /bin/true "%s/zip"\n' "$bin" >"$bin/apt-get"
    chmod +x "$bin/apt-get" "$bin/sudo"
    run -0 env PATH="$bin" .setup/require --install arduino
    [[ $output == 'Installing, which may take some minutes: zip' ]]
    rm "$bin/zip"
    printf '#!/bin/sh\necho "no room to $1"\nexit 100\n' >"$bin/apt-get"
    refuses 1 'no room to install' env PATH="$bin" .setup/require --install arduino
}

@test "one goal is built in parallel, and several in their order" {
    # shellcheck disable=SC2016 # make expands it
    local show=(make --eval 'jobs:;@echo "$$MAKEFLAGS" | grep -ow -- "-j[0-9][0-9]*" || true')
    prints "-j$(nproc)" "${show[@]}" jobs
    prints -j7 "${show[@]}" -j7 jobs
    prints '' "${show[@]}" needs-build jobs
}

@test "CFLAGS that the compiler dislikes are not taken for missing packages" {
    prints '' make needs-build CFLAGS='-Werror=format-security --no-such-flag'
}

@test "the installed programs work from anywhere, --load included" {
    cd "$BATS_TEST_TMPDIR"
    printf '#include <fixavr.h>\nint root(int a) { return fix8_sqrt(a); }\n' >root.c
    prints 1.5 "$root/bin/fixcalc" --load root.c -p dec 'root(2.25)'
    prints 0x0180 "$root/bin/float2fix" 1.5
    prints -1.5 "$root/bin/fix2float" 0xfe80
}

@test "programs build against the installed libraries" {
    cd "$BATS_TEST_TMPDIR"
    cat >main.c <<'END'
#include <fixcore.h>
int main(void) {
    const fx_mode mode = {{16, 8, true}};
    return fx_mul(&mode, 0x0180, 0xfdc0).word != 0xfca0;
}
END
    PKG_CONFIG_PATH=$root/lib/pkgconfig pkg-config --cflags --libs fixcore | xargs cc main.c -o main
    ./main
    prints "$(fixcalc --version | cut -d' ' -f2)" sed -n 's/^Version: //p' "$root/lib/pkgconfig/fixcore.pc"
    avr-gcc -mmcu=atmega328p -Os -I"$root/include/fixavr" "$root/share/doc/fixcalc/examples/firmware/filter.c" \
        -L"$root/lib/fixavr/avr5" -lfixavr
}

@test "each family that has MUL and that the compiler knows gets its archive" {
    cd "$BATS_TEST_TMPDIR"
    printf '#include <fixavr.h>\n#include <fixcore.h>\nint main(int a, char **b) { return fix8_sqrt(a) + fx_word_mask(*(fx_format *)b); }\n' >main.c
    local linked=0
    for part in atmega8 atmega32u4 atmega1280 atmega2560 atxmega16a4 atxmega64a1 atxmega128a1 atmega4809 attiny414; do
        avr-gcc -mmcu=$part -x c - <<<'int main(void) {}' 2>/dev/null || continue
        avr-gcc -mmcu=$part -Os -I"$root/include/fixavr" main.c -Wl,--gc-sections \
            -L"$root/lib/fixavr/$(avr-gcc -mmcu=$part -print-multi-directory)" -lfixavr
        linked=$((linked + 1))
    done
    ((linked >= 7))
}

@test "every page of the manual is installed" {
    for page in man/*.[1-9]; do
        cmp "$page" "$root/share/man/man${page##*.}/${page##*/}"
    done
}

@test "bash completes commands, options and their values" {
    # shellcheck source=cli/completion/fixcalc.bash
    source "$root/share/bash-completion/completions/fixcalc"
    while IFS='|' read -r program before word wanted; do
        _fixcalc_complete "$program" "$word" "$before"
        [[ ${COMPREPLY[*]} == "$wanted" ]] || contains "${COMPREPLY[*]}" "<$wanted>"
    done <<'END'
fixcalc|fixcalc|sw|sweep
fixcalc|fixcalc|--tr|--trace
fixcalc|--round|half-|half-up half-away half-even
fixcalc|--mcu|atmega2|atmega2560
fixcalc|--to|m|memh mif
fixcalc|--load|s|
fix2float|--from|co|coe
float2fix|-q|Q1|Q15
END
}

@test "DESTDIR stages an install, and uninstall leaves no file" {
    make install DESTDIR="$BATS_TEST_TMPDIR/stage" PREFIX=/usr
    grep -x prefix=/usr "$BATS_TEST_TMPDIR/stage/usr/lib/pkgconfig/fixcore.pc"
    make uninstall DESTDIR="$BATS_TEST_TMPDIR/stage" PREFIX=/usr
    prints '' find "$BATS_TEST_TMPDIR/stage" -type f -o -name '*fix*'
}

@test "an install that fails leaves all as it was" {
    mkdir -p "$BATS_TEST_TMPDIR/broken/bin"
    echo old | tee "$BATS_TEST_TMPDIR"/broken/{bin/fixcalc,lib}
    refuses 2 'Nothing was installed' make install PREFIX="$BATS_TEST_TMPDIR/broken"
    cd "$BATS_TEST_TMPDIR/broken"
    prints $'.\n./bin\n./bin/fixcalc\n./lib' sh -c 'find . | sort'
    prints old cat bin/fixcalc
}
