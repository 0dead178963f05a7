% CROSS + ROADS = DANGER, with another digit for each letter.
% answer: 96233 + 62513 = 158746
include "alldifferent.mzn";

enum Letter = {A, C, D, E, G, N, O, R, S};
array[Letter] of var 0..9: digit;

function var int: number(array[int] of Letter: word) =
  sum(i in index_set(word))(pow(10, length(word) - i) * digit[word[i]]);

var int: first = number([C, R, O, S, S]);
var int: second = number([R, O, A, D, S]);
var int: total = number([D, A, N, G, E, R]);

constraint alldifferent(digit) /\ forall(letter in [C, R, D])(digit[letter] > 0);
constraint first + second = total;

solve satisfy;
output ["\(first) + \(second) = \(total)"];
