# Names each case in which $new breaks a promise of $old. Every released key must be there with
# its value, except as `allowed` says.

def words: if type == "array" then . - ["generic"] else . end;
def reads_variable: test("\\b(x|y|ans)\\b");
def at_most($before): type == "number" and . <= $before;
def near($before): type == "number" and ((. - $before) | fabs) <= 1e-9 * (1 + ($before | fabs));

# The path of each value, with a list of flags as one value.
def leaves: paths(type != "object" and type != "array") as $path
    | if $path[-2] == "flags" then empty else $path end;
def flag_lists: paths | select(.[-1] == "flags");

def allowed($line; $path; $before):
    $path[-1] as $key
    | if $key == "flags" then words == ($before | words) and (. - $before) == []
      elif $path | index("cycles") then at_most($before)
      # Assembler may take the place of generic code, at the price of its flash.
      elif $key == "routine" then $before | startswith("fx_")
      elif $key == "generic" then $before
      elif $path[0] == "routines" and $key != "routines" then $before == "generic"
      elif $key == "flash_bytes" then $line.routines == "float" or ($line.flags | index("generic"))
      elif $key == "reason" then type == "string"
      # A variable's true value was its word, and is now the value that it was given.
      elif $key == "exact" or $key == "error_lsb" then
          ($line.input // "" | reads_variable) or ($before != null and near($before))
      elif $key | test("error") then $before != null and near($before)
      else false end;

def differences($before; $after):
    ($before | leaves, flag_lists) as $path
    | ($before | getpath($path)) as $old
    | ($after | try getpath($path) catch "nothing") as $new
    | select(($after | [paths] | index([$path]) | not)
             or ($new != $old and ($new | allowed($before; $path; $old) | not)))
    | "\($path | map(tostring) | join(".")): \($old) became \($new)";

# Above 16 bits these are promised only to under 1 LSB, and the chip's routines have their own
# methods. What follows such a step in a script is not compared.
def has_faithful_step:
    any(.steps[]?; (.routine // "" | test("^q16_16_(sin|cos|exp|log)")));
def first_faithful: (map(has_faithful_step) | index(true)) // length;

# `check` now counts an overflow on one side as a mismatch.
def is_corrected($case): $case | test("overflow\terror.*\tcheck\t");

def case_differences($case; $before; $after):
    if is_corrected($case) then empty
    elif ($case | test("16\\.16")) and ($case | test("sin|cos|Cos|exp|log")) and
         ($case | test("=|compare")) and ($before | length) > 0 then
        limit(1; range(0; [1, ($after | first_faithful)] | min)) as $i
        | select($case | test("compare") | not)
        | differences($before[$i]; $after[$i])
    else
        (range($before | length - 1) as $i | differences($before[$i]; $after[$i])),
        differences($before[-1]; $after[-1])
    end;

($cases | split("\n")) as $lines
| range($old | length) as $i
| [case_differences($lines[$i]; $old[$i]; $new[$i])]
| select(length > 0)
| "differs: \($lines[$i])\n    \(.[0])"
