-- open_orders: 7 cases, 11 of 11 goals covered, 12 of 12 mutants killed (4 more infeasible)

-- open_orders: returns-a-row
BEGIN;
INSERT INTO customers (id, name) OVERRIDING SYSTEM VALUE VALUES (1, 'Alice Adams');
INSERT INTO orders (id, customer_id, total, shipped_on) OVERRIDING SYSTEM VALUE VALUES (1, 1, 38.50, NULL);
ROLLBACK;
-- Shows: the view returns a row
--
-- id | customer    | total
-- ---+-------------+------
--  1 | Alice Adams | 38.50

-- open_orders: shipped-on-is-null-is-false
BEGIN;
INSERT INTO customers (id, name) OVERRIDING SYSTEM VALUE VALUES (1, 'Alice Adams');
INSERT INTO orders (id, customer_id, total, shipped_on) OVERRIDING SYSTEM VALUE VALUES (1, 1, 38.50, '2025-05-09');
ROLLBACK;
-- Shows: `o.shipped_on IS NULL` is false, so the row is left out
--
-- id | customer | total
-- ---+----------+------
-- (no rows)

-- open_orders: total-is-exactly-0
BEGIN;
INSERT INTO customers (id, name) OVERRIDING SYSTEM VALUE VALUES (1, 'Alice Adams');
INSERT INTO orders (id, customer_id, total, shipped_on) OVERRIDING SYSTEM VALUE VALUES (1, 1, 0.00, NULL);
ROLLBACK;
-- Shows: `o.total` is exactly `0`, so the row is left out
--
-- id | customer | total
-- ---+----------+------
-- (no rows)

-- open_orders: total-is-1-above-0
BEGIN;
INSERT INTO customers (id, name) OVERRIDING SYSTEM VALUE VALUES (1, 'Alice Adams');
INSERT INTO orders (id, customer_id, total, shipped_on) OVERRIDING SYSTEM VALUE VALUES (1, 1, 1.00, NULL);
ROLLBACK;
-- Shows: `o.total` is 1 above `0`, so the row is kept
--
-- id | customer    | total
-- ---+-------------+------
--  1 | Alice Adams |  1.00

-- open_orders: total-is-a-fraction-above-0
BEGIN;
INSERT INTO customers (id, name) OVERRIDING SYSTEM VALUE VALUES (1, 'Alice Adams');
INSERT INTO orders (id, customer_id, total, shipped_on) OVERRIDING SYSTEM VALUE VALUES (1, 1, 0.99, NULL);
ROLLBACK;
-- Shows: `o.total` is a fraction above `0`, so the row is kept
--
-- id | customer    | total
-- ---+-------------+------
--  1 | Alice Adams |  0.99

-- open_orders: a-row-of-customers-c-has-several-matches-in-orders-o
BEGIN;
INSERT INTO customers (id, name) OVERRIDING SYSTEM VALUE VALUES (1, 'Alice Adams');
INSERT INTO orders (id, customer_id, total, shipped_on) OVERRIDING SYSTEM VALUE VALUES
  (1, 1, 38.50, NULL),
  (2, 1, 39.50, NULL);
ROLLBACK;
-- Shows: a row of `customers c` has several matches in `orders o`
--
-- id | customer    | total
-- ---+-------------+------
--  1 | Alice Adams | 38.50
--  2 | Alice Adams | 39.50

-- open_orders: catches-id-equals-customer-id-left-out
BEGIN;
INSERT INTO customers (id, name) OVERRIDING SYSTEM VALUE VALUES
  (1, 'Alice Adams'),
  (2, 'Bruno Baker');
INSERT INTO orders (id, customer_id, total, shipped_on) OVERRIDING SYSTEM VALUE VALUES (1, 2, 38.50, NULL);
ROLLBACK;
-- Shows: catches the mistake: `c.id = o.customer_id` left out
--
-- id | customer    | total
-- ---+-------------+------
--  1 | Bruno Baker | 38.50
