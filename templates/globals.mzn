% Global constraints.

predicate alldifferent(array[$X] of var opt $T: x) =
  let { any: flat = array1d(x) } in
  forall(i, j in index_set(flat) where i < j)(flat[i] ~!= flat[j]);
