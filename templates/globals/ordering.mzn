% Order within an array and between arrays.

predicate increasing(array[$X] of var $T: x) =
  let { any: y = array1d(x) } in forall(i in 2..length(y))(y[i - 1] <= y[i]);
predicate increasing(array[$X] of var opt $T: x) =
  let { any: y = array1d(x) } in forall(i in index_set(y), j in i + 1..length(y))(y[i] <= y[j]);
predicate decreasing(array[$X] of var $T: x) =
  let { any: y = array1d(x) } in forall(i in 2..length(y))(y[i - 1] >= y[i]);
predicate decreasing(array[$X] of var opt $T: x) =
  let { any: y = array1d(x) } in forall(i in index_set(y), j in i + 1..length(y))(y[i] >= y[j]);
predicate strictly_increasing(array[$X] of var $T: x) =
  let { any: y = array1d(x) } in forall(i in 2..length(y))(y[i - 1] < y[i]);
predicate strictly_increasing(array[$X] of var opt $T: x) =
  let { any: y = array1d(x) } in forall(i in index_set(y), j in i + 1..length(y))(y[i] < y[j]);
predicate strictly_decreasing(array[$X] of var $T: x) =
  let { any: y = array1d(x) } in forall(i in 2..length(y))(y[i - 1] > y[i]);
predicate strictly_decreasing(array[$X] of var opt $T: x) =
  let { any: y = array1d(x) } in forall(i in index_set(y), j in i + 1..length(y))(y[i] > y[j]);

predicate lex_less(array[int] of var $$E: a, array[int] of var $$E: b) :: passed_on = a < b;
predicate lex_less(array[int] of var $T: a, array[int] of var $T: b) = a < b;
predicate lex_lesseq(array[int] of var $$E: a, array[int] of var $$E: b) :: passed_on = a <= b;
predicate lex_lesseq(array[int] of var $T: a, array[int] of var $T: b) = a <= b;
predicate lex_lt(array[int] of var $T: a, array[int] of var $T: b) = lex_less(a, b);
predicate lex_leq(array[int] of var $T: a, array[int] of var $T: b) = lex_lesseq(a, b);
predicate lex_greater(array[int] of var $T: a, array[int] of var $T: b) = lex_less(b, a);
predicate lex_greatereq(array[int] of var $T: a, array[int] of var $T: b) = lex_lesseq(b, a);

% Each column against the next.
predicate lex_chain_less(array[int, int] of var $T: x) =
  forall(j in index_set_2of2(x) where j + 1 in index_set_2of2(x))(
    lex_less(col(x, j), col(x, j + 1)));
predicate lex_chain_lesseq(array[int, int] of var $T: x) =
  forall(j in index_set_2of2(x) where j + 1 in index_set_2of2(x))(
    lex_lesseq(col(x, j), col(x, j + 1)));
predicate lex_chain_greater(array[int, int] of var $T: x) =
  forall(j in index_set_2of2(x) where j + 1 in index_set_2of2(x))(
    lex_greater(col(x, j), col(x, j + 1)));
predicate lex_chain_greatereq(array[int, int] of var $T: x) =
  forall(j in index_set_2of2(x) where j + 1 in index_set_2of2(x))(
    lex_greatereq(col(x, j), col(x, j + 1)));
predicate lex_chain(array[int, int] of var $T: x) = lex_chain_lesseq(x);

function array[int, int] of var $T: transposed(array[int, int] of var $T: x) =
  array2d(index_set_2of2(x), index_set_1of2(x),
    [x[i, j] | j in index_set_2of2(x), i in index_set_1of2(x)]);
predicate lex2(array[int, int] of var int: x) :: passed_on =
  lex_chain_lesseq(x) /\ lex_chain_lesseq(transposed(x));
predicate strict_lex2(array[int, int] of var int: x) :: passed_on =
  lex_chain_less(x) /\ lex_chain_less(transposed(x));
predicate lex2_strict(array[int, int] of var int: x) = strict_lex2(x);

predicate value_precede(int: first, int: second, array[int] of var int: x) :: passed_on =
  comes_first(first, second, x);
predicate value_precede(int: first, int: second, array[int] of var opt int: x) =
  comes_first(first, second, x);
predicate comes_first(int: first, int: second, array[int] of var opt int: x) =
  forall(j in index_set(x))(x[j] = second -> exists(i in index_set(x) where i < j)(x[i] = first));
predicate value_precede(int: first, int: second, array[int] of var set of int: x) =
  forall(j in index_set(x))(
    second in x[j] /\ not (first in x[j])
    -> exists(i in index_set(x) where i < j)(first in x[i] /\ not (second in x[i])));
predicate value_precede_chain(array[int] of int: chain, array[int] of var int: x) :: passed_on =
  forall(i in index_set(chain) where i + 1 in index_set(chain))(
    comes_first(chain[i], chain[i + 1], x));
predicate value_precede_chain(array[int] of int: chain, array[int] of var opt int: x) =
  forall(i in index_set(chain) where i + 1 in index_set(chain))(
    comes_first(chain[i], chain[i + 1], x));
predicate value_precede_chain(array[int] of int: chain, array[int] of var set of int: x) =
  forall(i in index_set(chain) where i + 1 in index_set(chain))(
    value_precede(chain[i], chain[i + 1], x));
predicate seq_precede_chain(array[int] of var int: x) :: passed_on =
  forall(j in index_set(x))(x[j] <= 1 + max([0] ++ [x[i] | i in index_set(x) where i < j]));
predicate seq_precede_chain(array[int] of var set of int: x) =
  value_precede_chain(1..max({0} union ub_array(x)), x);

% The indexes in the order of their elements; equal elements keep theirs.
function array[int] of var $$E: arg_sort(array[$$E] of var $Ordered: x) =
  let {
    any: before = array1d(index_set(x),
      [sum(j in index_set(x))(if j < i then x[j] <= x[i] else x[j] < x[i] endif)
       | i in index_set(x)]);
  } in
  [max(i in index_set(x))(if before[i] = k then i else min(index_set(x)) endif)
   | k in 0..length(x) - 1];
predicate arg_sort(array[int] of var $Ordered: x, array[int] of var int: order) =
  order = arg_sort(x);
function array[int] of var $Ordered: sort(array[int] of var $Ordered: x) =
  [x[i] | i in arg_sort(x)];
predicate sort(array[int] of var int: x, array[int] of var int: sorted) :: passed_on =
  length(x) = length(sorted) /\ increasing(sorted)
  /\ forall(v in x)(count(x, v) = count(sorted, v));
