% Arithmetic, and enums as numbers.

function var int: '+'(var int: a, var int: b);
function var int: '-'(var int: a, var int: b);
function var int: '*'(var int: a, var int: b);
function var int: 'div'(var int: a, var int: b);
function var int: 'mod'(var int: a, var int: b);
function var int: '+'(var int: a);
function var int: '-'(var int: a);
function var int: abs(var int: a);
function var int: pow(var int: a, var int: b);
function var int: '^'(var int: a, var int: b) :: native("pow");
function var int: sum(array[$X] of var opt int: x);
function var int: product(array[$X] of var opt int: x);

function var float: '+'(var float: a, var float: b);
function var float: '-'(var float: a, var float: b);
function var float: '*'(var float: a, var float: b);
function var float: '/'(var float: a, var float: b);
function var float: '+'(var float: a);
function var float: '-'(var float: a);
function var float: abs(var float: a);
function var float: pow(var float: a, var float: b);
function var float: '^'(var float: a, var float: b) :: native("pow");
function var float: sum(array[$X] of var opt float: x);
function var float: product(array[$X] of var opt float: x);

function var float: sqrt(var float: a);
function var int: floor(var float: a);
function var int: ceil(var float: a);
function var int: round(var float: a);
function var float: int2float(var int: a);
function var int: bool2int(var bool: a);
function var float: bool2float(var bool: a) = a;
function array[$X] of var int: bool2int(array[$X] of var bool: x) = x;
function array[$X] of var float: bool2float(array[$X] of var bool: x) = x;
function array[$X] of var float: int2float(array[$X] of var int: x) = x;

function var $Ordered: min(var $Ordered: a, var $Ordered: b);
function var $Ordered: min(array[$X] of var $Ordered: x);
function var $Ordered: min(var set of $Ordered: x);
function var $Ordered: max(var $Ordered: a, var $Ordered: b);
function var $Ordered: max(array[$X] of var $Ordered: x);
function var $Ordered: max(var set of $Ordered: x);
function var int: sum(var set of int: x) = sum(v in x)(v);
function var int: count(array[$X] of var opt bool: x) = sum(x);
function var int: count(array[$X] of any $T: x, any $T: value) = sum(v in x)(v = value);

% The first index of the least or the greatest element.
function var $$E: arg_min(array[$$E] of var $Ordered: x) =
  let { any: least = min(x) } in min(i in index_set(x) where x[i] = least)(i);
function var $$E: arg_max(array[$$E] of var $Ordered: x) =
  let { any: most = max(x) } in min(i in index_set(x) where x[i] = most)(i);

function var $$E: to_enum(set of $$E: members, var int: position);
function array[$X] of var $$E: to_enum(set of $$E: members, array[$X] of var int: positions) =
  arrayXd(positions, [to_enum(members, i) | i in positions]);
function var set of $$E: to_enum(set of $$E: members, var set of int: positions) =
  {to_enum(members, i) | i in positions};
function var $$E: enum_next(set of $$E: members, var $$E: x) = to_enum(members, x + 1);
function var $$E: enum_prev(set of $$E: members, var $$E: x) = to_enum(members, x - 1);
function var int: enum2int(var $$E: x) = x;
function array[$X] of var int: enum2int(array[$X] of var $$E: x) = x;
function set of $$E: enum_of(var opt $$E: x);
function var $$E: enum_next(var $$E: x) = enum_next(enum_of(x), x);
function var $$E: enum_prev(var $$E: x) = enum_prev(enum_of(x), x);

% As the end of a domain, it leaves that side open.
function int: infinity() = 9223372036854775807;

% These take fixed values only.
function float: exp(float: x);
function float: ln(float: x);
function float: log2(float: x);
function float: log10(float: x);
function float: sin(float: x);
function float: cos(float: x);
function float: tan(float: x);
function float: asin(float: x);
function float: acos(float: x);
function float: atan(float: x);
function float: sinh(float: x);
function float: cosh(float: x);
function float: tanh(float: x);
function float: asinh(float: x);
function float: acosh(float: x);
function float: atanh(float: x);
function float: log(float: base, float: x) = ln(x) / ln(base);
