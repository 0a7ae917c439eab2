# shellcheck disable=SC2154 # bats sets stderr
load ../support/helpers

setup() {
    cp tests/load/firmware/* "$BATS_TEST_TMPDIR"
    cd "$BATS_TEST_TMPDIR" || return
    mkdir temporary
    export TMPDIR=$PWD/temporary
}

teardown() {
    rmdir "$TMPDIR" # it must have been left empty
}

# gives 'VALUE...' ARGUMENT...: fixcalc prints those decimals, a line each.
gives() {
    prints "${1// /$'\n'}" fixcalc -p dec "${@:2}"
}

said_nothing() {
    [[ -z $stderr ]] || contains "$stderr" '<nothing>'
}
