CREATE VIEW large_sales AS
SELECT s.id, p.name, s.amount, s.paid, s.made_on
FROM sales s JOIN people p ON p.id = s.buyer
WHERE s.amount > 100;
