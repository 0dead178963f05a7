% The binary search trees that hold 1, 2 and 3. There are five, the third Catalan number.
% solutions: 5
enum tree = {tip, fork(tree, 1..3, tree)};

predicate holds_exactly(var tree: t, var int: low, var int: high) =
  case t of
    tip --> low > high;
    fork(left, key, right) -->
      low <= key /\ key <= high
      /\ holds_exactly(left, low, key - 1) /\ holds_exactly(right, key + 1, high);
  endcase;

var tree(3): t;
constraint holds_exactly(t, 1, 3);

solve satisfy;
output [show(t)];
