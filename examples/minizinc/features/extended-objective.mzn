% An objective follows the order of its type: any day is better than never.
% answer: 12
extended date = [yesterday] ++ (1..31) ++ [never];

var date: delivery;
constraint delivery in {12, 19, never};

solve minimize delivery;
output [show(delivery)];
