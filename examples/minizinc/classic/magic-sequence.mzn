% Element i of the sequence says how often i occurs in it.
% answer: [6, 2, 1, 0, 0, 0, 1, 0, 0, 0]
include "global_cardinality.mzn";

int: n = 10;
array[0..n - 1] of var 0..n - 1: times;

constraint global_cardinality(times, [i | i in 0..n - 1], array1d(times));
constraint redundant_constraint(sum(i in 0..n - 1)(i * times[i]) = n);

solve :: int_search(times, input_order, indomain_max) satisfy;
output [show(times)];
