% Once `=` is redefined to be unknown, `eq` still tells values apart. A constraint of an extended
% Boolean type holds only where it is true.
% answer: 1 2
% answer: 2 1
extended number = (1..2) ++ [null];
extended truth = bool ++ [unknown];

function var truth: '='(var number: a, var number: b) =
  if sv([a, b]) then a prdf(=) b else unknown endif;
function var truth: 'not'(var truth: a) = if sv(a) then prdf(not)(a) else unknown endif;

var number: x;
var number: y;
constraint not (x = y);
constraint eq(x = null, unknown);

solve satisfy;
output ["\(x) \(y)"];
