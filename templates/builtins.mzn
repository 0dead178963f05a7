% The standard library, which every model includes.
%
% A declaration without a body is implemented by the flattener, under its own name or the one that
% `:: native("name")` gives. A result declared `var` is fixed when all arguments are.
%
% $T is any type of a single value or a set, and `any $T` also takes on `var` and `opt`. $$E is int
% or an enum, $Ordered any type with an order, and $X as the only index any number of dimensions.

include "builtins/logic.mzn";
include "builtins/numbers.mzn";
include "builtins/sets.mzn";
include "builtins/arrays.mzn";
include "builtins/options.mzn";
include "builtins/strings.mzn";
include "builtins/annotations.mzn";
include "builtins/flatzinc.mzn";
