% Distinct values, and how often values occur.

predicate alldifferent(array[$X] of var $$E: x) :: passed_on = no_two_equal(array1d(x));
predicate alldifferent(array[$X] of var $T: x) = no_two_equal(array1d(x));
predicate alldifferent(array[$X] of var opt $T: x) =
  let { any: y = array1d(x) } in
  forall(i in index_set(y), j in i + 1..length(y))(y[i] ~!= y[j]);
predicate no_two_equal(array[int] of var $T: x) =
  forall(i in index_set(x), j in i + 1..length(x))(x[i] != x[j]);
predicate all_different(array[$X] of any $T: x) = alldifferent(x);

predicate alldifferent_except(array[$X] of var int: x, set of int: free) :: passed_on =
  let { any: y = array1d(x) } in
  forall(i in index_set(y), j in i + 1..length(y))(y[i] in free \/ y[i] != y[j]);
predicate all_different_except(array[$X] of var int: x, set of int: free) =
  alldifferent_except(x, free);
predicate alldifferent_except_0(array[$X] of var int: x) :: passed_on = alldifferent_except(x, {0});
predicate all_different_except_0(array[$X] of var int: x) = alldifferent_except_0(x);
predicate symmetric_all_different(array[int] of var int: x) :: passed_on = inverse(x, x);

predicate all_equal(array[$X] of var $T: x) =
  let { any: y = array1d(x) } in forall(i in 2..length(y))(y[i - 1] = y[i]);

function var int: nvalue(array[$X] of var int: x) =
  let { any: y = array1d(x) } in sum(i in index_set(y))(forall(j in 1..i - 1)(y[j] != y[i]));
predicate nvalue(var int: n, array[$X] of var int: x) :: passed_on = n = nvalue(x);

function var int: among(array[$X] of var int: x, set of int: values) = sum(v in x)(v in values);
predicate among(var int: n, array[$X] of var int: x, set of int: values) :: passed_on =
  n = among(x, values);

% The name of each count_ compares n with the count, in that order.
predicate count(array[$X] of var $T: x, var $T: value, var int: n) = n = count(x, value);
predicate count_eq(array[$X] of var int: x, var int: value, var int: n) :: passed_on =
  n = count(x, value);
predicate count_neq(array[$X] of var int: x, var int: value, var int: n) :: passed_on =
  n != count(x, value);
predicate count_lt(array[$X] of var int: x, var int: value, var int: n) :: passed_on =
  n < count(x, value);
predicate count_leq(array[$X] of var int: x, var int: value, var int: n) :: passed_on =
  n <= count(x, value);
predicate count_gt(array[$X] of var int: x, var int: value, var int: n) :: passed_on =
  n > count(x, value);
predicate count_geq(array[$X] of var int: x, var int: value, var int: n) :: passed_on =
  n >= count(x, value);
predicate at_least(int: n, array[$X] of var $T: x, $T: value) = count(x, value) >= n;
predicate atleast(int: n, array[$X] of var $T: x, $T: value) = count(x, value) >= n;
predicate at_most(int: n, array[$X] of var $T: x, $T: value) = count(x, value) <= n;
predicate atmost(int: n, array[$X] of var $T: x, $T: value) = count(x, value) <= n;
predicate exactly(int: n, array[$X] of var $T: x, $T: value) = count(x, value) = n;

function array[$Y] of var int: global_cardinality(
  array[$X] of var opt int: x, array[$Y] of int: cover) =
  arrayXd(cover, [count(x, value) | value in cover]);
function array[$Y] of var int: global_cardinality_closed(
  array[$X] of var opt int: x, array[$Y] of int: cover) =
  let { constraint is_covered(x, cover) } in global_cardinality(x, cover);
predicate is_covered(array[$X] of var opt int: x, array[$Y] of int: cover) =
  forall(v in x)(absent(v) \/ v in array2set(cover));

% As in MiniZinc, the counts add up to no more than there are values, even if the cover repeats one.
predicate has_counts(
  array[int] of var opt int: x, array[int] of int: cover, array[int] of var int: n) =
  assert(length(cover) = length(n), "global_cardinality needs one count for each value")
  /\ n = global_cardinality(x, cover) /\ sum(n) <= length(x);
predicate has_counts_between(
  array[int] of var opt int: x, array[int] of int: cover,
  array[int] of int: low, array[int] of int: high) =
  assert(length(cover) = length(low) /\ length(cover) = length(high),
    "global_cardinality needs two bounds for each value")
  /\ forall(i in index_set(cover))(count(x, cover[i]) in low[i]..high[i]);

