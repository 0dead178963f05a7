% A reading may be missing, and on top of that withheld. `sv` asks about the outermost extension.
% answer: 0
% answer: 1
% answer: missing
extended reading = (0..1) ++ [missing];
extended published = reading ++ [withheld];

var published: value;
constraint sv(value);

solve satisfy;
output [show(value)];
