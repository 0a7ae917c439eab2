# The packages, tried with the tools that their users have. `make test-packages` runs this.
load ../../support/helpers

@test "lintian finds no error in the .deb, which does not depend on avr-gcc" {
    lintian --fail-on error build/fixcalc_"$VERSION"_*.deb
    run -0 dpkg-deb --field build/fixcalc_"$VERSION"_*.deb Depends
    contains "$output" libsimavr
    contains "$output" libdw1
    [[ $output != *gcc-avr* ]]
}

@test "zsh completes from the .deb's files" {
    dpkg-deb --extract build/fixcalc_"$VERSION"_*.deb "$BATS_TEST_TMPDIR"
    echo "fpath+=$BATS_TEST_TMPDIR/usr/share/zsh/vendor-completions; autoload compinit; compinit -u; PS1='ready '" >"$BATS_TEST_TMPDIR/.zshrc"
    local terminal=(tmux -f /dev/null -S "$BATS_TEST_TMPDIR/socket")
    "${terminal[@]}" new-session -d "ZDOTDIR=$BATS_TEST_TMPDIR zsh" 3>&-
    "${terminal[@]}" send-keys 'fixcalc --rou' n Tab half-e Tab sw Tab
    for _ in {1..200}; do
        screen=$("${terminal[@]}" capture-pane -p)
        [[ $screen != *sweep* ]] || break
        sleep 0.1
    done
    "${terminal[@]}" kill-server
    contains "$screen" 'fixcalc --round half-even sweep'
}

@test "the Arduino example builds for an Uno and a Mega, from the same code as libfixavr.a" {
    unzip -q "build/fixavr-$VERSION-arduino.zip" -d "$BATS_TEST_TMPDIR/libraries"
    for board in uno mega:cpu=atmega2560; do
        built=$BATS_TEST_TMPDIR/${board%:*}
        mkdir "$built"
        # Debian's Arduino core needs a macro that its avr-g++ lacks, whatever the sketch.
        arduino-builder -prefs compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__ \
            -hardware /usr/share/arduino/hardware -hardware /usr/share/arduino-builder -tools /usr/bin \
            -libraries "$BATS_TEST_TMPDIR/libraries" -fqbn "arduino:avr:$board" -build-path "$built" \
            "$BATS_TEST_TMPDIR/libraries/fixavr/examples/Smooth/Smooth.ino"
        avr-nm "$built/Smooth.ino.elf" | grep -w fix12_mul_round
    done
    code_of() {
        avr-objdump -d "$@" | grep -E '^ +[0-9a-f]+:' | sort
    }
    symbols_of() {
        avr-gcc-nm -g --defined-only "$1" | awk 'NF == 3 { print $3 }' | sort
    }
    ours=$(code_of build/avr/code/*.o | uniq)
    contains "$ours" muls
    diff - <(code_of "$BATS_TEST_TMPDIR"/uno/libraries/fixavr/*/*.S.o | uniq) <<<"$ours"
    diff <(symbols_of build/avr/avr5/libfixavr.a) \
        <(symbols_of "$BATS_TEST_TMPDIR"/uno/libraries/fixavr/fixavr.a)
}

@test "the Arduino library is for both AVR cores, and takes its address from make" {
    make arduino ARDUINO_URL='https://example.com/a?b=c&d'
    run -0 unzip -p "build/fixavr-$VERSION-arduino.zip" fixavr/library.properties
    contains "$output" $'\nurl=https://example.com/a?b=c&d\narchitectures=avr,megaavr\n'
    refuses 2 'ARDUINO_URL must be' make arduino ARDUINO_URL=nowhere
}

@test "the tarball builds with clang and passes its tests, without git" {
    tar -xf "build/fixcalc-$VERSION.tar.gz" -C "$BATS_TEST_TMPDIR"
    cd "$BATS_TEST_TMPDIR/fixcalc-$VERSION"
    env -i PATH=/usr/bin:/bin HOME="$BATS_TEST_TMPDIR" make -j"$(nproc)" CC=clang test
}
