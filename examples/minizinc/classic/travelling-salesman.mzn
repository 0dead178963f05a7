% The shortest round trip through seven towns.
% answer: 129 km
include "circuit.mzn";

array[int] of int: east = [0, 14, 31, 40, 26, 9, 20];
array[int] of int: north = [5, 0, 3, 22, 35, 28, 16];
set of int: Town = index_set(east);
array[Town, Town] of int: distance = array2d(Town, Town,
  [round(sqrt(pow(east[a] - east[b], 2) + pow(north[a] - north[b], 2))) | a, b in Town]);

array[Town] of var Town: next;
var int: trip = sum(t in Town)(distance[t, next[t]]);
constraint circuit(next);

solve minimize trip;
output ["\(trip) km"];
