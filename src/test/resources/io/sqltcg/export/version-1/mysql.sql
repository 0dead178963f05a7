CREATE TABLE samples (
  id INT UNSIGNED PRIMARY KEY, mass DECIMAL(9, 2), ratio DOUBLE, sealed BOOLEAN, code CHAR(4), taken_on DATE,
  taken_at TIME, logged DATETIME(3), synced TIMESTAMP NULL, vintage YEAR, scan VARBINARY(9), facts JSON,
  phase ENUM('solid', 'liquid'), flag BIT(1));
CREATE VIEW everything AS SELECT * FROM samples;
