# Names each case in which $new breaks a promise of $old. Every key of the release must be there
# with its value, except as `allowed` says.

def at_most($old): type == "number" and . <= $old;
def near($old): type == "number" and $old != null and ((. - $old) | fabs) <= 1e-9 * (1 + ($old | fabs));

# The path of each value, with a list of flags as one value.
def leaves: paths as $path | select($path[-2] != "flags")
    | getpath($path) | select($path[-1] == "flags" or (type != "object" and type != "array")) | $path;

def allowed($line; $path; $old):
    ($path[-1] | tostring) as $key
    | if $path | index("cycles") then at_most($old)
      # Assembler may take the place of generic code, at the price of its flash.
      elif $key == "flags" then . == $old - ["generic"]
      elif $key == "routine" then $old | startswith("fx_")
      elif $key == "generic" then $old
      elif $path[0] == "routines" and $key != "routines" then $old == "generic"
      elif $key == "flash_bytes" then at_most($old) or ($line.flags | index("generic")) != null
      elif $key == "reason" then type == "string"
      # A variable's true value was its word, and is now the value that it was given.
      elif $key == "exact" or $key == "error_lsb" then
          ($line.input // "" | test("\\b(x|y|ans)\\b")) or near($old)
      elif $key | test("error") then near($old)
      else false end;

# The generic atan2 took about 3,000 cycles, but had a short cut on the axes. The assembler has none.
def lost_short_cut($before; $after):
    any($before.steps[]?; .routine == "fx_atan2" and .cycles < 500)
    and any($after.steps[]?; .routine // "" | startswith("fix8_atan2"));

def differences($before; $after):
    [$after | leaves] as $kept
    | ($before | leaves) as $path
    | select($path[-1] != "cycles" or (lost_short_cut($before; $after) | not))
    | ($before | getpath($path)) as $old
    | (if $kept | index([$path]) then $after | getpath($path) else "nothing" end) as $new
    | select($new != $old and ($new == "nothing" or ($new | allowed($before; $path; $old) | not)))
    | "\($path | map(tostring) | join(".")): \($old) became \($new)";

# The last line of a case is its exit status. `compare` has more rows before it than it had.
def case_differences($before; $after):
    (range($before | length - 1) as $i | differences($before[$i]; $after[$i])),
    differences($before[-1]; $after[-1]);

($cases | split("\n")) as $lines
| range($old | length) as $i
# The release let `check` pass when only one side overflowed.
| select($lines[$i] | test("overflow\terror.*\tcheck\t") | not)
| [case_differences($old[$i]; $new[$i])]
# A mode that the classic routines lack is now found before an error in the line's arithmetic.
| select(. != ["status: 1 became 2"] or ($lines[$i] | test("classic") | not))
| select(length > 0)
| "differs: \($lines[$i])\n    \(.[0])"
