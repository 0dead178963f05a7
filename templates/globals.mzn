% Global constraints. Including one by its usual file name, such as "alldifferent.mzn", gives all.
%
% No decomposition has a variable of its own, so each is right in any context, negated too.
% `translate` prints a top-level call of a predicate marked `passed_on` as it stands, so the mark is
% only for signatures that standard MiniZinc has.

include "globals/counting.mzn";
include "globals/ordering.mzn";
include "globals/channels.mzn";
include "globals/scheduling.mzn";
include "globals/tables.mzn";
include "globals/graphs.mzn";
