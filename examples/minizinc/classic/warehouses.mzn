% Open warehouses, at a fixed price each, and supply every shop from one that has room.
% answer: cost 160
set of int: Site = 1..4;
set of int: Shop = 1..6;
int: rent = 25;
array[Site] of int: room = [2, 3, 2, 4];
array[Shop, Site] of int: freight = [|
  12, 31, 44, 27 |
  35, 14, 22, 40 |
  41, 19,  9, 33 |
  16, 38, 47, 11 |
  29, 21, 36, 18 |
  45, 26, 13, 39 |];

array[Shop] of var Site: supplier;
array[Site] of var bool: open = [exists(s in Shop)(supplier[s] = w) | w in Site];
var int: cost = rent * sum(open) + sum(s in Shop)(freight[s, supplier[s]]);

constraint forall(w in Site)(count(supplier, w) <= room[w]);

solve minimize cost;
output ["cost \(cost)"];
