% Under the strict semantics one undefined part makes the whole constraint fail.
% undefined: strict
% answer: 2
var 0..3: n;
constraint not (6 div n = 6) \/ 6 div (n - 3) = 1;

solve satisfy;
output [show(n)];
