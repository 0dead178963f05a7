% A week with three nights and two days off, one at the weekend. One or two nights earn a day off.
% solutions: 10
include "globals.mzn";

enum Shift = {day, night, off};
array[1..7] of var Shift: week;

constraint regular(week, "(day | off | night{1,2} off)*");
constraint global_cardinality(week, [night, off], [3, 2]);
constraint exists(d in 6..7)(week[d] = off);

solve satisfy;
output [show(week)];