predicate global_cardinality(
  array[$X] of var int: x, array[$Y] of int: cover, array[$Y] of var int: n) :: passed_on =
  has_counts(array1d(x), array1d(cover), array1d(n));
predicate global_cardinality(
  array[$X] of var int: x, array[$Y] of int: cover,
  array[$Y] of int: low, array[$Y] of int: high) :: passed_on =
  has_counts_between(array1d(x), array1d(cover), array1d(low), array1d(high));

predicate global_cardinality(
  array[$X] of var opt int: x, array[$Y] of int: cover, array[$Y] of var int: n) =
  has_counts(array1d(x), array1d(cover), array1d(n));
predicate global_cardinality(
  array[$X] of var opt int: x, array[$Y] of int: cover,
  array[$Y] of int: low, array[$Y] of int: high) =
  has_counts_between(array1d(x), array1d(cover), array1d(low), array1d(high));

predicate global_cardinality_closed(
  array[$X] of var int: x, array[$Y] of int: cover, array[$Y] of var int: n) :: passed_on =
  is_covered(x, cover)
  /\ has_counts(array1d(x), array1d(cover), array1d(n));
predicate global_cardinality_closed(
  array[$X] of var int: x, array[$Y] of int: cover,
  array[$Y] of int: low, array[$Y] of int: high) :: passed_on =
  is_covered(x, cover)
  /\ has_counts_between(array1d(x), array1d(cover), array1d(low), array1d(high));

predicate global_cardinality_closed(
  array[$X] of var opt int: x, array[$Y] of int: cover, array[$Y] of var int: n) =
  is_covered(x, cover)
  /\ has_counts(array1d(x), array1d(cover), array1d(n));
predicate global_cardinality_closed(
  array[$X] of var opt int: x, array[$Y] of int: cover,
  array[$Y] of int: low, array[$Y] of int: high) =
  is_covered(x, cover)
  /\ has_counts_between(array1d(x), array1d(cover), array1d(low), array1d(high));

predicate global_cardinality_low_up(
  array[$X] of var int: x, array[$Y] of int: cover, array[$Y] of int: low, array[$Y] of int: high) =
  global_cardinality(x, cover, low, high);

predicate global_cardinality_low_up_closed(
  array[$X] of var int: x, array[$Y] of int: cover, array[$Y] of int: low, array[$Y] of int: high) =
  global_cardinality_closed(x, cover, low, high);

function array[$Y] of var int: distribute(array[$Y] of var int: values, array[$X] of var int: x) =
  arrayXd(values, [count(x, value) | value in values]);
predicate distribute(
  array[$Y] of var int: n, array[$Y] of var int: values, array[$X] of var int: x) :: passed_on =
  n = distribute(values, x);

predicate sliding_sum(int: low, int: high, int: width, array[int] of var int: x) :: passed_on =
  let { any: y = array1d(x) } in
  forall(first in 1..length(y) - width + 1)(sum(i in first..first + width - 1)(y[i]) in low..high);

predicate member(array[int] of var $T: x, var $T: value) = exists(v in x)(v = value);
predicate member(var set of $T: s, var $T: value) = value in s;
predicate minimum(var $Ordered: least, array[int] of var $Ordered: x) = least = min(x);
predicate maximum(var $Ordered: most, array[int] of var $Ordered: x) = most = max(x);
predicate minimum_arg(array[int] of var $Ordered: x, var int: i) = i = arg_min(x);
predicate maximum_arg(array[int] of var $Ordered: x, var int: i) = i = arg_max(x);

predicate disjoint(var set of $T: a, var set of $T: b) = a intersect b = {};
predicate all_disjoint(array[$X] of var set of $T: x) =
  let { any: y = array1d(x) } in
  forall(i in index_set(y), j in i + 1..length(y))(disjoint(y[i], y[j]));
predicate partition_set(array[int] of var set of $T: parts, set of $T: whole) =
  all_disjoint(parts) /\ array_union(parts) = whole;
predicate at_most1(array[$X] of var set of int: x) =
  let { any: y = array1d(x) } in
  forall(i in index_set(y), j in i + 1..length(y))(card(y[i] intersect y[j]) <= 1);
predicate atmost1(array[$X] of var set of int: x) = at_most1(x);

predicate sum_pred(
  var int: i, array[int] of set of int: sets, array[int] of int: weights, var int: total) =
  total = array1d(index_set(sets), [sum(k in s)(weights[k]) | s in sets])[i];
predicate sum_set(
  array[int] of int: values, array[int] of int: weights, var set of int: s, var int: total) =
  total = sum(i in index_set(values) where values[i] in s)(weights[i]);
