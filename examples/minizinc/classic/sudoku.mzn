% A six-by-six sudoku, with boxes of two rows and three columns.
% answer: 162534 435216 214653 356421 543162 621345
include "globals.mzn";

array[1..6, 1..6] of var 1..6: grid = [|
  1, _, 2, _, _, 4 |
  _, 3, _, 2, _, _ |
  2, _, _, 6, 5, _ |
  _, 5, 6, _, _, 1 |
  _, _, 3, _, 6, _ |
  6, _, _, 3, _, 5 |];

constraint forall(k in 1..6)(alldifferent(grid[k, ..]) /\ alldifferent(grid[.., k]));
constraint forall(r in {1, 3, 5}, c in {1, 4})(alldifferent(grid[r..r + 1, c..c + 2]));

solve satisfy;
output [join(" ", [concat([show(grid[r, c]) | c in 1..6]) | r in 1..6])];
