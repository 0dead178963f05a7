% Sets and ranges.

function var set of $Ordered: '..'(var $Ordered: low, var $Ordered: high);
function var set of $$E: '<..'(var $$E: low, var $$E: high) = (low..high) diff {low};
function var set of $$E: '..<'(var $$E: low, var $$E: high) = (low..high) diff {high};
function var set of $$E: '<..<'(var $$E: low, var $$E: high) = (low..high) diff {low, high};

predicate 'in'(var $T: x, var set of $T: s);
predicate 'in'(any $T: x, array[$X] of any $T: values) = exists(v in values)(x = v);
predicate 'subset'(var set of $T: a, var set of $T: b);
predicate 'superset'(var set of $T: a, var set of $T: b);
function var int: card(var set of $T: s);
function var set of $T: 'union'(var set of $T: a, var set of $T: b);
function var set of $T: 'intersect'(var set of $T: a, var set of $T: b);
function var set of $T: 'diff'(var set of $T: a, var set of $T: b);
function var set of $T: 'symdiff'(var set of $T: a, var set of $T: b);
function var set of $T: array_union(array[$X] of var set of $T: x);
function var set of $T: array_union(array[$X] of var opt set of $T: x) =
  array_union([if occurs(s) then deopt(s) else {} endif | s in x]);
function var set of $T: array_intersect(array[$X] of var set of $T: x) =
  {v | v in ub(array_union(x)) where forall(s in x)(v in s)};

function array[int] of $T: set2array(set of $T: s) = s;
function var set of $T: array2set(array[$X] of var opt $T: x) = {deopt(v) | v in x where occurs(v)};
