% Lengths with an infinite one. An added constant after the base type is its greatest value, so
% `min` needs no definition of its own.
% answer: [0, 4, 7, unreachable]
extended span = (0..100) ++ [unreachable];

function var span: '+'(var span: a, var span: b) =
  if sv([a, b]) then a prdf(+) b else unreachable endif;

array[1..4, 1..4] of span: road = [|
  unreachable, 4,           9,           unreachable |
  unreachable, unreachable, 3,           unreachable |
  unreachable, unreachable, unreachable, unreachable |
  unreachable, unreachable, 1,           unreachable |];

array[1..4] of var span: shortest;
constraint shortest[1] = 0;
constraint forall(to in 2..4)(shortest[to] = min(from in 1..4)(shortest[from] + road[from, to]));

solve satisfy;
output [show(shortest)];
