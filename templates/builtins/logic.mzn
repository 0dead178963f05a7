% Connectives, comparisons, and what the translator knows about a value.

predicate '/\'(var bool: a, var bool: b);
predicate '\/'(var bool: a, var bool: b);
predicate '->'(var bool: a, var bool: b);
predicate '<-'(var bool: a, var bool: b);
predicate '<->'(var bool: a, var bool: b);
predicate 'xor'(var bool: a, var bool: b);
predicate 'not'(var bool: a);
predicate forall(array[$X] of var opt bool: x);
predicate exists(array[$X] of var opt bool: x);
predicate xorall(array[$X] of var bool: x) = sum(x) mod 2 = 1;
predicate iffall(array[$X] of var bool: x) = sum(x) mod 2 = 0;
predicate clause(array[$X] of var bool: positive, array[$Y] of var bool: negative);
predicate bool_not(var bool: a) = not a;

% Equality is structural, and strong on optional values.
predicate '='(any $T: a, any $T: b);
predicate '='(array[$X] of any $T: a, array[$X] of any $T: b);
predicate '!='(any $T: a, any $T: b);
predicate '!='(array[$X] of any $T: a, array[$X] of any $T: b);
predicate eq(any $T: a, any $T: b);
predicate eq(array[$X] of any $T: a, array[$X] of any $T: b);

predicate '<'(var $Ordered: a, var $Ordered: b);
predicate '<='(var $Ordered: a, var $Ordered: b);
predicate '>'(var $Ordered: a, var $Ordered: b);
predicate '>='(var $Ordered: a, var $Ordered: b);

% Arrays are ordered as words are, and sets as the sorted arrays of their members.
predicate '<'(array[int] of var $T: a, array[int] of var $T: b) =
  lex_precedes(array1d(a), array1d(b), 1, min(length(a), length(b)), length(a) < length(b));
predicate lex_precedes(
  array[int] of var $T: a, array[int] of var $T: b, int: from, int: to, var bool: if_equal) =
  if from > to then if_equal
  elseif from = to then a[to] <= b[to] /\ (a[to] < b[to] \/ if_equal)
  else
    let { int: half = (from + to) div 2 } in
    lex_precedes(a, b, from, half, lex_precedes(a, b, half + 1, to, if_equal))
  endif;
predicate '<='(array[int] of var $T: a, array[int] of var $T: b) = not (b < a);
predicate '>'(array[int] of var $T: a, array[int] of var $T: b) = b < a;
predicate '>='(array[int] of var $T: a, array[int] of var $T: b) = not (a < b);
predicate '<'(var set of int: a, var set of int: b) =
  let { set of int: all = ub(a) union ub(b) } in
  exists(v in all)(
    forall(u in all where u < v)(u in a <-> u in b)
    /\ (v in a /\ not (v in b) /\ exists(u in all where u > v)(u in b)
        \/ v in b /\ not exists(u in all where u >= v)(u in a)));
predicate '<='(var set of int: a, var set of int: b) = not (b < a);
predicate '>'(var set of int: a, var set of int: b) = b < a;
predicate '>='(var set of int: a, var set of int: b) = not (a < b);

function $T: lb(var opt $T: x);
function $T: ub(var opt $T: x);
function set of $T: dom(var opt $T: x);
function $T: lb_array(array[$X] of var opt $T: x);
function $T: ub_array(array[$X] of var opt $T: x);
function set of $T: dom_array(array[$X] of var opt $T: x);
function array[$X] of $T: lb(array[$X] of var opt $T: x);
function array[$X] of $T: ub(array[$X] of var opt $T: x);
function set of $$E: dom_bounds_array(array[$X] of var opt $$E: x) = lb_array(x)..ub_array(x);
function int: dom_size(var opt int: x) = card(dom(x));
test has_bounds(var opt $T: x);
test has_ub_set(var set of int: x) = true;
test is_fixed(any $T: x);
test is_fixed(array[$X] of any $T: x);
function $T: fix(var $T: x);
function opt $T: fix(var opt $T: x);
function array[$X] of $T: fix(array[$X] of var $T: x);
function array[$X] of opt $T: fix(array[$X] of var opt $T: x);

test assert(bool: holds, string: message);
function any $T: assert(bool: holds, string: message, any $T: result);
function array[$X] of any $T: assert(bool: holds, string: message, array[$X] of any $T: result);
test abort(string: message);
test trace(string: message);
function any $T: trace(string: message, any $T: result);
function array[$X] of any $T: trace(string: message, array[$X] of any $T: result);
test trace_stdout(string: message) = trace(message);
function any $T: trace_stdout(string: message, any $T: result) = trace(message, result);

predicate symmetry_breaking_constraint(var bool: holds) :: native("holds");
predicate redundant_constraint(var bool: holds) :: native("holds");
predicate implied_constraint(var bool: holds) :: native("holds");
