% Three talks compete for two slots, and one that gets none is absent. Absent values never clash,
% satisfy every comparison, and add nothing to a sum.
% answer: [2, <>, 1]
include "globals.mzn";

array[1..3] of int: listeners = [40, 25, 60];
array[1..3] of var opt 1..2: slot;

constraint alldifferent(slot);
constraint slot[3] < slot[1];

solve maximize sum(t in 1..3 where occurs(slot[t]))(listeners[t]);
output [show(slot)];
