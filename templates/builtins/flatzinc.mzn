% The constraints of FlatZinc that models call by name.

predicate int_eq(var int: a, var int: b) = a = b;
predicate int_eq_reif(var int: a, var int: b, var bool: r) = r <-> a = b;
predicate int_ne(var int: a, var int: b) = a != b;
predicate int_ne_reif(var int: a, var int: b, var bool: r) = r <-> a != b;
predicate int_le(var int: a, var int: b) = a <= b;
predicate int_le_reif(var int: a, var int: b, var bool: r) = r <-> a <= b;
predicate int_lt(var int: a, var int: b) = a < b;
predicate int_lt_reif(var int: a, var int: b, var bool: r) = r <-> a < b;
predicate int_lin_eq(array[int] of int: w, array[int] of var int: x, int: c) =
  sum(i in index_set(x))(w[i] * x[i]) = c;
predicate int_lin_eq_reif(array[int] of int: w, array[int] of var int: x, int: c, var bool: r) =
  r <-> int_lin_eq(w, x, c);
predicate int_lin_ne(array[int] of int: w, array[int] of var int: x, int: c) =
  sum(i in index_set(x))(w[i] * x[i]) != c;
predicate int_lin_ne_reif(array[int] of int: w, array[int] of var int: x, int: c, var bool: r) =
  r <-> int_lin_ne(w, x, c);
predicate int_lin_le(array[int] of int: w, array[int] of var int: x, int: c) =
  sum(i in index_set(x))(w[i] * x[i]) <= c;
predicate int_lin_le_reif(array[int] of int: w, array[int] of var int: x, int: c, var bool: r) =
  r <-> int_lin_le(w, x, c);
predicate int_plus(var int: a, var int: b, var int: c) = c = a + b;
predicate int_times(var int: a, var int: b, var int: c) = c = a * b;
predicate int_min(var int: a, var int: b, var int: c) = c = min(a, b);
predicate int_max(var int: a, var int: b, var int: c) = c = max(a, b);
predicate int_div(var int: a, var int: b, var int: c) = c = a div b;
predicate int_mod(var int: a, var int: b, var int: c) = c = a mod b;
predicate int_abs(var int: a, var int: b) = b = abs(a);

predicate float_eq(var float: a, var float: b) = a = b;
predicate float_eq_reif(var float: a, var float: b, var bool: r) = r <-> a = b;
predicate float_ne(var float: a, var float: b) = a != b;
predicate float_ne_reif(var float: a, var float: b, var bool: r) = r <-> a != b;
predicate float_le(var float: a, var float: b) = a <= b;
predicate float_le_reif(var float: a, var float: b, var bool: r) = r <-> a <= b;
predicate float_lt(var float: a, var float: b) = a < b;
predicate float_lt_reif(var float: a, var float: b, var bool: r) = r <-> a < b;
predicate float_lin_eq(array[int] of float: w, array[int] of var float: x, float: c) =
  sum(i in index_set(x))(w[i] * x[i]) = c;
predicate float_lin_eq_reif(
  array[int] of float: w, array[int] of var float: x, float: c, var bool: r) =
  r <-> float_lin_eq(w, x, c);
predicate float_lin_ne(array[int] of float: w, array[int] of var float: x, float: c) =
  sum(i in index_set(x))(w[i] * x[i]) != c;
predicate float_lin_ne_reif(
  array[int] of float: w, array[int] of var float: x, float: c, var bool: r) =
  r <-> float_lin_ne(w, x, c);
predicate float_lin_le(array[int] of float: w, array[int] of var float: x, float: c) =
  sum(i in index_set(x))(w[i] * x[i]) <= c;
predicate float_lin_le_reif(
  array[int] of float: w, array[int] of var float: x, float: c, var bool: r) =
  r <-> float_lin_le(w, x, c);
predicate float_plus(var float: a, var float: b, var float: c) = c = a + b;
predicate float_times(var float: a, var float: b, var float: c) = c = a * b;
predicate float_min(var float: a, var float: b, var float: c) = c = min(a, b);
predicate float_max(var float: a, var float: b, var float: c) = c = max(a, b);
predicate float_div(var float: a, var float: b, var float: c) = c = a / b;
predicate float_abs(var float: a, var float: b) = b = abs(a);

predicate bool_eq(var bool: a, var bool: b) = a = b;
predicate bool_eq_reif(var bool: a, var bool: b, var bool: r) = r <-> a = b;
predicate bool_le(var bool: a, var bool: b) = a <= b;
predicate bool_le_reif(var bool: a, var bool: b, var bool: r) = r <-> a <= b;
predicate bool_lt(var bool: a, var bool: b) = a < b;
predicate bool_lt_reif(var bool: a, var bool: b, var bool: r) = r <-> a < b;
predicate bool_and(var bool: a, var bool: b, var bool: r) = r <-> a /\ b;
predicate bool_or(var bool: a, var bool: b, var bool: r) = r <-> a \/ b;
predicate bool_xor(var bool: a, var bool: b, var bool: r) = r <-> a xor b;
predicate bool_not(var bool: a, var bool: b) = a != b;
predicate bool2int(var bool: a, var int: b) = b = a;
predicate bool_clause(array[int] of var bool: positive, array[int] of var bool: negative) =
  clause(positive, negative);
predicate array_bool_and(array[int] of var bool: x, var bool: r) = r <-> forall(x);
predicate array_bool_or(array[int] of var bool: x, var bool: r) = r <-> exists(x);

predicate array_int_element(var int: i, array[int] of int: x, var int: v) = v = x[i];
predicate array_var_int_element(var int: i, array[int] of var int: x, var int: v) = v = x[i];
predicate array_bool_element(var int: i, array[int] of bool: x, var bool: v) = v = x[i];
predicate array_var_bool_element(var int: i, array[int] of var bool: x, var bool: v) = v = x[i];
predicate set_in(var int: x, var set of int: s) = x in s;
predicate set_in_reif(var int: x, var set of int: s, var bool: r) = r <-> x in s;
predicate set_card(var set of int: s, var int: n) = n = card(s);
