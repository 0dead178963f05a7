% Two jobs may each run on a fast or on a slow machine.
% answer: done after 5
include "globals.mzn";

array[1..2, 1..2] of int: hours = [| 3, 5 | 4, 9 |];
array[1..2, 1..2] of var opt 0..10: on;
array[1..2] of var 0..10: start;
array[1..2] of var 0..10: duration;
var int: finish = max(j in 1..2)(start[j] + duration[j]);

constraint forall(j in 1..2)(alternative(start[j], duration[j], on[j, ..], hours[j, ..]));
constraint forall(m in 1..2)(disjunctive(on[.., m], hours[.., m]));

solve minimize finish;
output ["done after \(finish)"];
