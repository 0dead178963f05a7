CREATE TABLE samples (
  id INT PRIMARY KEY, mass DECIMAL(9, 2) NOT NULL, ratio DOUBLE PRECISION,
  sealed BOOLEAN, code CHAR(4), taken_on DATE, taken_at TIME, logged TIMESTAMP, synced TIMESTAMP WITH TIME ZONE,
  tag UUID, scan VARBINARY(9), phase ENUM('solid', 'liquid'));
CREATE VIEW everything AS SELECT * FROM samples;
