% Under Kleene's semantics it is undefined, and so is its negation, unless another operand decides.
% undefined: kleene
% answer: 2
% answer: 3
var 0..3: n;
constraint not (6 div n = 6) \/ 6 div (n - 3) = 1;

solve satisfy;
output [show(n)];
