% Text.

function string: '++'(string: a, string: b);
function string: concat(array[$X] of string: parts);
function string: join(string: separator, array[$X] of string: parts);
function string: show(any $T: x);
function string: show(array[$X] of any $T: x);
function string: show_int(int: width, var int: x);
function string: show_float(int: width, int: decimals, var float: x);
function string: showDzn(any $T: x) = show(x);
function string: showDzn(array[$X] of any $T: x) = show(x);
