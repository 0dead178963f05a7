-- sqltcg: unique (id)
CREATE VIEW open_orders AS
SELECT o.id, c.name AS customer, o.total
FROM orders o
JOIN customers c ON c.id = o.customer_id
WHERE o.shipped_on IS NULL AND o.total > 0;
