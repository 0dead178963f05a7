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

% Sorting is stable, and by fixed keys.
function array[int] of any $T: sort_by(array[int] of any $T: x, array[int] of $Ordered: keys);
function array[int] of $Ordered: sort(array[int] of $Ordered: x) = sort_by(x, x);
function array[int] of $$E: arg_sort(array[$$E] of $Ordered: x) = sort_by(index_set(x), x);

% What the literals [a: 1, b: 2] and [| x: y: | a: 1, 2 |] stand for. A lone index is the first.
function array[$$E] of any $T: with_indexes(array[int] of $$E: keys, array[int] of any $T: x) =
  let { any: all = all_indexes(keys, length(x)) } in array1d(array2set(all), sort_by(x, all));
function array[$$R, $$C] of any $T: with_indexes(
  array[int] of $$R: rows, array[int] of $$C: columns, array[int, int] of any $T: x) =
  let {
    any: down = all_indexes(rows, card(index_set_1of2(x)));
    any: across = all_indexes(columns, card(index_set_2of2(x)));
  } in
  array2d(array2set(down), array2set(across), [x[i, j]
    | i in arg_sort(down), j in arg_sort(across)]);
% What [(a, x): 1, (a, y): 2] stands for.
function array[$$R, $$C] of any $T: with_indexes(
  array[int] of $$R: rows, array[int] of $$C: columns, array[int] of any $T: x) =
  let {
    any: across = array2set(columns);
    array[int] of int: places = [card(across) * rows[i] + columns[i] | i in index_set(rows)];
  } in
  assert(card(array2set(places)) = length(x), "each element needs a pair of indexes of its own",
    array2d(array2set(rows), across, sort_by(x, places)));
function array[int] of int: all_indexes(array[int] of int: given, int: n) =
  if length(given) <= 1 then [(given[1] default 1) + i | i in 0..n - 1]
  else assert(length(given) = n, "either the first element has an index, or all have", given)
  endif;

% What x[r, ..] and x[.., c] stand for when the single index is a variable.
function array[$$E] of var $T: slice_at(array[int, int] of var $T: x, var int: r, set of $$E: s) =
  array1d(s, [x[r, c] | c in s]);
function array[$$E] of var $T: slice_at(array[int, int] of var $T: x, set of $$E: s, var int: c) =
  array1d(s, [x[r, c] | r in s]);
function array[$$E] of var opt $T: slice_at(
  array[int, int] of var opt $T: x, var int: r, set of $$E: s) =
  array1d(s, [x[r, c] | c in s]);
function array[$$E] of var opt $T: slice_at(
  array[int, int] of var opt $T: x, set of $$E: s, var int: c) =
  array1d(s, [x[r, c] | r in s]);
