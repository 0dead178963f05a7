% Constraints that are given by a table, an automaton or a list of points.

predicate table(array[int] of var int: x, array[int, int] of int: rows) :: passed_on =
  is_listed(x, rows);
predicate table(array[int] of var bool: x, array[int, int] of bool: rows) :: passed_on =
  is_listed(x, rows);
predicate table(array[int] of var opt int: x, array[int, int] of opt int: rows) =
  is_listed(x, rows);
predicate table(array[int] of var $Ordered: x, array[int, int] of $Ordered: rows) =
  is_listed(x, rows);

% An absent value, on either side, matches any other.
predicate is_listed(array[int] of var opt $T: x, array[int, int] of opt $T: rows) =
  assert(length(rows) = 0 \/ length(x) = card(index_set_2of2(rows)),
    "a table needs one column for each variable")
  /\ let { any: y = array1d(x) } in
  exists(r in index_set_1of2(rows), values = array1d(row(rows, r)))(
    forall(c in index_set(y))(y[c] ~= values[c]));

predicate regular(
  array[int] of var int: x, int: states, int: symbols, array[int, int] of int: next,
  int: first, set of int: accepting) :: passed_on =
  regular(x, states, 1..symbols, next, first, accepting);
predicate regular(
  array[int] of var int: x, int: states, set of int: symbols, array[int, int] of int: next,
  int: first, set of int: accepting) =
  regular_nfa(x, states, symbols, arrayXd(next, [{q} | q in next]), first, accepting);
predicate regular_nfa(
  array[int] of var int: x, int: states, int: symbols, array[int, int] of set of int: next,
  int: first, set of int: accepting) =
  regular_nfa(x, states, 1..symbols, next, first, accepting);
predicate regular_nfa(
  array[int] of var int: x, int: states, set of int: symbols, array[int, int] of set of int: next,
  int: first, set of int: accepting) =
  let {
    constraint assert(index_set_1of2(next) = 1..states /\ index_set_2of2(next) = symbols,
      "the transitions of regular need one row for each state and one column for each symbol");
    any: on = array2d(1..states, 1..states,
      [{s | s in symbols where q in next[p, s]} | p, q in 1..states]);
    any: sources = [{p | p in 1..states where on[p, q] != {}} | q in 1..states];
    any: last = states_after(array1d(x), 1, length(x), [q = first | q in 1..states], on, sources);
  } in
  exists(q in accepting)(last[q]);

% A regular expression over numbers or members of the enum, such as "1* [2-4]{2} (5|6) .".
predicate regular(array[int] of var $$E: x, string: pattern) =
  let {
    any: symbols = dom_bounds_array(x);
    any: table = automaton_of(symbols, pattern);
    int: states = card(index_set_1of2(table));
  } in
  regular(x, states, symbols, table[.., symbols], 1,
    {q | q in 1..states where table[q, max(symbols) + 1] = 1});

% One row for each state, from the first. A last column is 1 if the state accepts.
function array[int, int] of int: automaton_of(set of $$E: symbols, string: pattern);

% The states that reading x[from..to] may lead to. Halving keeps the recursion shallow.
function array[int] of var bool: states_after(
  array[int] of var int: x, int: from, int: to, array[int] of var bool: now,
  array[int, int] of set of int: on, array[int] of set of int: sources) =
  if from > to then now
  elseif from = to then
    [exists(p in sources[q])(now[p] /\ x[from] in on[p, q]) | q in index_set(now)]
  else
    let { int: half = (from + to) div 2 } in
    states_after(x, half + 1, to, states_after(x, from, half, now, on, sources), on, sources)
  endif;

predicate cost_regular(
  array[int] of var int: x, int: states, int: symbols, array[int, int] of int: next,
  int: first, set of int: accepting, array[int, int] of int: cost, var int: total) :: passed_on =
  regular(x, states, symbols, next, first, accepting)
  /\ total = cost_from(array1d(x), 1, first, next, cost);
function var int: cost_from(
  array[int] of var int: x, int: i, var int: state,
  array[int, int] of int: next, array[int, int] of int: cost) =
  if i > length(x) then 0
  else cost[state, x[i]] + cost_from(x, i + 1, next[state, x[i]], next, cost)
  endif;

predicate piecewise_linear(
  var float: x, var float: y, array[int] of float: xs, array[int] of float: ys) =
  exists(i in index_set(xs) where i + 1 in index_set(xs))(
    xs[i] <= x /\ x <= xs[i + 1]
    /\ (y - ys[i]) * (xs[i + 1] - xs[i]) = (x - xs[i]) * (ys[i + 1] - ys[i])
    /\ min(ys[i], ys[i + 1]) <= y /\ y <= max(ys[i], ys[i + 1]));
