% Pack the most useful things that can be carried.
% answer: [tent, stove, lamp] is worth 38
enum Thing = {tent, stove, rope, lamp, camera, book};
array[Thing] of int: weight = [11, 6, 4, 2, 3, 1];
array[Thing] of int: use = [20, 13, 6, 5, 4, 1];

var set of Thing: packed;
var int: worth = sum(t in packed)(use[t]);
constraint sum(t in packed)(weight[t]) <= 19;

solve maximize worth;
output ["\([t | t in fix(packed)]) is worth \(worth)"];
