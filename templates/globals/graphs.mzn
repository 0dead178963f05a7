% Tours, flows, and parts of a graph whose edge e leads from node from[e] to node to[e].

predicate circuit(array[int] of var int: next) :: passed_on =
  length(next) = 0 \/ forall(i in index_set(next))(next[i] != i) /\ subcircuit(next);
predicate circuit(array[int] of var opt int: next) =
  forall(i in index_set(next))(next[i] != i)
  /\ subcircuit(array1d(index_set(next), [next[i] default i | i in index_set(next)]));

% A node that is its own successor is left out. All others are reached from the first of them.
predicate subcircuit(array[int] of var int: next) :: passed_on =
  let {
    set of int: all = index_set(next);
    any: visited = array1d(all, [next[i] != i | i in all]);
    any: first = array1d(all,
      [visited[i] /\ not exists(j in all where j < i)(visited[j]) | i in all]);
    any: reached = reached_from(first,
      [i | i, j in all where i != j], [j | i, j in all where i != j],
      [next[i] = j | i, j in all where i != j]);
  } in
  alldifferent(next) /\ forall(i in all)(next[i] in all /\ (visited[i] -> reached[i]));

% The nodes at the end of a walk along chosen edges that starts at one of the given nodes.
function array[int] of var bool: reached_from(
  array[int] of var bool: start, array[int] of int: from, array[int] of int: to,
  array[int] of var bool: edges) =
  spread(start, length(start) - 1, from, edges,
    array1d(index_set(start), [{e | e in index_set(to) where to[e] = n} | n in index_set(start)]));
function array[int] of var bool: spread(
  array[int] of var bool: reached, int: steps, array[int] of int: from,
  array[int] of var bool: edges, array[int] of set of int: into) =
  if steps <= 0 then reached
  else
    spread(
      array1d(index_set(reached),
        [reached[n] \/ exists(e in into[n])(edges[e] /\ reached[from[e]])
         | n in index_set(reached)]),
      steps - 1, from, edges, into)
  endif;

predicate subgraph(
  array[int] of int: from, array[int] of int: to,
  array[int] of var bool: nodes, array[int] of var bool: edges) =
  forall(e in index_set(edges))(edges[e] -> nodes[from[e]] /\ nodes[to[e]]);

% A name that starts with d is for a directed graph.
predicate dreachable(
  array[int] of int: from, array[int] of int: to, var int: root,
  array[int] of var bool: nodes, array[int] of var bool: edges) =
  subgraph(from, to, nodes, edges) /\ nodes[root]
  /\ nodes = reached_from(arrayXd(nodes, [n = root | n in index_set(nodes)]), from, to, edges);
predicate reachable(
  array[int] of int: from, array[int] of int: to, var int: root,
  array[int] of var bool: nodes, array[int] of var bool: edges) =
  dreachable(from ++ to, to ++ from, root, nodes, edges ++ edges);
predicate dconnected(
  array[int] of int: from, array[int] of int: to,
  array[int] of var bool: nodes, array[int] of var bool: edges) =
  exists(root in index_set(nodes))(dreachable(from, to, root, nodes, edges));
predicate connected(
  array[int] of int: from, array[int] of int: to,
  array[int] of var bool: nodes, array[int] of var bool: edges) =
  reachable(from, to, min(n in index_set(nodes) where nodes[n])(n), nodes, edges);
predicate dtree(
  array[int] of int: from, array[int] of int: to, var int: root,
  array[int] of var bool: nodes, array[int] of var bool: edges) =
  dreachable(from, to, root, nodes, edges) /\ sum(edges) = sum(nodes) - 1;
predicate tree(
  array[int] of int: from, array[int] of int: to, var int: root,
  array[int] of var bool: nodes, array[int] of var bool: edges) =
  reachable(from, to, root, nodes, edges) /\ sum(edges) = sum(nodes) - 1;
predicate dpath(
  array[int] of int: from, array[int] of int: to, var int: source, var int: target,
  array[int] of var bool: nodes, array[int] of var bool: edges) =
  dtree(from, to, source, nodes, edges) /\ nodes[target]
  /\ forall(n in index_set(nodes))(
    sum(e in index_set(edges) where from[e] = n)(edges[e]) = (nodes[n] /\ n != target));
predicate path(
  array[int] of int: from, array[int] of int: to, var int: source, var int: target,
  array[int] of var bool: nodes, array[int] of var bool: edges) =
  tree(from, to, source, nodes, edges) /\ nodes[target]
  /\ forall(n in index_set(nodes))(
    sum(e in index_set(edges) where from[e] = n \/ to[e] = n)(edges[e])
    + (n = source) + (n = target) = 2 * nodes[n]);

% As in MiniZinc, an edge may come from a node that is not chosen.
predicate dag(
  array[int] of int: from, array[int] of int: to,
  array[int] of var bool: nodes, array[int] of var bool: edges) =
  forall(e in index_set(edges))(edges[e] -> nodes[to[e]])
  /\ forall(n in index_set(nodes))(
    let {
      any: reached =
        reached_from(arrayXd(nodes, [m = n | m in index_set(nodes)]), from, to, edges);
    } in
    forall(e in index_set(edges) where to[e] = n)(edges[e] -> not reached[from[e]]));

