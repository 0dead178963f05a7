% By default the nearest Boolean expression around an undefined value is false.
% answer: 0
% answer: 2
var 0..2: n;
constraint not (6 div n = 6) \/ n = 2;

solve satisfy;
output [show(n)];
