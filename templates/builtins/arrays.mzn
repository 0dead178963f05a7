% The shapes of arrays.

function int: length(array[$X] of any $T: x);
function array[int] of any $T: '++'(array[int] of any $T: a, array[int] of any $T: b);

function set of $$E: index_set(array[$$E] of any $T: x);
function set of $$E: index_set_1of2(array[$$E, int] of any $T: x);
function set of $$E: index_set_2of2(array[int, $$E] of any $T: x);
function set of $$E: index_set_1of3(array[$$E, int, int] of any $T: x);
function set of $$E: index_set_2of3(array[int, $$E, int] of any $T: x);
function set of $$E: index_set_3of3(array[int, int, $$E] of any $T: x);
function set of $$E: index_set_1of4(array[$$E, int, int, int] of any $T: x);
function set of $$E: index_set_2of4(array[int, $$E, int, int] of any $T: x);
function set of $$E: index_set_3of4(array[int, int, $$E, int] of any $T: x);
function set of $$E: index_set_4of4(array[int, int, int, $$E] of any $T: x);
function set of $$E: index_set_1of5(array[$$E, int, int, int, int] of any $T: x);
function set of $$E: index_set_2of5(array[int, $$E, int, int, int] of any $T: x);
function set of $$E: index_set_3of5(array[int, int, $$E, int, int] of any $T: x);
function set of $$E: index_set_4of5(array[int, int, int, $$E, int] of any $T: x);
function set of $$E: index_set_5of5(array[int, int, int, int, $$E] of any $T: x);
function set of $$E: index_set_1of6(array[$$E, int, int, int, int, int] of any $T: x);
function set of $$E: index_set_2of6(array[int, $$E, int, int, int, int] of any $T: x);
function set of $$E: index_set_3of6(array[int, int, $$E, int, int, int] of any $T: x);
function set of $$E: index_set_4of6(array[int, int, int, $$E, int, int] of any $T: x);
function set of $$E: index_set_5of6(array[int, int, int, int, $$E, int] of any $T: x);
function set of $$E: index_set_6of6(array[int, int, int, int, int, $$E] of any $T: x);

function array[int] of any $T: array1d(array[$X] of any $T: x);
function array[$$A] of any $T: array1d(set of $$A: a, array[$X] of any $T: x);
function array[$$A, $$B] of any $T: array2d(
  set of $$A: a, set of $$B: b, array[$X] of any $T: x);
function array[$$A, $$B, $$C] of any $T: array3d(
  set of $$A: a, set of $$B: b, set of $$C: c, array[$X] of any $T: x);
function array[$$A, $$B, $$C, $$D] of any $T: array4d(
  set of $$A: a, set of $$B: b, set of $$C: c, set of $$D: d, array[$X] of any $T: x);
function array[$$A, $$B, $$C, $$D, $$E] of any $T: array5d(
  set of $$A: a, set of $$B: b, set of $$C: c, set of $$D: d, set of $$E: e,
  array[$X] of any $T: x);
function array[$$A, $$B, $$C, $$D, $$E, $$F] of any $T: array6d(
  set of $$A: a, set of $$B: b, set of $$C: c, set of $$D: d, set of $$E: e,
  set of $$F: f, array[$X] of any $T: x);
function array[$X] of any $T: arrayXd(array[$X] of any $U: shape, array[$Y] of any $T: x);

test index_sets_agree(array[int] of any $T: a, array[int] of any $U: b) =
  index_set(a) = index_set(b);
test index_sets_agree(array[int, int] of any $T: a, array[int, int] of any $U: b) =
  index_set_1of2(a) = index_set_1of2(b) /\ index_set_2of2(a) = index_set_2of2(b);

function array[$$C] of any $T: row(array[$$R, $$C] of any $T: x, $$R: r) =
  array1d(index_set_2of2(x), [x[r, c] | c in index_set_2of2(x)]);
function array[$$R] of any $T: col(array[$$R, $$C] of any $T: x, $$C: c) =
  array1d(index_set_1of2(x), [x[r, c] | r in index_set_1of2(x)]);
function array[$$E] of any $T: reverse(array[$$E] of any $T: x) =
  let { any: flat = array1d(x); int: n = length(x) } in
  array1d(index_set(x), [flat[n + 1 - i] | i in 1..n]);
test has_index(int: i, array[int] of any $T: x) = i in index_set(x);
predicate has_element(any $T: value, array[$X] of any $T: x) = exists(v in x)(v = value);
function any $T: element(int: i, array[int] of any $T: x) = x[i];
function var $T: element(var int: i, array[int] of var $T: x) = x[i];
function var $T: element(var int: i, var int: j, array[int, int] of var $T: x) = x[i, j];
predicate element(var int: i, array[int] of var $T: x, var $T: value) = value = x[i];