function var int: weight_of(array[int] of var bool: edges, array[int] of int: weight) =
  sum(e in index_set(edges) where edges[e])(weight[e]);
predicate bounded_dpath(
  array[int] of int: from, array[int] of int: to, array[int] of int: weight,
  var int: source, var int: target,
  array[int] of var bool: nodes, array[int] of var bool: edges, var int: total) =
  dpath(from, to, source, target, nodes, edges) /\ total = weight_of(edges, weight);
predicate bounded_path(
  array[int] of int: from, array[int] of int: to, array[int] of int: weight,
  var int: source, var int: target,
  array[int] of var bool: nodes, array[int] of var bool: edges, var int: total) =
  path(from, to, source, target, nodes, edges) /\ total = weight_of(edges, weight);

% The same with the numbers of nodes and edges in front.
predicate subgraph(
  int: n, int: m, array[int] of int: from, array[int] of int: to,
  array[int] of var bool: nodes, array[int] of var bool: edges) =
  subgraph(from, to, nodes, edges);
predicate dreachable(
  int: n, int: m, array[int] of int: from, array[int] of int: to, var int: root,
  array[int] of var bool: nodes, array[int] of var bool: edges) =
  dreachable(from, to, root, nodes, edges);
predicate reachable(
  int: n, int: m, array[int] of int: from, array[int] of int: to, var int: root,
  array[int] of var bool: nodes, array[int] of var bool: edges) =
  reachable(from, to, root, nodes, edges);
predicate dtree(
  int: n, int: m, array[int] of int: from, array[int] of int: to, var int: root,
  array[int] of var bool: nodes, array[int] of var bool: edges) =
  dtree(from, to, root, nodes, edges);
predicate tree(
  int: n, int: m, array[int] of int: from, array[int] of int: to, var int: root,
  array[int] of var bool: nodes, array[int] of var bool: edges) =
  tree(from, to, root, nodes, edges);
predicate dpath(
  int: n, int: m, array[int] of int: from, array[int] of int: to,
  var int: source, var int: target,
  array[int] of var bool: nodes, array[int] of var bool: edges) =
  dpath(from, to, source, target, nodes, edges);
predicate path(
  int: n, int: m, array[int] of int: from, array[int] of int: to,
  var int: source, var int: target,
  array[int] of var bool: nodes, array[int] of var bool: edges) =
  path(from, to, source, target, nodes, edges);
predicate bounded_dpath(
  int: n, int: m, array[int] of int: from, array[int] of int: to, array[int] of int: weight,
  var int: source, var int: target,
  array[int] of var bool: nodes, array[int] of var bool: edges, var int: total) =
  bounded_dpath(from, to, weight, source, target, nodes, edges, total);
predicate bounded_path(
  int: n, int: m, array[int] of int: from, array[int] of int: to, array[int] of int: weight,
  var int: source, var int: target,
  array[int] of var bool: nodes, array[int] of var bool: edges, var int: total) =
  bounded_path(from, to, weight, source, target, nodes, edges, total);
predicate dsteiner(
  int: n, int: m, array[int] of int: from, array[int] of int: to, array[int] of int: weight,
  var int: root, array[int] of var bool: nodes, array[int] of var bool: edges, var int: total) =
  dtree(from, to, root, nodes, edges) /\ total = weight_of(edges, weight);
predicate steiner(
  int: n, int: m, array[int] of int: from, array[int] of int: to, array[int] of int: weight,
  array[int] of var bool: nodes, array[int] of var bool: edges, var int: total) =
  connected(from, to, nodes, edges) /\ sum(edges) = sum(nodes) - 1
  /\ total = weight_of(edges, weight);
predicate d_weighted_spanning_tree(
  int: n, int: m, array[int] of int: from, array[int] of int: to, array[int] of int: weight,
  var int: root, array[int] of var bool: edges, var int: total) =
  dsteiner(n, m, from, to, weight, root, [true | i in 1..n], edges, total);
predicate weighted_spanning_tree(
  int: n, int: m, array[int] of int: from, array[int] of int: to, array[int] of int: weight,
  array[int] of var bool: edges, var int: total) =
  steiner(n, m, from, to, weight, [true | i in 1..n], edges, total);

predicate network_flow(
  array[int, int] of int: arc, array[int] of int: balance, array[int] of var int: flow) =
  forall(n in index_set(balance))(
    sum(a in index_set(flow) where arc[a, 1] = n)(flow[a])
    - sum(a in index_set(flow) where arc[a, 2] = n)(flow[a]) = balance[n]);
predicate network_flow_cost(
  array[int, int] of int: arc, array[int] of int: balance, array[int] of int: weight,
  array[int] of var int: flow, var int: total) =
  network_flow(arc, balance, flow) /\ total = sum(a in index_set(flow))(weight[a] * flow[a]);
