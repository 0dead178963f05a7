CREATE TABLE samples (
  id INT PRIMARY KEY, mass DECIMAL(9, 2), ratio FLOAT, price MONEY, sealed BIT, code NCHAR(4), taken_on DATE,
  taken_at TIME, logged DATETIME, exact DATETIME2, synced DATETIMEOFFSET, tag UNIQUEIDENTIFIER, scan VARBINARY(9));
GO
CREATE VIEW everything AS SELECT * FROM samples;
