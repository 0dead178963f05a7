% Annotations. Those of the solve item are kept; the others are checked and then dropped.

annotation int_search(array[$X] of var opt int: x, ann: pick, ann: branch, ann: explore);
function ann: int_search(array[$X] of var opt int: x, ann: pick, ann: branch) =
  int_search(x, pick, branch, complete);
annotation bool_search(array[$X] of var opt bool: x, ann: pick, ann: branch, ann: explore);
function ann: bool_search(array[$X] of var opt bool: x, ann: pick, ann: branch) =
  bool_search(x, pick, branch, complete);
annotation set_search(array[$X] of var set of int: x, ann: pick, ann: branch, ann: explore);
function ann: set_search(array[$X] of var set of int: x, ann: pick, ann: branch) =
  set_search(x, pick, branch, complete);
annotation float_search(
  array[$X] of var opt float: x, float: precision, ann: pick, ann: branch, ann: explore);
function ann: float_search(
  array[$X] of var opt float: x, float: precision, ann: pick, ann: branch) =
  float_search(x, precision, pick, branch, complete);
annotation seq_search(array[int] of ann: searches);
annotation complete;

% Which variable comes next.
annotation input_order;
annotation first_fail;
annotation anti_first_fail;
annotation smallest;
annotation largest;
annotation occurrence;
annotation most_constrained;
annotation max_regret;
annotation dom_w_deg;
annotation impact;

% Which values it tries first.
annotation indomain;
annotation indomain_min;
annotation indomain_max;
annotation indomain_middle;
annotation indomain_median;
annotation indomain_random;
annotation indomain_split;
annotation indomain_split_random;
annotation indomain_reverse_split;
annotation indomain_interval;
annotation outdomain_min;
annotation outdomain_max;
annotation outdomain_median;
annotation outdomain_random;

annotation restart_none;
annotation restart_constant(int: scale);
annotation restart_linear(int: scale);
annotation restart_luby(int: scale);
annotation restart_geometric(float: base, int: scale);
annotation relax_and_reconstruct(array[int] of var int: x, int: percentage);
annotation relax_and_reconstruct(
  array[int] of var int: x, int: percentage, array[int] of int: first);
annotation warm_start(array[int] of var $T: x, array[int] of $T: values);
annotation warm_start_array(array[int] of ann: starts);

annotation add_to_output;
annotation 'output';
annotation output_only;
annotation no_output;
annotation output_var;
annotation is_defined_var;
annotation var_is_introduced;
annotation bounds;
annotation domain;
annotation bounds_propagation;
annotation domain_propagation;
annotation value_propagation;
annotation maybe_partial;
annotation promise_total;
annotation no_cse;
annotation cache_result;
annotation empty_annotation;
annotation defines_var(any $T: x);
annotation doc_comment(string: text);
annotation expression_name(string: name);
annotation mzn_constraint_name(string: name);
