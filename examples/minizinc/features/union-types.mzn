% The paths of at most three steps that end two to the east. A level bounds the height of a term.
% answer: step(east, step(east, stop))
enum heading = {east, west};
enum path = {stop, step(heading, path)};

function var int: offset(var path: p) =
  case p of
    stop --> 0;
    step(east, rest) --> offset(rest) + 1;
    step(west, rest) --> offset(rest) - 1;
  endcase;

var path(3): walk;
constraint offset(walk) = 2;

solve satisfy;
output [show(walk)];
