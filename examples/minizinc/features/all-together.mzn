% A list of extended integers, and an optional position in it.
% answer: link(2, link(plenty, end)) has plenty at 2
extended amount = (1..2) ++ [plenty];
enum chain = {end, link(amount, chain)};

function var opt int: position(var chain: c, var amount: wanted) =
  case c of
    end --> <>;
    link(first, rest) --> if first = wanted then 1 else position(rest, wanted) ~+ 1 endif;
  endcase;

var chain(2): stock;
constraint position(stock, plenty) = 2 /\ absent(position(stock, 1));

solve satisfy;
output ["\(stock) has plenty at \(position(stock, plenty))"];
