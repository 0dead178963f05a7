% Text.

function string: '++'(string: a, string: b);
function string: concat(array[$X] of string: parts);
function string: join(string: separator, array[$X] of string: parts);
function string: show(any $T: x);
function string: show(array[$X] of any $T: x);
function string: show_int(int: width, var int: x);
function string: show_float(int: width, int: decimals, var float: x);
function int: string_length(string: text);

% A positive width pads on the left, a negative one on the right.
function string: format_justify_string(int: width, string: text);
function string: format(any $T: x) = show(x);
function string: format(array[$X] of any $T: x) = show(x);
function string: format(int: width, any $T: x) = format_justify_string(width, show(x));
function string: format(int: width, array[$X] of any $T: x) = format_justify_string(width, show(x));
function string: format(int: width, int: precision, var int: x) = show_int(width, x);
function string: format(int: width, int: precision, var float: x) = show_float(width, precision, x);

function string: show2d(array[int, int] of any $T: x);
function string: showDzn(any $T: x) = show(x);
function string: showDzn(array[$X] of any $T: x) = show(x);

% The right-hand side of an assignment in the default output.
function string: show_as_data(any $T: x);
function string: show_as_data(array[$X] of any $T: x);
