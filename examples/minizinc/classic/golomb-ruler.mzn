% The shortest ruler with six marks on which no distance occurs twice.
% answer: length 17
include "alldifferent.mzn";

int: marks = 6;
array[1..marks] of var 0..marks * marks: at;

constraint at[1] = 0 /\ forall(i in 2..marks)(at[i - 1] < at[i]);
constraint alldifferent([at[j] - at[i] | i, j in 1..marks where i < j]);
constraint symmetry_breaking_constraint(at[2] < at[marks] - at[marks - 1]);

solve :: int_search(at, input_order, indomain_min) minimize at[marks];
output ["length \(at[marks])"];
