% Place n queens on a board so that none attacks another.
% answer: [2, 4, 6, 1, 3, 5]
% answer: [3, 6, 2, 5, 1, 4]
% answer: [4, 1, 5, 2, 6, 3]
% answer: [5, 3, 1, 6, 4, 2]
include "alldifferent.mzn";

int: n = 6;
array[1..n] of var 1..n: file_of;

constraint alldifferent(file_of);
constraint alldifferent(rank in 1..n)(file_of[rank] + rank);
constraint alldifferent(rank in 1..n)(file_of[rank] - rank);

solve :: int_search(file_of, first_fail, indomain_min) satisfy;
output [show(file_of)];
