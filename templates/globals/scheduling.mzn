% Tasks in time, boxes in space and items in bins. A task with an absent start does not take place.

test are_parallel(string: name, array[int] of any $T: a, array[int] of any $U: b) =
  assert(index_set(a) = index_set(b), "the arrays of " ++ name ++ " must have one index set");

predicate disjunctive(array[int] of var int: start, array[int] of var int: duration) :: passed_on =
  one_at_a_time(start, duration, false);
predicate disjunctive(array[int] of var opt int: start, array[int] of var int: duration) =
  one_at_a_time(start, duration, false);
predicate disjunctive_strict(
  array[int] of var int: start, array[int] of var int: duration) :: passed_on =
  one_at_a_time(start, duration, true);
predicate disjunctive_strict(array[int] of var opt int: start, array[int] of var int: duration) =
  one_at_a_time(start, duration, true);

% Unless it is strict, a task of no duration may lie inside another.
predicate one_at_a_time(
  array[int] of var opt int: start, array[int] of var int: duration, bool: strict) =
  are_parallel("disjunctive", start, duration)
  /\ forall(d in duration)(d >= 0)
  /\ forall(i, j in index_set(start) where i < j)(
    not strict /\ (duration[i] = 0 \/ duration[j] = 0)
    \/ start[i] ~+ duration[i] <= start[j] \/ start[j] ~+ duration[j] <= start[i]);

predicate cumulative(
  array[int] of var int: start, array[int] of var int: duration, array[int] of var int: need,
  var int: capacity) :: passed_on =
  within_capacity(start, duration, need, capacity);
predicate cumulative(
  array[int] of var opt int: start, array[int] of var int: duration, array[int] of var int: need,
  var int: capacity) =
  within_capacity(start, duration, need, capacity);

% The load rises only when a task starts, so only those times are checked.
predicate within_capacity(
  array[int] of var opt int: start, array[int] of var int: duration, array[int] of var int: need,
  var int: capacity) =
  are_parallel("cumulative", start, duration) /\ are_parallel("cumulative", start, need)
  /\ forall(j in index_set(start))(
    duration[j] >= 0 /\ need[j] >= 0 /\ capacity >= 0
    /\ (occurs(start[j]) /\ duration[j] > 0 /\ need[j] > 0
        -> need[j] + sum(i in index_set(start)
                         where i != j /\ occurs(start[i]) /\ start[i] <= start[j]
                           /\ start[j] < start[i] ~+ duration[i])(need[i]) <= capacity));

% The whole runs from the first start to the last end of its parts, if any takes place.
predicate span(
  var opt int: start, var int: duration,
  array[int] of var opt int: starts, array[int] of var int: durations) =
  are_parallel("span", starts, durations)
  /\ start = min_weak(starts)
  /\ (absent(start) -> duration = 0)
  /\ start ~+ duration = max_weak([starts[i] ~+ durations[i] | i in index_set(starts)]);

% The whole is exactly one of its options, if it takes place.
predicate alternative(
  var opt int: start, var int: duration,
  array[int] of var opt int: starts, array[int] of var int: durations) =
  are_parallel("alternative", starts, durations)
  /\ (occurs(start) <-> exists(s in starts)(occurs(s)))
  /\ (absent(start) -> duration = 0)
  /\ forall(i, j in index_set(starts) where i < j)(absent(starts[i]) \/ absent(starts[j]))
  /\ forall(i in index_set(starts))(
    occurs(starts[i]) -> start ~= starts[i] /\ duration = durations[i]);

predicate are_apart(var int: a, var int: size_a, var int: b, var int: size_b) =
  a + size_a <= b \/ b + size_b <= a;
predicate diffn(
  array[int] of var int: x, array[int] of var int: y,
  array[int] of var int: width, array[int] of var int: height) :: passed_on =
  are_parallel("diffn", x, y) /\ are_parallel("diffn", x, width) /\ are_parallel("diffn", x, height)
  /\ forall(i, j in index_set(x) where i < j)(
    are_apart(x[i], width[i], x[j], width[j]) \/ are_apart(y[i], height[i], y[j], height[j]));
predicate diffn_nonstrict(
  array[int] of var int: x, array[int] of var int: y,
  array[int] of var int: width, array[int] of var int: height) :: passed_on =
  are_parallel("diffn", x, y) /\ are_parallel("diffn", x, width) /\ are_parallel("diffn", x, height)
  /\ forall(i, j in index_set(x) where i < j)(
    width[i] = 0 \/ width[j] = 0 \/ height[i] = 0 \/ height[j] = 0
    \/ are_apart(x[i], width[i], x[j], width[j]) \/ are_apart(y[i], height[i], y[j], height[j]));
predicate diffn_k(array[int, int] of var int: corner, array[int, int] of var int: size) =
  forall(i, j in index_set_1of2(corner) where i < j)(
    exists(k in index_set_2of2(corner))(
      are_apart(corner[i, k], size[i, k], corner[j, k], size[j, k])));
predicate diffn_nonstrict_k(array[int, int] of var int: corner, array[int, int] of var int: size) =
  forall(i, j in index_set_1of2(corner) where i < j)(
    exists(k in index_set_2of2(corner))(
      size[i, k] = 0 \/ size[j, k] = 0
      \/ are_apart(corner[i, k], size[i, k], corner[j, k], size[j, k])));

function var int: load_of(int: b, array[int] of var int: bin, array[int] of int: weight) =
  assert(index_set(bin) = index_set(weight), "the bins and weights must have one index set",
    sum(i in index_set(bin) where bin[i] = b)(weight[i]));
predicate bin_packing(
  int: capacity, array[int] of var int: bin, array[int] of int: weight) :: passed_on =
  forall(b in dom_array(bin))(load_of(b, bin, weight) <= capacity);
predicate bin_packing_capa(
  array[int] of int: capacity, array[int] of var int: bin, array[int] of int: weight) :: passed_on =
  forall(b in bin)(b in index_set(capacity))
  /\ forall(b in index_set(capacity))(load_of(b, bin, weight) <= capacity[b]);
predicate bin_packing_load(
  array[int] of var int: load, array[int] of var int: bin, array[int] of int: weight) :: passed_on =
  forall(b in bin)(b in index_set(load))
  /\ sum(load) = sum(weight)
  /\ forall(b in index_set(load))(load[b] = load_of(b, bin, weight));
function array[int] of var int: bin_packing_load(
  array[int] of var int: bin, array[int] of int: weight) =
  array1d(dom_bounds_array(bin), [load_of(b, bin, weight) | b in dom_bounds_array(bin)]);

predicate knapsack(
  array[int] of int: weight, array[int] of int: profit, array[int] of var int: taken,
  var int: total_weight, var int: total_profit) :: passed_on =
  are_parallel("knapsack", taken, weight) /\ are_parallel("knapsack", taken, profit)
  /\ forall(n in taken)(n >= 0)
  /\ total_weight = sum(i in index_set(taken))(weight[i] * taken[i])
  /\ total_profit = sum(i in index_set(taken))(profit[i] * taken[i]);
