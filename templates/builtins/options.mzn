% Optional values, and the operators lifted to them.

predicate occurs(var opt $T: x);
predicate absent(var opt $T: x);
function var $T: deopt(var opt $T: x);
function array[$X] of var $T: deopt(array[$X] of var opt $T: x) = arrayXd(x, [deopt(v) | v in x]);

% The right operand stands in for one that is absent or undefined.
function var $T: 'default'(var opt $T: x, var $T: other);
function var opt $T: 'default'(var opt $T: x, var opt $T: other);
function array[$X] of any $T: 'default'(array[$X] of any $T: x, array[$X] of any $T: other);

% Comparisons hold where an operand is absent. The `if` keeps them defined under every semantics.
predicate '~='(var opt $T: a, var opt $T: b) =
  if occurs(a) /\ occurs(b) then deopt(a) = deopt(b) else true endif;
predicate '~!='(var opt $T: a, var opt $T: b) =
  if occurs(a) /\ occurs(b) then deopt(a) != deopt(b) else true endif;
predicate '<'(var opt $Ordered: a, var opt $Ordered: b) =
  if occurs(a) /\ occurs(b) then deopt(a) < deopt(b) else true endif;
predicate '<='(var opt $Ordered: a, var opt $Ordered: b) =
  if occurs(a) /\ occurs(b) then deopt(a) <= deopt(b) else true endif;
predicate '>'(var opt $Ordered: a, var opt $Ordered: b) =
  if occurs(a) /\ occurs(b) then deopt(a) > deopt(b) else true endif;
predicate '>='(var opt $Ordered: a, var opt $Ordered: b) =
  if occurs(a) /\ occurs(b) then deopt(a) >= deopt(b) else true endif;
predicate 'in'(var opt $T: x, var set of $T: s) =
  if occurs(x) then deopt(x) in s else false endif;

predicate '/\'(var opt bool: a, var opt bool: b) = forall([a, b]);
predicate '\/'(var opt bool: a, var opt bool: b) = exists([a, b]);
predicate '->'(var opt bool: a, var opt bool: b) =
  if occurs(a) /\ occurs(b) then deopt(a) -> deopt(b) else true endif;
predicate '<-'(var opt bool: a, var opt bool: b) =
  if occurs(a) /\ occurs(b) then deopt(a) <- deopt(b) else true endif;
predicate '<->'(var opt bool: a, var opt bool: b) =
  if occurs(a) /\ occurs(b) then deopt(a) <-> deopt(b) else true endif;
predicate 'xor'(var opt bool: a, var opt bool: b) =
  if occurs(a) /\ occurs(b) then deopt(a) xor deopt(b) else true endif;
function var opt bool: 'not'(var opt bool: a) = if occurs(a) then not deopt(a) else <> endif;

% Identity: an absent operand is left out.
function var int: '+'(var opt int: a, var opt int: b) = sum([a, b]);
function var int: '*'(var opt int: a, var opt int: b) = product([a, b]);
function var float: '+'(var opt float: a, var opt float: b) = sum([a, b]);
function var float: '*'(var opt float: a, var opt float: b) = product([a, b]);

% Right identity: an absent right operand is left out, and an absent left one is the result.
function var int: '-'(var int: a, var opt int: b) = a - (b default 0);
function var opt int: '-'(var opt int: a, var opt int: b) =
  if occurs(a) then deopt(a) - b else <> endif;
function var opt int: '-'(var opt int: a, var int: b) = a ~- b;
function var float: '-'(var float: a, var opt float: b) = a - (b default 0.0);
function var opt float: '-'(var opt float: a, var opt float: b) =
  if occurs(a) then deopt(a) - b else <> endif;
function var opt float: '-'(var opt float: a, var float: b) = a ~- b;
function var int: 'div'(var int: a, var opt int: b) = a div (b default 1);
function var opt int: 'div'(var opt int: a, var opt int: b) =
  if occurs(a) then deopt(a) div b else <> endif;
function var opt int: 'div'(var opt int: a, var int: b) = a ~div b;
function var float: '/'(var float: a, var opt float: b) = a / (b default 1.0);
function var opt float: '/'(var opt float: a, var opt float: b) =
  if occurs(a) then deopt(a) / b else <> endif;
function var opt float: '/'(var opt float: a, var float: b) = a ~/ b;

% Absorption: any absent operand is the result. Other functions are lifted so by the checker.
function var opt int: '~+'(var opt int: a, var opt int: b) =
  if occurs(a) /\ occurs(b) then deopt(a) + deopt(b) else <> endif;
function var opt int: '~-'(var opt int: a, var opt int: b) =
  if occurs(a) /\ occurs(b) then deopt(a) - deopt(b) else <> endif;
function var opt int: '~*'(var opt int: a, var opt int: b) =
  if occurs(a) /\ occurs(b) then deopt(a) * deopt(b) else <> endif;
function var opt int: '~div'(var opt int: a, var opt int: b) =
  if occurs(a) /\ occurs(b) then deopt(a) div deopt(b) else <> endif;
function var opt float: '~+'(var opt float: a, var opt float: b) =
  if occurs(a) /\ occurs(b) then deopt(a) + deopt(b) else <> endif;
function var opt float: '~-'(var opt float: a, var opt float: b) =
  if occurs(a) /\ occurs(b) then deopt(a) - deopt(b) else <> endif;
function var opt float: '~*'(var opt float: a, var opt float: b) =
  if occurs(a) /\ occurs(b) then deopt(a) * deopt(b) else <> endif;
function var opt float: '~/'(var opt float: a, var opt float: b) =
  if occurs(a) /\ occurs(b) then deopt(a) / deopt(b) else <> endif;

% The extremes of the elements that occur. If none does, the weak ones are absent, and the others
% undefined.
function var opt $Ordered: min_weak(array[$X] of var opt $Ordered: x) :: native("min");
function var $Ordered: min(array[$X] of var opt $Ordered: x);
function var opt $Ordered: min(var opt $Ordered: a, var opt $Ordered: b) = min_weak([a, b]);
function var opt $Ordered: max_weak(array[$X] of var opt $Ordered: x) :: native("max");
function var $Ordered: max(array[$X] of var opt $Ordered: x);
function var opt $Ordered: max(var opt $Ordered: a, var opt $Ordered: b) = max_weak([a, b]);
