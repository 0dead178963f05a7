% Two views of one thing.

predicate inverse(array[int] of var int: f, array[int] of var int: g) :: passed_on =
  are_inverse(f, g);
predicate inverse(array[int] of var opt int: f, array[int] of var opt int: g) = are_inverse(f, g);
predicate are_inverse(array[int] of var opt int: f, array[int] of var opt int: g) =
  forall(j in f)(absent(j) \/ j in index_set(g)) /\ forall(i in g)(absent(i) \/ i in index_set(f))
  /\ forall(i in index_set(f), j in index_set(g))(f[i] = j <-> g[j] = i);
predicate inverse_in_range(array[int] of var int: f, array[int] of var int: g) :: passed_on =
  forall(i in index_set(f), j in index_set(g))(f[i] = j <-> g[j] = i);
function array[$$B] of var $$A: inverse(array[$$A] of var $$B: f) =
  let {
    any: values = dom_bounds_array(f);
    constraint card(values) = length(f) /\ alldifferent(f);
  } in
  array1d(values,
    [max(i in index_set(f))(if f[i] = j then i else min(index_set(f)) endif) | j in values]);

predicate inverse_set(array[int] of var set of int: f, array[int] of var set of int: g) =
  forall(s in f)(s subset index_set(g)) /\ forall(s in g)(s subset index_set(f))
  /\ forall(i in index_set(f), j in index_set(g))(j in f[i] <-> i in g[j]);
predicate int_set_channel(array[int] of var int: x, array[int] of var set of int: groups) =
  forall(j in x)(j in index_set(groups)) /\ forall(s in groups)(s subset index_set(x))
  /\ forall(i in index_set(x), j in index_set(groups))(x[i] = j <-> i in groups[j]);
predicate link_set_to_booleans(var set of int: s, array[int] of var bool: flags) =
  s = {i | i in index_set(flags) where flags[i]};

% The image of some indexes, and the indexes of some values.
function var set of $$B: range(array[$$A] of var $$B: x, var set of $$A: indexes) =
  let { constraint indexes subset index_set(x) } in {x[i] | i in index_set(x) where i in indexes};
predicate range(array[int] of var int: x, var set of int: indexes, var set of int: values) =
  values = range(x, indexes);
function var set of $$A: roots(array[$$A] of var $$B: x, var set of $$B: values) =
  {i | i in index_set(x) where x[i] in values};
predicate roots(array[int] of var int: x, var set of int: indexes, var set of int: values) =
  indexes = roots(x, values);

% An array with one element replaced.
function array[$$A] of var $T: write(array[$$A] of var $T: x, var int: at, var $T: value) =
  array1d(index_set(x), [if i = at then value else x[i] endif | i in index_set(x)]);
predicate write(array[int] of var int: x, var int: at, var int: value, array[int] of var int: y) =
  y = write(x, at, value);
