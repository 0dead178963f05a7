% A predicate on plain values holds if some value in place of an absent one makes it hold. A
% function on plain values is absent if an argument is.
% answer: 4 16
% answer: <> <>
predicate even(var int: n) = n mod 2 = 0;
function var int: square(var int: n) = n * n;

var opt 3..5: x;
constraint even(x);

solve satisfy;
output ["\(x) \(square(x))"];
