-- A small shop, in standard SQL.

CREATE TABLE customers (
  id      INT PRIMARY KEY,
  name    VARCHAR(60) NOT NULL,
  email   VARCHAR(120) NOT NULL UNIQUE,
  city    VARCHAR(40)
);

CREATE TABLE products (
  id      INT PRIMARY KEY,
  name    VARCHAR(60) NOT NULL,
  price   DECIMAL(8, 2) NOT NULL CHECK (price > 0),
  stock   INT NOT NULL DEFAULT 0 CHECK (stock >= 0)
);

CREATE TABLE orders (
  id          INT PRIMARY KEY,
  customer_id INT NOT NULL REFERENCES customers (id),
  status      VARCHAR(10) NOT NULL CHECK (status IN ('open', 'paid', 'cancelled')),
  placed_on   DATE NOT NULL,
  shipped_on  DATE,
  CHECK (shipped_on >= placed_on)
);

CREATE TABLE order_lines (
  order_id    INT NOT NULL REFERENCES orders (id),
  product_id  INT NOT NULL REFERENCES products (id),
  quantity    INT NOT NULL CHECK (quantity > 0),
  PRIMARY KEY (order_id, product_id)
);

-- Paid for, and still in the warehouse.
CREATE VIEW open_orders AS
SELECT o.id, c.name AS customer, o.placed_on
FROM orders o
JOIN customers c ON c.id = o.customer_id
WHERE o.status = 'paid' AND o.shipped_on IS NULL;

-- sqltcg: unique (order_id)
-- sqltcg: always total > 0
CREATE VIEW order_totals AS
SELECT l.order_id, SUM(l.quantity * p.price) AS total
FROM order_lines l
JOIN products p ON p.id = l.product_id
GROUP BY l.order_id;

-- Customers who came back, and spent more than 500 in all.
CREATE VIEW best_customers AS
SELECT c.name, COUNT(*) AS order_count, SUM(t.total) AS spent
FROM customers c
JOIN orders o ON o.customer_id = c.id
JOIN order_totals t ON t.order_id = o.id
WHERE o.status <> 'cancelled'
GROUP BY c.id, c.name
HAVING COUNT(*) >= 2 AND SUM(t.total) > 500;

CREATE VIEW unsold_products AS
SELECT p.id, p.name
FROM products p
WHERE p.stock > 0
  AND NOT EXISTS (SELECT 1 FROM order_lines l WHERE l.product_id = p.id);

CREATE VIEW orders_per_customer AS
SELECT c.id, c.name, COUNT(o.id) AS order_count
FROM customers c
LEFT JOIN orders o ON o.customer_id = c.id
GROUP BY c.id, c.name;

-- Meant as a tidier orders_per_customer. `sqltcg diff` shows that it is not the same.
CREATE VIEW orders_per_customer_v2 AS
SELECT c.id, c.name, COUNT(*) AS order_count
FROM customers c
LEFT JOIN orders o ON o.customer_id = c.id
GROUP BY c.id, c.name;
