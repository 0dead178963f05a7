% Four jobs each visit three machines in their own order. Finish as early as possible.
% answer: done after 22
include "disjunctive.mzn";

enum Machine = {saw, drill, lathe};
set of int: Job = 1..4;
set of int: Step = 1..3;
array[Job, Step] of Machine: machine =
  [| saw, drill, lathe | drill, lathe, saw | lathe, saw, drill | saw, lathe, drill |];
array[Job, Step] of int: minutes = [| 5, 3, 6 | 4, 7, 2 | 3, 6, 5 | 2, 4, 7 |];

array[Job, Step] of var 0..sum(minutes): start;
var int: finish = max(j in Job)(start[j, 3] + minutes[j, 3]);

constraint forall(j in Job, s in 1..2)(start[j, s] + minutes[j, s] <= start[j, s + 1]);
constraint forall(m in Machine)(
  disjunctive(
    [start[j, s] | j in Job, s in Step where machine[j, s] = m],
    [minutes[j, s] | j in Job, s in Step where machine[j, s] = m]));

solve :: int_search(start, smallest, indomain_min) minimize finish;
output ["done after \(finish)"];
